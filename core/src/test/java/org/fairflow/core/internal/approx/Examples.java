package org.fairflow.core.internal.approx;

import java.util.Map;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;

/** The networks of Bonald and Virtamo (2004) and of Bonald, Penttinen and Virtamo (2006). */
public final class Examples {
    private Examples() {}

    public static Network star(double utilization) {
        return Network.builder()
                .link("a", 1)
                .link("b", 1)
                .link("c", 1)
                .trafficClass("ac", c -> c.route("a", "c").load(utilization / 2))
                .trafficClass("ab", c -> c.route("a", "b").load(utilization / 2))
                .trafficClass("bc", c -> c.route("b", "c").load(utilization / 2))
                .build();
    }

    public static Network parkingLot(double shortLoad, double longLoad) {
        return Network.builder()
                .link("wide", 2)
                .link("narrow", 1, "wide")
                .trafficClass("short", c -> c.route("wide").load(shortLoad))
                .trafficClass("long", c -> c.route("narrow").load(longLoad))
                .build();
    }

    /** Returns the tree of four levels, with a class on every link but the third. The last is the papers' class 10. */
    public static Network tree(double... loads) {
        int[] capacities = {3, 12, 3, 3, 5, 6, 2, 2, 3};
        int[] parents = {1, 1, 3, 3, 3, 3, 6, 7, 7};
        Network.Builder builder = Network.builder().link("l1", 16);
        for (int k = 0; k < parents.length; k++) {
            builder.link("l" + (k + 2), capacities[k], "l" + parents[k]);
        }
        for (int i = 0; i < loads.length; i++) {
            String link = "l" + (i < 2 ? i + 1 : i + 2);
            double load = loads[i];
            builder.trafficClass("c" + i, c -> c.route(link).load(load));
        }
        return builder.build();
    }

    public static Network broadcast(double nearLoad, double farLoad) {
        return Network.builder()
                .broadcast(0.5, Map.of("near", 30.0, "far", 0.0))
                .trafficClass("near", c -> c.load(nearLoad))
                .trafficClass("far", c -> c.load(farLoad))
                .build();
    }

    public static Solution solve(Solver<Problem> solver, Network network, Options options) {
        return ((Plan) solver.assess(Problem.of(network), options)).solve();
    }

    public static double[] column(Solver<Problem> solver, Network network, Metric metric) {
        return solve(solver, network, Options.defaults()).classes().column(metric);
    }
}
