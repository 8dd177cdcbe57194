package org.fairflow.benchmarks;

import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.tree.internal.TreeProbe;
import org.fairflow.tree.internal.TreeSolver;
import org.fairflow.tree.internal.saturation.SaturationSetsSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Whole solves of trees on one thread, each from its plan and in fresh memory, and a point of a sweep.
 */
public class TreeBenchmark {
    private static final Options ONE_THREAD = Options.defaults().withThreads(1);
    private static final long WARM_UP_NANOS = 3_000_000_000L;

    /** The metro tree. */
    @State(Scope.Thread)
    public static class Metro {
        /** The common step of the rate limits: 50, or else 1. */
        @Param("50")
        public int grid;

        /** How many times 1,024 access links there are. */
        @Param("1")
        public int density;

        Plan plan;
        BatchSolver batch;
        double[] loads;
        Solution solution;
        int point;

        /** Checks the adjoint pass against a central difference of log G along the load line. */
        @Setup
        public void prepare(BenchmarkParams params) {
            Problem problem = Problem.of(
                    grid == 50
                            ? TreeNetworks.metro(density, 50, 100, 300, 1000)
                            : TreeNetworks.metro(density, 49, 101, 299, 1000));
            plan = treePlan(problem);
            batch = plan.batching().solver();
            loads = problem.loads();
            solution = plan.solve();
            double flows = 0;
            for (int i = 0; i < loads.length; i++) {
                flows += loads[i] / solution.classes().get(Metric.THROUGHPUT, 0, i);
            }
            double slope = (logNormalization(problem, 1 + 1e-5) - logNormalization(problem, 1 - 1e-5)) / 2e-5;
            require(solution.accuracy(0) == Accuracy.EXACT && Math.abs(slope / flows - 1) < 1e-9);
            warmUp(plan, params);
        }

        private static double logNormalization(Problem problem, double scale) {
            double[] scaled = problem.loads();
            for (int i = 0; i < scaled.length; i++) {
                scaled[i] *= scale;
            }
            return TreeProbe.logNormalization(treePlan(problem.withLoads(scaled)));
        }
    }

    /** Twenty unequal branches. */
    @State(Scope.Thread)
    public static class Branches {
        Plan tree;
        Plan sets;

        /** Checks the two methods against each other. */
        @Setup
        public void prepare(BenchmarkParams params) {
            Problem problem = Problem.of(TreeNetworks.twentyBranches());
            tree = treePlan(problem);
            sets = (Plan) new SaturationSetsSolver().assess(problem, ONE_THREAD);
            double[] expected = sets.solve().classes().column(Metric.THROUGHPUT);
            double[] actual = tree.solve().classes().column(Metric.THROUGHPUT);
            for (int i = 0; i < expected.length; i++) {
                require(Math.abs(actual[i] / expected[i] - 1) < 1e-10);
            }
            warmUp(tree, params);
        }
    }

    @Benchmark
    public Solution metro(Metro metro) {
        return metro.plan.solve();
    }

    @Benchmark
    public double metroNormalization(Metro metro) {
        return TreeProbe.logNormalization(metro.plan);
    }

    /** One class's load changes from point to point. */
    @Benchmark
    public Solution metroSweepPoint(Metro metro) {
        metro.loads[0] = 20 + metro.point++ % 50;
        metro.batch.solveLoads(metro.loads, 1, metro.solution);
        return metro.solution;
    }

    @Benchmark
    public Solution branchesByConvolution(Branches branches) {
        return branches.tree.solve();
    }

    @Benchmark
    public Solution branchesBySaturationSets(Branches branches) {
        return branches.sets.solve();
    }

    /** A solve runs through so much code that the compiler needs longer than the guard's own warm-up. */
    private static void warmUp(Plan plan, BenchmarkParams params) {
        long start = System.nanoTime();
        while (params.getMode() != Mode.SingleShotTime && System.nanoTime() - start < WARM_UP_NANOS) {
            plan.solve();
        }
    }

    private static Plan treePlan(Problem problem) {
        return (Plan) new TreeSolver().assess(problem, ONE_THREAD);
    }

    static void require(boolean correct) {
        if (!correct) {
            throw new IllegalStateException("a tree benchmark gives a wrong answer");
        }
    }
}
