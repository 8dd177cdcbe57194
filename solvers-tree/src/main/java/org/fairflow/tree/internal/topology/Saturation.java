package org.fairflow.tree.internal.topology;

/** The step at a link that adds its saturated states. */
public final class Saturation {
    private Saturation() {}

    /**
     * Returns the mass of the saturated states. The difference cancels where saturation is rare, which costs nothing in
     * absolute terms, and it is held to what the classes with no limit are known to give.
     *
     * @param mass Σ P(n)
     * @param room Σ (C − n) P(n)
     * @param unlimited the load of the classes with no limit that enter at the link
     * @param slack C − ρ
     */
    public static double mass(double mass, double room, double unlimited, double slack) {
        return Math.max(room / slack - mass, mass * (unlimited / slack));
    }
}
