package org.fairflow.simulator.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Split;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;

/** What the simulator's tests share. */
final class Runs {
    /** Two half-widths are about four standard deviations, which a correct run all but never misses by. */
    private static final double HALF_WIDTHS = 2;

    private Runs() {}

    static Options to(double precision) {
        return Options.defaults()
                .withMethod(Method.SIMULATION)
                .withPrecision(precision)
                .withThreads(1);
    }

    static Solution simulate(Problem problem, Options options) {
        return ((Plan) new SimulationSolver().assess(problem, options)).solve();
    }

    static double get(Solution solution, Metric metric, int trafficClass) {
        return solution.classes().get(metric, 0, trafficClass);
    }

    static void assertThroughputs(Problem problem, double precision, double... exact) {
        assertEstimates(simulate(problem, to(precision)), Metric.THROUGHPUT, Metric.ERROR, precision, exact);
    }

    static void assertBlocking(Problem problem, double precision, double... exact) {
        assertEstimates(simulate(problem, to(precision)), Metric.BLOCKING, Metric.BLOCKING_ERROR, precision, exact);
    }

    private static void assertEstimates(
            Solution solution, Metric metric, Metric error, double precision, double[] exact) {
        assertThat(exact).hasSize(solution.classes().width());
        for (int i = 0; i < exact.length; i++) {
            double value = get(solution, metric, i);
            double halfWidth = get(solution, error, i);
            assertThat(halfWidth).as("error of class %d", i).isPositive().isLessThanOrEqualTo(precision * value);
            assertThat(value).as("class %d", i).isCloseTo(exact[i], within(HALF_WIDTHS * halfWidth));
        }
    }

    /** Returns two links of capacity 1, each with a class of its own, and first a class that can use either. */
    static Problem twoNodes(Network.Builder builder, Split split, List<Consumer<TrafficClass.Builder>> descriptions) {
        builder.link("l1", 1).link("l2", 1);
        builder.trafficClass(
                "c0",
                c -> descriptions
                        .get(0)
                        .accept(c.routes(Route.of("l1"), Route.of("l2")).split(split)));
        builder.trafficClass("c1", c -> descriptions.get(1).accept(c.route("l1")));
        builder.trafficClass("c2", c -> descriptions.get(2).accept(c.route("l2")));
        Polytope tree = new Polytope(
                List.of("both", "l1", "l2"), new double[] {2, 1, 1}, List.of(usage(0), usage(0, 1), usage(0, 2)));
        return Problem.of(builder.build(), unused -> tree);
    }

    static SparseVector usage(int... constraints) {
        double[] costs = new double[constraints.length];
        Arrays.fill(costs, 1);
        return new SparseVector(constraints, costs);
    }
}
