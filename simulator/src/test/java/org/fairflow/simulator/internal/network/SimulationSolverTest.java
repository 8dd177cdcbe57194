package org.fairflow.simulator.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.Split;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationSolverTest {
    @ParameterizedTest
    @EnumSource(names = {"BALANCED", "LOSS", "MAX_MIN", "PROPORTIONAL"})
    void theSeedAloneDecidesTheResult(Sharing sharing) {
        Problem line = Problem.of(Network.builder()
                .sharing(sharing)
                .link("a", 3)
                .link("b", 3)
                .trafficClass(
                        "long", c -> c.route("a", "b").load(0.8).rateLimit(2).sessions(2, 1))
                .trafficClass("a", c -> c.route("a").load(1).rateLimit(1).sizeDistribution(SizeDistribution.pareto(3)))
                .trafficClass("b", c -> c.route("b").load(1).rateLimit(3))
                .trafficClass("idle", c -> c.route("b").load(0).rateLimit(2))
                .build());
        Options options = Runs.to(0.05);
        double[] alone = figures(Runs.simulate(line, options), sharing);
        assertThat(figures(Runs.simulate(line, options.withThreads(2)), sharing))
                .isEqualTo(alone);
        assertThat(figures(Runs.simulate(line, options.withThreads(7)), sharing))
                .isEqualTo(alone);
        assertThat(figures(Runs.simulate(line, options.withSeed(2)), sharing)).isNotEqualTo(alone);
    }

    /** A load of 0 is the limit of the two-class formula of Fayolle, Mitrani and Iasnogorodski. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 1e-7, 0})
    void discriminatoryProcessorSharingAtAnyLoad(double load) {
        Problem link = Problem.of(Network.builder()
                .sharing(Sharing.PROPORTIONAL)
                .link("l", 1)
                .trafficClass("a", c -> c.load(0.5).weight(4))
                .trafficClass("b", c -> c.load(load).meanSize(2))
                .build());
        double spare = 1 - 0.5 - load;
        double weighted = 4 * (1 - 0.5) + 0.5 * (1 - load);
        Runs.assertThroughputs(link, 0.015, spare / (1 - load * 3 / weighted), spare / (1 + 0.5 * 0.5 * 3 / weighted));
    }

    /** On a line of two links an idle class that crosses both has 1/γ = 1/(1 − ρ₁) + 1/(1 − ρ₂) − 1. */
    @Test
    void idleClassesAreProbedUnderBalancedFairness() {
        Problem line = Problem.of(Network.builder()
                .link("a", 1)
                .link("b", 1)
                .trafficClass("idle", c -> c.route("a", "b").load(0))
                .trafficClass("a", c -> c.route("a").load(0.5))
                .trafficClass("b", c -> c.route("b").load(0.3))
                .build());
        Runs.assertThroughputs(line, 0.01, 1 / (1 / 0.5 + 1 / 0.7 - 1), 0.5, 0.7);
        assertThat(Runs.simulate(line, Runs.to(0.1)).notes())
                .singleElement()
                .asString()
                .contains("'idle'", "test flows");
    }

    @ParameterizedTest
    @EnumSource(names = {"BALANCED", "MAX_MIN"})
    void anEmptyNetworkGivesTheRateOfALoneFlow(Sharing sharing) {
        Network empty = Network.builder()
                .sharing(sharing)
                .link("l", 5e-9)
                .trafficClass("a", c -> c.load(0).sizeDistribution(SizeDistribution.pareto(1.01)))
                .trafficClass("b", c -> c.load(0).rateLimit(2e-9))
                .build();
        Runs.assertThroughputs(Problem.of(empty), 0.01, 5e-9, 2e-9);
    }

    @Test
    void aRunThatStopsAtTheBudgetSaysSo() {
        Solution solution = Runs.simulate(link(0.8), Runs.to(1e-4).withBudget(Duration.ofMillis(50)));
        assertThat(solution.accuracy(0)).isEqualTo(Accuracy.SIMULATED);
        assertThat(Runs.get(solution, Metric.ERROR, 0)).isGreaterThan(1e-4);
        assertThat(solution.notes()).singleElement().asString().contains("stopped at its limit", "0.01%");
    }

    /** All could take the direct route, but the detour costs three times as much on a link that both cross. */
    @Test
    void flowsThatPileUpUnderTheShortestQueueAreUnstable() {
        Route detour = Route.withCosts(Map.of("shared", 3.0, "b", 1.0));
        Network network = Network.builder()
                .sharing(Sharing.MAX_MIN)
                .link("shared", 1)
                .link("a", 1)
                .link("b", 1)
                .trafficClass(
                        "c",
                        c -> c.routes(Route.of("shared", "a"), detour)
                                .split(Split.SHORTEST_QUEUE)
                                .load(0.6))
                .build();
        Problem problem = Problem.of(
                network, unused -> new Polytope(List.of("shared"), new double[] {1}, List.of(Runs.usage(0))));
        assertThatThrownBy(() -> Runs.simulate(problem, Runs.to(0.1)))
                .isInstanceOfSatisfying(
                        UnstableException.class,
                        e -> assertThat(e.utilization()).isBetween(1.15, 1.25))
                .hasMessageContaining("class 'c'");
    }

    @Test
    void plansAreHonestAboutWhatTheyCannotDo() {
        Options options = Options.defaults();
        SimulationSolver solver = new SimulationSolver();
        assertThat(((Plan) solver.assess(link(0.9999), options)).seconds()).isGreaterThan(Plan.budget(options));
        assertThat(solver.assess(link(1 - 1e-12), options)).isInstanceOf(Verdict.Declined.class);
        Problem crowded = Problem.of(RandomNetworks.tree(1, 30, 60, 0.5, 0.9));
        assertThat(((Plan) solver.assess(crowded, options)).automatic()).isFalse();
        Network ellipsoid = Network.builder()
                .sharing(Sharing.MAX_MIN)
                .ellipsoid(2, Map.of("a", 1.0))
                .trafficClass("a", c -> c.load(0.5))
                .build();
        assertThat(solver.assess(Problem.of(ellipsoid), options)).isInstanceOf(Verdict.Declined.class);
    }

    private static Problem link(double load) {
        return Problem.of(Network.builder()
                .link("l", 1)
                .trafficClass("c", c -> c.load(load))
                .build());
    }

    private static double[] figures(Solution solution, Sharing sharing) {
        return solution.classes().column(sharing == Sharing.LOSS ? Metric.BLOCKING_ERROR : Metric.ERROR);
    }
}
