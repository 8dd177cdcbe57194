package org.fairflow.core.internal.approx.bounds;

import java.util.Optional;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/** A method for balanced sharing that starts from the {@link Bounds} and stays within them. */
public abstract class Approximation implements Solver<Problem> {
    @Override
    public final Verdict assess(Problem problem, Options options) {
        Optional<String> obstacle = problem.unlessSharedBy(Sharing.BALANCED).or(() -> obstacle(problem));
        if (obstacle.isPresent()) {
            return new Verdict.Declined(obstacle.get());
        }
        double seconds = problem.region().polytope().isPresent() ? 0 : Axes.seconds(problem);
        if (seconds > Plan.budget(options)) {
            return new Verdict.Declined("finding the rate of a lone flow of each class would take about "
                    + Messages.number(seconds, 2) + " s; raise the budget, or merge classes");
        }
        return plan(problem, Bounds.rough(problem, Plan.budget(options) / 2), options);
    }

    /** Returns why the method does not apply to a problem with balanced sharing, or nothing if it does. */
    protected Optional<String> obstacle(Problem problem) {
        return Optional.empty();
    }

    /** Plans from bounds that, on a set that is no polytope, are still to be refined. */
    protected abstract Verdict plan(Problem problem, Bounds bounds, Options options);

    /** Returns an expected error that ranks behind any method that reaches the tolerance. */
    protected static double ranked(double expectedError, Options options) {
        return expectedError + 2 * options.tolerance();
    }
}
