package org.fairflow.benchmarks;

import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.markov.internal.chain.MarkovSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The network of Lieshout (2007) with weights 5, 1 and 2 at load 0.6. The baseline takes seconds, so one sweep is timed
 * and the sweeps are counted apart. It is spared its set-up, and stops the moment it has the right answer.
 */
@State(Scope.Thread)
public class MarkovBenchmark {
    private static final double LOAD = 0.6;
    private static final double TOLERANCE = 1e-4;
    private static final int SIDE = 74;
    private static final int MAX_SWEEPS = 20_000;
    // Both methods must reach these.
    private static final double[] MEAN_FLOWS = {1.571063, 5.994958, 3.516582};

    private final Problem problem = problem();
    private final GaussSeidelBox box = new GaussSeidelBox(problem, SIDE);

    private static Problem problem() {
        return Problem.of(Network.builder()
                .sharing(Sharing.PROPORTIONAL)
                .link("l1", 1)
                .link("l2", 1)
                .trafficClass(
                        "c0",
                        c -> c.routes(Route.of("l1"), Route.of("l2")).load(LOAD).weight(5))
                .trafficClass("c1", c -> c.route("l1").load(LOAD))
                .trafficClass("c2", c -> c.route("l2").load(LOAD).weight(2))
                .build());
    }

    private static boolean right(double[] flows) {
        for (int i = 0; i < flows.length; i++) {
            if (!(Math.abs(flows[i] / MEAN_FLOWS[i] - 1) <= TOLERANCE)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the sweeps after which Gauss-Seidel has the answer. */
    static int sweepsNeeded() {
        GaussSeidelBox box = new GaussSeidelBox(problem(), SIDE);
        for (int sweeps = 1; sweeps <= MAX_SWEEPS; sweeps++) {
            box.sweep();
            if (sweeps % 10 == 0 && right(box.meanFlows())) {
                System.out.println("    " + sweeps + " sweeps of Gauss-Seidel");
                return sweeps;
            }
        }
        throw new IllegalStateException("Gauss-Seidel does not reach the mean flows");
    }

    @Setup
    public void check() {
        if (!right(markov())) {
            throw new IllegalStateException("the chain's mean flows are wrong");
        }
    }

    @Benchmark
    public double[] markov() {
        Options options = Options.defaults().withMethod(Method.MARKOV).withTolerance(TOLERANCE);
        Plan plan = (Plan) new MarkovSolver().assess(problem, options);
        double[] throughputs = plan.solve().classes().column(Metric.THROUGHPUT);
        return new double[] {LOAD / throughputs[0], LOAD / throughputs[1], LOAD / throughputs[2]};
    }

    @Benchmark
    public void gaussSeidelSweep() {
        box.sweep();
    }
}
