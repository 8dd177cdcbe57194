package org.fairflow.benchmarks;

import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.statespace.PlainTruncation;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The three-link star at 95% load to 1e-4. The baseline runs on the same kernel and is told the least depth that
 * suffices, while the solver must find out when to stop.
 */
@State(Scope.Benchmark)
public class StarBenchmark {
    private static final double TOLERANCE = 1e-4;

    /** A depth at which plain truncation is within 1e-8. */
    private static final int AMPLE_DEPTH = 512;

    private final Problem problem = RingBenchmark.ring(3, 0.95);
    private final Options options = Options.defaults().withTolerance(TOLERANCE).withThreads(1);
    private int depth;

    @Setup
    public void findDepth() {
        double exact = truncatedAt(AMPLE_DEPTH);
        depth = AMPLE_DEPTH;
        for (int step = AMPLE_DEPTH / 2; step > 0; step /= 2) {
            if (Math.abs(truncatedAt(depth - step) / exact - 1) <= TOLERANCE) {
                depth -= step;
            }
        }
        if (!(Math.abs(polesRemoved() / exact - 1) <= TOLERANCE)) {
            throw new IllegalStateException(polesRemoved() + " is not " + exact);
        }
    }

    @Benchmark
    public double polesRemoved() {
        Plan plan = (Plan) new StateSpaceSolver().assess(problem, options);
        return plan.solve().classes().get(Metric.THROUGHPUT, 0, 0);
    }

    @Benchmark
    public double plainTruncation() {
        return truncatedAt(depth);
    }

    private double truncatedAt(int level) {
        return PlainTruncation.throughputs(problem, level, options)[0];
    }
}
