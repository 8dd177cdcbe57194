package org.fairflow.multirate.internal.link;

/**
 * How far from its mean the demand D = Σ cⱼxⱼ strays, where each xⱼ is Poisson with mean λⱼ. That is the distribution p
 * on a link with no capacity limit. All rates are in steps. An instance is set anew for each point.
 */
public final class TailBounds {
    /** The values of s times the greatest demand at which Chernoff's bound is tried. */
    private static final double[] TILTS = {1.5, 3, 5, 8, 12, 18};

    private static final double LN_2 = 0.6931471805599453;

    private final double[] demands;

    /** For each tilt s, exp(s cⱼ) − 1 − s cⱼ. */
    private final double[][] cumulants;

    private double[] flows = new double[0];
    private double count;
    private double mean;
    private double variance;

    /** The greatest demand of a group that has flows. */
    private double jump;

    public TailBounds(double[] demands) {
        this.demands = demands;
        this.cumulants = new double[TILTS.length][demands.length];
        for (int t = 0; t < TILTS.length; t++) {
            for (int j = 0; j < demands.length; j++) {
                double x = TILTS[t] * demands[j] / demands[0];
                cumulants[t][j] = StrictMath.expm1(x) - x;
            }
        }
    }

    /** Returns a number at most ln 2 above the logarithm of {@code x}, in far less time. */
    public static double logAbove(double x) {
        return (Math.getExponent(x) + 1) * LN_2;
    }

    public void set(double[] flows) {
        this.flows = flows;
        count = 0;
        mean = 0;
        variance = 0;
        jump = 0;
        for (int j = demands.length - 1; j >= 0; j--) {
            double demand = demands[j];
            count += flows[j];
            mean += flows[j] * demand;
            variance += flows[j] * demand * demand;
            jump = flows[j] > 0 ? demand : jump;
        }
    }

    /** Returns the mean number of flows. */
    public double count() {
        return count;
    }

    public double mean() {
        return mean;
    }

    public double variance() {
        return variance;
    }

    /** Returns a length over which either tail falls by at least a factor of e. */
    public double scale() {
        return Math.sqrt(variance) + jump + 1;
    }

    /** Returns a lower bound on the mean of (mean − D)⁺, by Hölder's inequality on the second and fourth moments. */
    public double leastShortfall() {
        return variance / (2 * Math.sqrt(3 * variance + jump * jump + 1));
    }

    /** Returns a t with P(D < mean − t) ≤ exp(−rarity). The lower tail is at most Gaussian. */
    public double below(double rarity) {
        double gaussian = Math.sqrt(2 * rarity * variance);
        return gaussian < mean ? gaussian : mean;
    }

    /**
     * Returns a t with P(D > mean + t) ≤ exp(−rarity): the best of Bernstein's bound, which is close when there are many
     * flows, and a few of Chernoff's, which are when the largest flows are rare.
     */
    public double above(double rarity) {
        if (jump == 0) {
            return 0;
        }
        double skew = jump * rarity / 3;
        double best = skew + Math.sqrt(skew * skew + 2 * rarity * variance);
        for (int t = 0; t < TILTS.length; t++) {
            double exponent = 0;
            for (int j = 0; j < demands.length; j++) {
                exponent += flows[j] * cumulants[t][j];
            }
            double bound = (rarity + exponent) * demands[0] / TILTS[t];
            best = bound < best ? bound : best;
            if (exponent > rarity) {
                break;
            }
        }
        return best;
    }
}
