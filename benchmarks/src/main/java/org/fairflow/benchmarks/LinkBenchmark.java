package org.fairflow.benchmarks;

import static org.fairflow.benchmarks.TenClassLink.CAPACITY;
import static org.fairflow.benchmarks.TenClassLink.CLASSES;

import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.multirate.internal.contour.ContourSolver;
import org.fairflow.multirate.internal.recursion.MultirateSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The solvers of one link on the ten-class link, and the recursion as printed. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up
public class LinkBenchmark {
    private static final double LOAD = TenClassLink.UTILIZATION * CAPACITY;
    private static final int POINTS = 1024;
    private static final int CAPACITIES = 10_000;

    private static Solver<Problem> solver(Method method) {
        return method == Method.CONTOUR ? new ContourSolver() : new MultirateSolver();
    }

    private static Plan plan(Method method, Problem problem) {
        return (Plan) solver(method).assess(problem, Options.defaults().withThreads(1));
    }

    private static double[] throughputs(Solution solution) {
        return solution.classes().column(Metric.THROUGHPUT);
    }

    /** The recursion as printed, with its memory ready. */
    @State(Scope.Thread)
    public static class Printed {
        final PrintedRecursion recursion = new PrintedRecursion(CAPACITY, TenClassLink.limits());
        final double[] loads = TenClassLink.loads(LOAD);

        @Setup
        public void check() {
            Solution solution =
                    plan(Method.MULTIRATE, TenClassLink.problem(CAPACITY, LOAD)).solve();
            TenClassLink.check(throughputs(solution), 0, CAPACITY, LOAD);
        }
    }

    /** One point, with nothing prepared. */
    @State(Scope.Thread)
    public static class Point {
        @Param({"MULTIRATE", "CONTOUR"})
        public Method method;

        final Problem problem = TenClassLink.problem(CAPACITY, LOAD);

        @Setup
        public void check() {
            TenClassLink.check(throughputs(plan(method, problem).solve()), 0, CAPACITY, LOAD);
        }
    }

    /** Evenly spaced utilizations, on a link whose capacity and loads are {@code size} times as large. */
    @State(Scope.Thread)
    public static class LoadSweep {
        @Param({"MULTIRATE", "CONTOUR"})
        public Method method;

        @Param("1")
        public int size;

        final double[] loads = new double[POINTS * CLASSES];
        final Solution solution = new Solution(POINTS, CLASSES, 1);
        BatchSolver batch;

        @Setup
        public void prepare() {
            for (int k = 0; k < POINTS; k++) {
                System.arraycopy(TenClassLink.loads(load(k)), 0, loads, k * CLASSES, CLASSES);
            }
            batch = plan(method, TenClassLink.problem(size * CAPACITY, size * LOAD))
                    .batching()
                    .solver();
            batch.solveLoads(loads, POINTS, solution);
            for (int k = 0; k < POINTS; k++) {
                if (solution.accuracy(k) == null) {
                    throw new IllegalStateException("point " + k + " has no answer");
                }
            }
            for (int k : new int[] {0, POINTS / 2, POINTS - 1}) {
                TenClassLink.check(throughputs(solution), k * CLASSES, size * CAPACITY, load(k));
            }
        }

        private double load(int point) {
            double range = TenClassLink.GREATEST_UTILIZATION - TenClassLink.LEAST_UTILIZATION;
            return size * CAPACITY * (TenClassLink.LEAST_UTILIZATION + range * point / (POINTS - 1));
        }
    }

    /** The loads of the single point, at each whole capacity above them. */
    @State(Scope.Thread)
    public static class CapacitySweep {
        final double[] loads = TenClassLink.loads(LOAD);
        final double[] capacities = new double[CAPACITIES];
        final Solution solution = new Solution(CAPACITIES, CLASSES, 1);
        final BatchSolver batch = plan(Method.MULTIRATE, TenClassLink.problem(LOAD + CAPACITIES, LOAD))
                .batching()
                .solver();

        @Setup
        public void prepare() {
            for (int k = 0; k < CAPACITIES; k++) {
                capacities[k] = LOAD + 1 + k;
            }
            batch.solveCapacityRange(loads, 0, capacities, CAPACITIES, solution);
            for (int k : new int[] {0, CAPACITIES / 2, CAPACITIES - 1}) {
                TenClassLink.check(throughputs(solution), k * CLASSES, (int) capacities[k], LOAD);
            }
        }
    }

    @Benchmark
    public double[] printed(Printed state) {
        return state.recursion.throughputs(state.loads);
    }

    @Benchmark
    public Object point(Point state) {
        return plan(state.method, state.problem).solve();
    }

    @Benchmark
    @OperationsPerInvocation(POINTS)
    public Object loadSweep(LoadSweep state) {
        state.batch.solveLoads(state.loads, POINTS, state.solution);
        return state.solution;
    }

    @Benchmark
    public Solution capacitySweep(CapacitySweep state) {
        state.batch.solveCapacityRange(state.loads, 0, state.capacities, CAPACITIES, state.solution);
        return state.solution;
    }
}
