package org.fairflow.engine.internal.sizing;

/**
 * How one candidate fares against the targets.
 *
 * @param strain the worst ratio of what is asked to what is given: at most 1 where every target is met
 * @param binding the class with that ratio, or {@link #NO_CLASS}
 * @param got that class's throughput or blocking, or else the congestion
 */
record Trial(double strain, int binding, double got, double wanted) {
    static final int NO_CLASS = -1;
    static final Trial UNSTABLE = new Trial(Double.POSITIVE_INFINITY, NO_CLASS, Double.NaN, Double.NaN);

    /** A target that is met exactly in decimals may be missed by a few roundings in binary. */
    private static final double ROUNDING = 1e-13;

    boolean meets() {
        return strain <= 1 + ROUNDING;
    }

    Trial orWorse(double ratio, int trafficClass, double got, double wanted) {
        return ratio > strain ? new Trial(ratio, trafficClass, got, wanted) : this;
    }
}
