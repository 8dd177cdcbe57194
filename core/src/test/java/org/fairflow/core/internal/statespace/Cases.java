package org.fairflow.core.internal.statespace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;

/** Networks and shorthands that the tests of this package share. */
final class Cases {
    private Cases() {}

    /** Returns a ring of unit links in which each class crosses two. With three it is the star of the 2006 paper. */
    static Network ring(int classes, double utilization) {
        return ring(classes, utilization, 1);
    }

    static Network ring(int classes, double utilization, double capacity) {
        Network.Builder builder = Network.builder();
        for (int i = 0; i < classes; i++) {
            String first = "l" + i;
            String second = "l" + (i + 1) % classes;
            builder.link(first, capacity);
            builder.trafficClass("c" + i, c -> c.route(first, second).load(capacity * utilization / 2));
        }
        return builder.build();
    }

    /** A network and its exact throughputs. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Known(Network network, double[] throughputs) {}

    /**
     * Returns a line of unit links, each with a class of its own, and one class that crosses them all. With ρ₀ the load
     * of that class, G = (1 − ρ₀)^(L − 1) / Π (1 − ρ₀ − ρₗ).
     */
    static Known line(SplittableRandom random, int links, double utilization) {
        double through = utilization * random.nextDouble(0.1, 0.9);
        double[] throughputs = new double[links + 1];
        String[] names = new String[links];
        double delay = -(links - 1) / (1 - through);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < links; l++) {
            String name = "l" + l;
            double load = (utilization - through) * (l == 0 ? 1 : random.nextDouble(0.5, 1));
            builder.link(name, 1).trafficClass("c" + l, c -> c.route(name).load(load));
            names[l] = name;
            throughputs[l] = 1 - through - load;
            delay += 1 / throughputs[l];
        }
        throughputs[links] = 1 / delay;
        return new Known(
                builder.trafficClass("through", c -> c.route(names).load(through))
                        .build(),
                throughputs);
    }

    static List<String> names(int classes) {
        return List.of("a", "b", "c", "d").subList(0, classes);
    }

    static Plan plan(Network network, Options options) {
        Verdict verdict = new StateSpaceSolver().assess(Problem.of(network), options);
        assertThat(verdict).isInstanceOf(Plan.class);
        return (Plan) verdict;
    }

    static Solution solve(Network network, double tolerance) {
        return plan(network, Options.defaults().withTolerance(tolerance)).solve();
    }

    static double[] throughputs(Solution solution) {
        return solution.classes().column(Metric.THROUGHPUT);
    }

    static double[] throughputs(Network network) {
        return throughputs(solve(network, 1e-11));
    }
}
