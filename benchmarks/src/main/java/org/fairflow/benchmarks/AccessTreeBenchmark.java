package org.fairflow.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.tree.internal.TreeProbe;
import org.fairflow.tree.internal.TreeSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Access networks on one thread, with every load different at each point. The baseline is the same convolution point by point,
 * with every sum in full on the common grid of the rates.
 */
@State(Scope.Thread)
@Warmup(iterations = 10)
public class AccessTreeBenchmark {
    private static final int POINTS = 4;

    /** One of round-plans, real-plans, untidy-pons, many-pons and many-subscribers. */
    @Param("round-plans")
    public String network;

    /** The tolerance to give, or 0 for none. */
    @Param("0")
    public double tolerance;

    private Plan plan;
    private BatchSolver batch;
    private UnaryOperator<double[]> baseline;
    private Solution solution;

    /** Two batches of loads, which take turns so that no call can reuse the last, and the first point of each. */
    private final double[][] loads = new double[2][];

    private final double[][] firstPoints = new double[2][];
    private int turn;

    /** Checks the first point against the baseline, where the rates have a grid that it can afford. */
    @Setup
    public void prepare() {
        Problem problem = Problem.of(
                switch (network) {
                    case "round-plans" -> TreeNetworks.roundPlans();
                    case "real-plans" -> TreeNetworks.realPlans(2488);
                    case "untidy-pons" -> TreeNetworks.realPlans(2488.32);
                    case "many-pons" -> TreeNetworks.manyPons(0);
                    default -> TreeNetworks.manyPons(17);
                });
        Options options = Options.defaults().withThreads(1);
        plan = (Plan) new TreeSolver().assess(problem, tolerance > 0 ? options.withTolerance(tolerance) : options);

        SplittableRandom random = new SplittableRandom(1);
        double[] own = problem.loads();
        for (int k = 0; k < loads.length; k++) {
            loads[k] = new double[POINTS * own.length];
            Arrays.setAll(loads[k], i -> own[i % own.length] * random.nextDouble(0.9, 1.1));
            firstPoints[k] = Arrays.copyOf(loads[k], own.length);
        }
        batch = plan.batching().solver();
        baseline = TreeProbe.onFineGrid(plan);
        solution = new Solution(POINTS, own.length, problem.linkCount());
        if (network.endsWith("plans")) {
            check();
        }
    }

    private void check() {
        double[] expected = fineGridPoint();
        turn = 0;
        double[] actual = sweepPoint().classes().column(Metric.THROUGHPUT);
        for (int i = 0; i < expected.length; i++) {
            TreeBenchmark.require(Math.abs(actual[i] / expected[i] - 1) < Math.max(tolerance, 1e-10));
        }
    }

    @Benchmark
    @OperationsPerInvocation(POINTS)
    public Solution sweepPoint() {
        batch.solveLoads(loads[turn++ & 1], POINTS, solution);
        return solution;
    }

    @Benchmark
    public double[] fineGridPoint() {
        return baseline.apply(firstPoints[turn++ & 1]);
    }

    @Benchmark
    public Solution solve() {
        return plan.solve();
    }
}
