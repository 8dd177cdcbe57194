package org.fairflow.simulator.internal.run;

import java.util.List;

/**
 * The estimate of a ratio from independent replications, with half its 95% interval.
 *
 * <p>With sums Yᵣ and Xᵣ from R replications the value is v = ΣY / ΣX, and by the delta method the half-width is
 * t √(R Σ(Yᵣ − v Xᵣ)² / (R − 1)) / ΣX, where t is Student's quantile. A ratio that was never observed has the value 0.
 *
 * @param observed the sum of the denominators
 */
public record Interval(double value, double halfWidth, double observed) {
    /** Returns the interval from some stretches of a run, each with sums for every replication, and t. */
    static Interval of(List<RatioSums[]> stretches, int ratio, double student) {
        int replications = stretches.get(0).length;
        double[] numerators = new double[replications];
        double[] denominators = new double[replications];
        double numerator = 0;
        double denominator = 0;
        for (int r = 0; r < replications; r++) {
            for (RatioSums[] stretch : stretches) {
                numerators[r] += stretch[r].numerator(ratio);
                denominators[r] += stretch[r].denominator(ratio);
            }
            numerator += numerators[r];
            denominator += denominators[r];
        }
        if (numerator == 0 || denominator == 0) {
            return new Interval(0, 0, denominator);
        }
        double squares = 0;
        for (int r = 0; r < replications; r++) {
            double deviation = numerators[r] / numerator - denominators[r] / denominator;
            squares += deviation * deviation;
        }
        double value = numerator / denominator;
        double spread = Math.sqrt(squares * replications / (replications - 1));
        return new Interval(value, student * spread * value, denominator);
    }

    /** Returns the half-width over the value, or infinity if nothing was seen. */
    public double relativeHalfWidth() {
        return value == 0 ? Double.POSITIVE_INFINITY : halfWidth / value;
    }
}
