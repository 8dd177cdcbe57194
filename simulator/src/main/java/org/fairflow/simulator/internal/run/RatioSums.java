package org.fairflow.simulator.internal.run;

/** The sums behind each ratio, over one stretch of one replication. */
public final class RatioSums {
    private final double[] numerators;
    private final double[] denominators;

    public RatioSums(int ratios) {
        numerators = new double[ratios];
        denominators = new double[ratios];
    }

    /** Adds to both sums of a ratio, such as blocked and offered flows. Neither amount is negative. */
    public void add(int ratio, double numerator, double denominator) {
        numerators[ratio] += numerator;
        denominators[ratio] += denominator;
    }

    public double numerator(int ratio) {
        return numerators[ratio];
    }

    public double denominator(int ratio) {
        return denominators[ratio];
    }
}
