package org.fairflow.simulator.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.core.testing.DefiningRecursion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossTest {
    @Test
    void overloadIdleClassesAndDecimalsThatFillALinkExactly() {
        assertAgrees(Problem.of(loss().link("l", 0.3)
                .trafficClass("a", c -> c.load(0.5).rateLimit(0.1))
                .trafficClass("idle", c -> c.load(0).rateLimit(0.2))
                .trafficClass("too-fast", c -> c.load(1).rateLimit(5))
                .build()));
    }

    @Test
    void anEllipsoid() {
        assertAgrees(Problem.of(loss().ellipsoid(2, Map.of("a", 5.0, "b", 5.0))
                .trafficClass("a", c -> c.load(2).rateLimit(1))
                .trafficClass("b", c -> c.load(3).rateLimit(1))
                .build()));
    }

    @Test
    void aPacketSplitBesideFixedTraffic() {
        assertAgrees(Runs.twoNodes(
                loss(),
                Split.PACKET,
                List.of(
                        c -> c.load(0.6).rateLimit(0.4),
                        c -> c.load(0.5).rateLimit(0.25),
                        c -> c.load(0.3).rateLimit(0.5))));
    }

    /** Two erlangs on two links of two circuits: the shortest queue pools them, and Erlang's formula gives 2/21. */
    @ParameterizedTest
    @CsvSource({"SHORTEST_QUEUE, 0.0952381", "PACKET, 0.0952381", "STATIC, 0.2"})
    void parallelLinks(Split split, double blocking) {
        Network network = loss().link("a", 2)
                .link("b", 2)
                .trafficClass(
                        "c",
                        c -> c.routes(Route.of("a"), Route.of("b"))
                                .split(split)
                                .load(2)
                                .rateLimit(1))
                .build();
        Problem problem =
                Problem.of(network, unused -> new Polytope(List.of("both"), new double[] {4}, List.of(Runs.usage(0))));
        double[] exact = split == Split.STATIC ? new double[] {blocking, blocking} : new double[] {blocking};
        Runs.assertBlocking(problem, 0.01, exact);
    }

    @Test
    void blockingTooRareToSeeIsBoundedAndSaidToBe() {
        Problem problem = Problem.of(loss().link("l", 100)
                .trafficClass("c", c -> c.load(10).rateLimit(1))
                .build());
        Solution solution = Runs.simulate(problem, Runs.to(0.01).withBudget(Duration.ofMillis(300)));
        assertThat(Runs.get(solution, Metric.BLOCKING, 0)).isZero();
        assertThat(Runs.get(solution, Metric.BLOCKING_ERROR, 0)).isBetween(1e-7, 1e-3);
        assertThat(solution.notes()).singleElement().asString().contains("too rare");
    }

    private static Network.Builder loss() {
        return Network.builder().sharing(Sharing.LOSS);
    }

    private static void assertAgrees(Problem problem) {
        Runs.assertBlocking(problem, 0.01, DefiningRecursion.blocking(problem));
    }

    /** Three of the first rate pass the capacity by 1e-12, and three of the second by 1e-15. */
    @ParameterizedTest
    @CsvSource({"0.666666666667, 2", "0.666666666666667, 2", "0.666666666666666, 3"})
    void flowsThatMissByTheLastDigitDoNotFit(double rate, int circuits) {
        Problem problem = Problem.of(loss().link("l", 2)
                .link("m", 2)
                .trafficClass("c", c -> c.route("l").load(rate).rateLimit(rate))
                .trafficClass(
                        "wide",
                        c -> c.routes(Route.withCosts(Map.of("m", 3.0)))
                                .load(rate)
                                .rateLimit(rate))
                .build());
        double[] exact = circuits == 2 ? new double[] {0.2, 1} : new double[] {1 / 16.0, 0.5};
        assertClose(
                ((Plan) new StateSpaceSolver().assess(problem, Options.defaults()))
                        .solve()
                        .classes()
                        .column(Metric.BLOCKING),
                exact,
                1e-12);
        Runs.assertBlocking(problem, 0.02, exact);
    }
}
