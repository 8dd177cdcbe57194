package org.fairflow.multirate.internal.perlink;

import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.Approximation;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Verdict;

/**
 * Many classes, by adding the delays of the links, each taken alone, and taking off what two links of a route both count:
 * see {@link PairCorrection}. {@link Interactions} then corrects for the rest and gives the error.
 */
public final class PerLinkSolver extends Approximation {
    /** The mean error, as a part of {@link Bounds#spread()}, measured on seeded meshes. */
    private static final double MEAN_ERROR = 0.04;

    @Override
    public Method method() {
        return Method.PER_LINK;
    }

    @Override
    protected boolean needsPolytope() {
        return true;
    }

    @Override
    protected Verdict plan(Problem problem, Bounds bounds, Options options) {
        return new PerLinkPlan(problem, bounds, Plan.budget(options))
                .expecting(ranked(MEAN_ERROR * bounds.spread(), options));
    }
}
