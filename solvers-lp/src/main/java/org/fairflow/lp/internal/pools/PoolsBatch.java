package org.fairflow.lp.internal.pools;

import java.util.Arrays;
import java.util.List;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;

/** Passes over the graphs of a problem's pools. A class's cost scales its load, and divides its throughput. */
final class PoolsBatch implements BatchSolver {
    private final List<Pool> pools;
    private final SubsetGraph.Pass[] passes;
    private final double[] costs;
    private final double[][] kindLoads;
    private final double[][] delays;

    PoolsBatch(Problem problem, List<Pool> pools, List<SubsetGraph> graphs) {
        this.pools = pools;
        costs = new double[problem.classCount()];
        for (int i = 0; i < costs.length; i++) {
            costs[i] = problem.routes(i).get(0).costs()[0];
        }
        passes = new SubsetGraph.Pass[pools.size()];
        kindLoads = new double[passes.length][];
        delays = new double[passes.length][];
        for (int p = 0; p < passes.length; p++) {
            passes[p] = graphs.get(p).pass();
            kindLoads[p] = new double[pools.get(p).kinds().length];
            delays[p] = new double[kindLoads[p].length];
        }
    }

    @Override
    public void solveLoads(double[] loads, int count, Solution solution) {
        double[] throughputs = solution.classes().column(Metric.THROUGHPUT);
        for (int point = 0; point < count; point++) {
            boolean stable = true;
            for (int p = 0; p < passes.length && stable; p++) {
                stable = solve(p, loads, point * costs.length, throughputs);
            }
            if (stable) {
                solution.answered(point, Accuracy.EXACT);
            }
        }
    }

    private boolean solve(int p, double[] loads, int offset, double[] throughputs) {
        Pool pool = pools.get(p);
        int[] classes = pool.classes();
        Arrays.fill(kindLoads[p], 0);
        for (int k = 0; k < classes.length; k++) {
            kindLoads[p][pool.kindOf()[k]] += costs[classes[k]] * loads[offset + classes[k]];
        }
        if (!passes[p].delays(pool.capacities(), kindLoads[p], delays[p])) {
            return false;
        }
        for (int k = 0; k < classes.length; k++) {
            throughputs[offset + classes[k]] = 1 / (costs[classes[k]] * delays[p][pool.kindOf()[k]]);
        }
        return true;
    }
}
