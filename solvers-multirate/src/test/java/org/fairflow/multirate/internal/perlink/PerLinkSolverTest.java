package org.fairflow.multirate.internal.perlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.multirate.internal.recursion.MultirateSolver;
import org.junit.jupiter.api.Test;

class PerLinkSolverTest {
    private static Columns solve(Solver<Problem> solver, Network network) {
        return ((Plan) solver.assess(Problem.of(network), Options.defaults()))
                .solve()
                .classes();
    }

    private static Network link(double capacity, double[] loads, double[] limits) {
        Network.Builder builder = Network.builder().link("link", capacity);
        for (int i = 0; i < loads.length; i++) {
            double load = loads[i];
            double limit = limits[i];
            builder.trafficClass("c" + i, c -> c.load(load).rateLimit(limit));
        }
        return builder.build();
    }

    @Test
    void isExactOnOneLinkWithCosts() {
        Network network = Network.builder()
                .link("link", 10)
                .trafficClass(
                        "costly",
                        c -> c.routes(Route.withCosts(Map.of("link", 2.5)))
                                .load(0.8)
                                .rateLimit(1))
                .trafficClass("slow", c -> c.load(1).rateLimit(1.5))
                .trafficClass("free", c -> c.load(2))
                .build();
        assertClose(
                solve(new PerLinkSolver(), network).column(Metric.THROUGHPUT),
                DefiningRecursion.throughputs(Problem.of(network)),
                1e-11);
    }

    @Test
    void addsTheDelaysOfLinksThatShareNoLoad() {
        Network line = Network.builder()
                .link("left", 20)
                .link("right", 30)
                .trafficClass("long", c -> c.route("left", "right").load(0).rateLimit(2))
                .trafficClass("left", c -> c.route("left").load(16).rateLimit(1))
                .trafficClass("right", c -> c.route("right").load(25).rateLimit(3))
                .build();
        double left =
                DefiningRecursion.throughputs(Problem.of(link(20, new double[] {1e-13, 16}, new double[] {2, 1})))[0];
        double right =
                DefiningRecursion.throughputs(Problem.of(link(30, new double[] {1e-13, 25}, new double[] {2, 3})))[0];
        assertClose(
                solve(new PerLinkSolver(), line).get(Metric.THROUGHPUT, 0, 0), 1 / (1 / left + 1 / right - 0.5), 1e-10);
    }

    @Test
    void takesOffWhatTwoLinksOfALineBothCount() {
        Network line = Network.builder()
                .link("left", 4)
                .link("middle", 7)
                .link("right", 5)
                .trafficClass("long", c -> c.route("left", "middle", "right").load(1))
                .trafficClass("left", c -> c.route("left").load(0.5))
                .trafficClass("middle", c -> c.route("middle").load(3))
                .trafficClass("right", c -> c.route("right").load(1.5))
                .build();
        double delay = 1 / 2.5 + (1 / 3.0 - 1 / 6.0) + (1 / 2.5 - 1 / 4.0);
        assertClose(
                solve(new PerLinkSolver(), line).column(Metric.THROUGHPUT),
                new double[] {1 / delay, 2.5, 3, 2.5},
                1e-12);
    }

    @Test
    void staysWithinItsErrorOnLimitsThatShareNoCoarseGrid() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 30; trial++) {
            double[] loads = random.doubles(4, 0.01, 1).toArray();
            double greatest = Math.pow(10, random.nextDouble(2, 6));
            double[] limits = random.doubles(4, 0, 1)
                    .map(power -> Math.ceil(Math.pow(greatest, power)))
                    .toArray();
            double utilization = 1 - Math.pow(10, -random.nextDouble(0.2, 4));
            Network network = RandomNetworks.atUtilization(link(1e6, loads, limits), utilization);
            double[] exact = solve(new MultirateSolver(), network).column(Metric.THROUGHPUT);
            Columns classes = solve(new PerLinkSolver(), network);
            assertClose(classes.column(Metric.THROUGHPUT), exact, 2e-3);
            for (int i = 0; i < exact.length; i++) {
                assertThat(classes.get(Metric.THROUGHPUT, 0, i))
                        .isCloseTo(exact[i], within(classes.get(Metric.ERROR, 0, i)));
            }
        }
    }
}
