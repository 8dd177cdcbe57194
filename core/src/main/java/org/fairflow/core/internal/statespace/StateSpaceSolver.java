package org.fairflow.core.internal.statespace;

import java.util.Optional;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/**
 * Any capacity set with few classes, by summing over its states.
 *
 * <p>Under balanced sharing it runs the recursion (8) of Bonald, Penttinen and Virtamo (2006) level by level in the number
 * of flows, and takes the throughputs from their (11), with the tail of the series extrapolated. It stops at the
 * tolerance, and reports an estimate of the error. N interacting classes take about kᴺ/N! states to level k, which limits
 * it to five or six under heavy load. Under loss sharing it sums over the states that fit a polytope, which is exact.
 */
public final class StateSpaceSolver implements Solver<Problem> {
    @Override
    public Method method() {
        return Method.STATE_SPACE;
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Optional<String> obstacle = problem.unlessSharedBy(Sharing.BALANCED, Sharing.LOSS);
        if (obstacle.isPresent()) {
            return new Verdict.Declined(obstacle.get());
        }
        boolean loss = problem.sharing() == Sharing.LOSS;
        if (loss && problem.region().polytope().isEmpty()) {
            return new Verdict.Declined("it covers loss sharing only where links bound the rates");
        }
        Reduction reduction = Reduction.of(problem).orElse(null);
        if (reduction == null) {
            return new Verdict.Declined("too many classes and links interact for their states to be summed");
        }
        return loss ? LossPlan.assess(problem, reduction, options) : RecursionPlan.assess(problem, reduction, options);
    }
}
