package org.fairflow.multirate.internal.perlink;

import java.util.function.Function;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;

/** A way to better the pair correction at one point after another. It belongs to one thread. */
public interface LinkRefinement {
    /** Offers its stretches to the estimate, and gives it the outcome of any speed test. */
    void refine(ReducedPolytope network, PairCorrection estimate);

    /**
     * A refinement that is yet to be set up.
     *
     * @param seconds roughly how long it takes to set up and use once
     */
    record Planned(double seconds, double bytes, Function<LinkOrder, LinkRefinement> start) {}
}
