package org.fairflow.core.internal.approx.bounds;

import java.util.Optional;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/** A method for balanced sharing that starts from the {@link Bounds} and stays within them. */
public abstract class Approximation implements Solver<Problem> {
    /** The mean error below which a slower approximation is not worth its time. */
    public static final double GOOD_ENOUGH = 0.006;

    @Override
    public final Verdict assess(Problem problem, Options options) {
        Optional<String> obstacle = problem.unlessSharedBy(Sharing.BALANCED);
        if (obstacle.isPresent()) {
            return new Verdict.Declined(obstacle.get());
        }
        boolean listed = problem.region().polytope().isPresent();
        boolean byFacets = !listed && needsPolytope();
        if (byFacets && problem.network().capacitySet().isPresent()) {
            return new Verdict.Declined("it needs a capacity set of links or schedules");
        }
        double seconds = listed ? 0 : Axes.seconds(problem) + (byFacets ? FacetPlan.seconds(problem) : 0);
        if (seconds > Plan.budget(options)) {
            return new Verdict.Declined("finding " + (byFacets ? "the cuts that limit" : "the rate of a lone flow of")
                    + " each class would take about " + Messages.number(seconds, 2)
                    + " s; raise the budget, or merge classes");
        }
        if (!byFacets) {
            return plan(problem, Bounds.rough(problem, (Plan.budget(options) - seconds) / 2), options);
        }
        Polytope facets = FacetPlan.facets(problem, Plan.budget(options));
        Verdict verdict = plan(problem, Bounds.of(problem, facets), options);
        return verdict instanceof Plan plan ? new FacetPlan(problem, facets, plan) : verdict;
    }

    /** Returns whether the method works on a polytope only. A set whose facets are too many is replaced by those that matter. */
    protected boolean needsPolytope() {
        return false;
    }

    /** Plans from bounds that, on a set that is no polytope, are still to be refined. */
    protected abstract Verdict plan(Problem problem, Bounds bounds, Options options);

    /** Returns an expected error that ranks behind any method that reaches the tolerance. */
    public static double ranked(double expectedError, Options options) {
        return expectedError + 2 * options.tolerance();
    }
}
