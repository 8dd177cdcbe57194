package org.fairflow.tree.internal;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Kernel;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.Workers;
import org.fairflow.core.internal.solver.Batching;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.tree.internal.pass.Evaluation;
import org.fairflow.tree.internal.pass.Workspaces;

/** The schemes of a forest, and the loads to solve it for. */
final class TreePlan implements Plan {
    /** From this many trees for each thread, the trees are the tasks, and not their subtrees. */
    private static final int TREES_PER_THREAD = 4;

    /** Lanes hold several points with nothing trimmed, so they take this many times the memory, and are kept to small trees. */
    private static final double BYTES_IN_LANES = 12;

    private static final double MOST_BYTES_IN_LANES = 1 << 25;

    final ForestSchemes trees;
    final double[] loads;
    private final boolean withLanes;

    /** Takes {@code manyAtOnce} to say whether its batches will be given several points in a call. */
    TreePlan(ForestSchemes trees, double[] loads, boolean manyAtOnce) {
        withLanes = manyAtOnce && trees.cost.bytes() * BYTES_IN_LANES <= MOST_BYTES_IN_LANES;
        this.trees = trees;
        this.loads = loads;
    }

    @Override
    public double expectedError() {
        return trees.error;
    }

    @Override
    public double seconds() {
        return trees.seconds;
    }

    @Override
    public double bytes() {
        return trees.cost.bytes() * (withLanes ? BYTES_IN_LANES : 1);
    }

    @Override
    public boolean shortOfMemory() {
        return trees.shortOfMemory;
    }

    @Override
    public Solution solve() {
        return solve(trees.threads());
    }

    Solution solve(int threads) {
        Solution solution = new Solution(1, loads.length, trees.forest.links);
        Kernel kernel = trees.kernel();
        trees.open(solution, kernel);
        List<Scheme> schemes = trees.schemes;
        AtomicBoolean converged = new AtomicBoolean(true);
        try (Workers workers = new Workers(threads)) {
            Workspaces spaces = Workspaces.of(kernel, workers);
            if (threads > 1 && schemes.size() >= TREES_PER_THREAD * threads) {
                workers.forEach(
                        schemes.size(), (k, worker) -> solve(schemes.get(k), spaces.only(worker), solution, converged));
            } else {
                for (Scheme scheme : schemes) {
                    solve(scheme, spaces, solution, converged);
                }
            }
        }
        if (!trees.close(solution, 0, converged.get())) {
            throw new LimitException("the rates span more than the range of a double; bring the extreme ones closer");
        }
        if (solution.accuracy(0) == Accuracy.APPROXIMATE) {
            solution.note("The capacities and rate limits have no common grid that fits the time budget and the heap,"
                    + " so a coarser one was used. Round them to fewer digits for an exact answer.");
        }
        return solution;
    }

    @Override
    public Batching batching() {
        Batching batching = trees.exact()
                ? Batching.of(() -> new TreeBatch(trees, withLanes), Batching.Kind.LOADS, Batching.Kind.CAPACITIES)
                : Batching.of(() -> new TreeBatch(trees, withLanes), Batching.Kind.LOADS);
        return batching.taking(trees.usualSeconds());
    }

    private void solve(Scheme scheme, Workspaces spaces, Solution solution, AtomicBoolean converged) {
        Evaluation evaluation = scheme.start();
        evaluation.runOnce(loads, spaces);
        if (!trees.write(scheme.tree(), evaluation, solution, 0)) {
            converged.set(false);
        }
    }
}
