package org.fairflow.benchmarks;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.lp.internal.region.ProgrammedRegions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Four classes under twelve schedules at 70% load, from the network to its throughputs on one thread. */
@State(Scope.Benchmark)
public class ScheduleBenchmark {
    private static final double UTILIZATION = 0.7;
    private static final double[] SHARES = {1, 0.8, 1.3, 0.6};
    private static final double[][] SCHEDULES = {
        {4, 0, 0, 0}, {0, 3, 0, 0}, {0, 0, 5, 0}, {0, 0, 0, 2},
        {2.6, 1.9, 0, 0}, {3, 0, 3.5, 0}, {3.1, 0, 0, 1.2}, {0, 2.2, 2.5, 0},
        {0, 2.1, 0, 1.4}, {0, 0, 3.3, 1.3}, {2.1, 1.5, 2.4, 0}, {0, 1.6, 2.2, 1.1}
    };

    private final Options options =
            Options.defaults().withMethod(Method.STATE_SPACE).withThreads(1);
    private final Network network = network();

    private static Network network() {
        Network.Builder builder = Network.builder();
        for (double[] schedule : SCHEDULES) {
            Map<String, Double> rates = new LinkedHashMap<>();
            for (int i = 0; i < schedule.length; i++) {
                rates.put("c" + i, schedule[i]);
            }
            builder.schedule(rates);
        }
        for (int i = 0; i < SHARES.length; i++) {
            double share = SHARES[i];
            builder.trafficClass("c" + i, c -> c.load(share));
        }
        Problem problem = Problem.of(builder.build(), ProgrammedRegions::of);
        return problem.network().scaled(UTILIZATION / problem.region().gauge().of(problem.loads()));
    }

    /** Checks that all three ways agree to the tolerance. */
    @Setup
    public void check() {
        double[] expected = direct();
        for (double[] actual : new double[][] {listedFacets(), keptBases()}) {
            for (int i = 0; i < expected.length; i++) {
                if (!(Math.abs(actual[i] / expected[i] - 1) < 2 * options.tolerance())) {
                    throw new IllegalStateException("class " + i + " gets " + actual[i] + ", not " + expected[i]);
                }
            }
        }
    }

    /** What a solve does with so few schedules, listing the facets included. */
    @Benchmark
    public double[] listedFacets() {
        return solve(ProgrammedRegions::of);
    }

    /** What a solve does where the facets are too many, starting with no basis kept. */
    @Benchmark
    public double[] keptBases() {
        return solve(ProgrammedRegions::unlisted);
    }

    @Benchmark
    public double[] direct() {
        return solve(DirectScheduleRegion::new);
    }

    private double[] solve(Function<Problem, Region> region) {
        Plan plan = (Plan) new StateSpaceSolver().assess(Problem.of(network, region), options);
        return plan.solve().classes().column(Metric.THROUGHPUT);
    }
}
