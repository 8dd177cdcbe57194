package org.fairflow.core.internal.problem;

import java.util.Optional;

/** A network's capacity set as solvers see it, whatever described it. It is immutable and leaves out rate limits. */
public interface Region {
    /** Returns a gauge for the calling thread. */
    Gauge gauge();

    /** Returns the whole set as linear constraints, if they are all known. */
    default Optional<Polytope> polytope() {
        return Optional.empty();
    }

    /**
     * Returns the facets known to bound the set, among them those that the load line through {@code loads} meets. They
     * hold the set, and are all of it where {@link #polytope()} is present. A smooth set has none.
     */
    default Optional<Polytope> facets(double[] loads) {
        return polytope();
    }

    /**
     * Returns the same with more of the facets that flows meet at these loads, for a method that takes them in place of
     * the set. Finding them can take about half a second.
     */
    default Optional<Polytope> refinedFacets(double[] loads) {
        return facets(loads);
    }
}
