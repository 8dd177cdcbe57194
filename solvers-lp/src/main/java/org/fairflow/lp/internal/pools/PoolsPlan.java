package org.fairflow.lp.internal.pools;

import java.util.List;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Batching;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.lp.internal.ProgramTimings;

/** The graphs of a problem's pools, ready for any loads. */
record PoolsPlan(Problem problem, List<Pool> pools, List<SubsetGraph> graphs, double seconds, double bytes)
        implements Plan {
    @Override
    public double expectedError() {
        return 0;
    }

    @Override
    public Solution solve() {
        Solution solution = Solution.of(problem);
        new PoolsBatch(problem, pools, graphs).solveLoads(problem.loads(), 1, solution);
        return solution;
    }

    @Override
    public Batching batching() {
        double terms =
                (double) graphs.stream().mapToLong(SubsetGraph::termCount).sum();
        return Batching.of(() -> new PoolsBatch(problem, pools, graphs), Batching.Kind.LOADS)
                .taking(terms * ProgramTimings.POOL_PASS);
    }
}
