package org.fairflow.engine.internal.solve;

/** The one test of whether a resource can carry its load. */
public final class Stability {
    /** Loads that sum to the capacity in decimals can fall a few roundings short of it in binary. */
    private static final double STABLE_BELOW = 1 - 1e-13;

    private Stability() {}

    public static boolean isOverloadedAt(double utilization) {
        return !(utilization < STABLE_BELOW);
    }
}
