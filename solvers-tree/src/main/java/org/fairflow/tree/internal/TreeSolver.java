package org.fairflow.tree.internal;

import java.util.Optional;
import java.util.Set;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Feature;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.tree.internal.topology.Forest;

/**
 * Balanced fairness and loss systems on any capacity set whose constraints form a forest, by convolving the distributions
 * of demand up each tree and passing one adjoint down for all classes.
 *
 * <p>It is exact on a common grid of the capacities and rate limits, in time about linear in the links and in the grid, or
 * else over the distinct demands while they are few. Past the budget it uses a coarser grid and says so. The formulas are
 * in {@code BalancedPass} and {@code LossPass}.
 */
public final class TreeSolver implements Solver<Problem> {
    @Override
    public Method method() {
        return Method.TREE;
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SUBSCRIBERS, Feature.SPEED_TEST);
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Optional<String> obstacle = problem.unlessSharedBy(Sharing.BALANCED, Sharing.LOSS);
        if (obstacle.isPresent()) {
            return new Verdict.Declined(obstacle.get());
        }
        return Forest.assess(problem, forest -> {
            ForestSchemes trees = new ForestSchemes(forest, forest.capacities(), options, Plan.budget(options));
            return trees.fitsHeap()
                    ? new TreePlan(trees, problem.loads(), true)
                    : new Verdict.Declined(
                            "the tree does not fit the heap on the coarsest useful grid; raise the heap with -Xmx",
                            true);
        });
    }

    /**
     * Returns a plan for a forest that has no network behind it. It is exact if that fits the seconds, and else as coarse as it
     * must be. Its batches suit one point at a time.
     */
    public static Plan plan(Forest forest, double[] loads, Options options, double seconds) {
        return new TreePlan(new ForestSchemes(forest, forest.capacities(), options, seconds), loads, false);
    }
}
