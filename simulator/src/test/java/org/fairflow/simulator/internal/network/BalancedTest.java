package org.fairflow.simulator.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairflow.core.testing.Close.assertClose;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.fairflow.core.LimitException;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.markov.internal.allocation.BalanceFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BalancedTest {
    private static final Polytope LINK =
            new Polytope(List.of("l"), new double[] {1e9}, List.of(Runs.usage(0), Runs.usage(0)));
    private static final double[] CAPACITY = {1e9, 1e9};

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void agreesWithTheDefinitionOnRandomNetworks(int seed) {
        assertAgrees(
                seed % 2 == 0 ? RandomNetworks.tree(seed, 3, 3, 0.5, 0.5) : RandomNetworks.mesh(seed, 4, 3, 0.5, 0.5));
    }

    @Test
    void agreesWithTheDefinitionOnAnEllipsoid() {
        assertAgrees(Network.builder()
                .ellipsoid(2, Map.of("a", 1.0, "b", 3.0))
                .trafficClass("a", c -> c.load(0.4))
                .trafficClass("b", c -> c.load(1).rateLimit(1))
                .build());
    }

    @Test
    void sharesSeparateLinksWithCostsAndLimitsInClosedForm() {
        assertAgrees(Network.builder()
                .link("radio", 6e9)
                .link("unused", 1)
                .link("wire", 4e9)
                .trafficClass("near", c -> c.route("radio").load(1e9).rateLimit(3e9))
                .trafficClass("wired", c -> c.route("wire").load(2e9).rateLimit(1.5e9))
                .trafficClass(
                        "far",
                        c -> c.routes(Route.withCosts(Map.of("radio", 3.0)))
                                .load(0.5e9)
                                .rateLimit(1e9))
                .build());
    }

    /** In parts of the link every flow asks for a third, so 1/γ is that of M/M/3 and Erlang's C formula gives 9/38. */
    @Test
    void oneLinkIsOneQueueWhateverItsCostsAndSizes() {
        Network link = Network.builder()
                .link("radio", 6e9)
                .trafficClass("near", c -> c.load(1e9).rateLimit(2e9).sessions(2, 1e-9))
                .trafficClass("idle", c -> c.load(0).rateLimit(2e9))
                .trafficClass(
                        "far",
                        c -> c.routes(Route.withCosts(Map.of("radio", 4.0)))
                                .load(0.5e9)
                                .rateLimit(0.5e9)
                                .sizeDistribution(SizeDistribution.lognormal(2)))
                .build();
        double slowdown = 1 + 9.0 / 38 / 1.5;
        Runs.assertThroughputs(Problem.of(link), 0.005, 2e9 / slowdown, 2e9 / slowdown, 0.5e9 / slowdown);
    }

    @Test
    void manyFlowsThatAreNeverSlowedNeedNoBalanceFunction() {
        Network.Builder builder = Network.builder().link("l", 10_000);
        for (int i = 1; i <= 8; i++) {
            int limit = i;
            builder.trafficClass("c" + i, c -> c.load(20 * limit).rateLimit(limit));
        }
        Runs.assertThroughputs(Problem.of(builder.build()), 0.01, 1, 2, 3, 4, 5, 6, 7, 8);
    }

    @Test
    void theBalanceFunctionSurvivesAFullTableAndDeepStates() {
        BalanceFunction function = new BalanceFunction(
                LINK, CAPACITY, CAPACITY, BalanceFunction.noLines(CAPACITY.length), 1 << 14, present -> 0, 0);
        SplittableRandom random = new SplittableRandom(1);
        double[] rates = new double[2];
        for (int k = 0; k < 20; k++) {
            int first = 1 << random.nextInt(13);
            int[] flows = {first, 8000 / first};
            function.allocate(flows, rates);
            assertClose(rates[0], 1e9 * first / (first + flows[1]), 1e-7);
            assertClose(rates[0] + rates[1], 1e9, 1e-9);
        }
        assertThat(function.emptied()).isTrue();
    }

    @Test
    void aStateTooLargeForTheTableOrTheBudgetIsRefused() {
        int[] flows = {100, 100};
        double[] rates = new double[2];
        assertThatThrownBy(() -> new BalanceFunction(
                                LINK,
                                CAPACITY,
                                CAPACITY,
                                BalanceFunction.noLines(CAPACITY.length),
                                1024,
                                present -> 1,
                                1 << 20)
                        .allocate(flows, rates))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("1024 states");
        assertThatThrownBy(() -> new BalanceFunction(
                                LINK,
                                CAPACITY,
                                CAPACITY,
                                BalanceFunction.noLines(CAPACITY.length),
                                1 << 20,
                                present -> 1,
                                1024)
                        .allocate(flows, rates))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("budget");
    }

    private static void assertAgrees(Network network) {
        Problem problem = Problem.of(network);
        Runs.assertThroughputs(problem, 0.01, DefiningRecursion.throughputs(problem));
    }

    @Test
    void theCallsOfALinearProgramCountAgainstTheBudget() {
        Network.Builder builder = Network.builder();
        Map<String, Double> rates = new HashMap<>();
        for (int i = 0; i < 40; i++) {
            builder.trafficClass("c" + i, c -> c.load(0.11));
            rates.put("c" + i, 1.0);
        }
        for (int schedule = 0; schedule < 200; schedule++) {
            builder.schedule(rates);
        }
        AtomicInteger calls = new AtomicInteger();
        Region counted = () -> point -> {
            calls.incrementAndGet();
            return Math.sqrt(Arrays.stream(point).map(rate -> rate * rate).sum());
        };
        Problem problem = Problem.of(builder.build(), draft -> counted);
        assertThatThrownBy(() -> Runs.simulate(problem, Runs.to(0.01).withBudget(Duration.ofSeconds(1))))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("budget");
        assertThat(calls.get()).isBetween(1000, 20_000);
    }

    @Test
    void linesThatShareAKeyGetTheRatesOfLinesThatDoNot() {
        double[] limits = {3, 3, 3, 3, 1, 1, 1};
        double[] ceilings = {7, 7, 7, 7, 7, 7, 7};
        Gauge link = rates -> Arrays.stream(rates).sum() / 7;
        BalanceFunction alike =
                new BalanceFunction(link, limits, ceilings, new int[] {0, 0, 0, 0, 4, 4, 4}, 1 << 16, present -> 0, 0);
        BalanceFunction apart =
                new BalanceFunction(link, limits, ceilings, new int[] {0, 1, 2, 3, 4, 5, 6}, 1 << 16, present -> 0, 0);
        SplittableRandom random = new SplittableRandom(1);
        double[] rates = new double[7];
        double[] expected = new double[7];
        for (int trial = 0; trial < 200; trial++) {
            int[] flows = random.ints(7, 0, 4).toArray();
            alike.allocate(flows, rates);
            apart.allocate(flows, expected);
            assertClose(rates, expected, 1e-12);
        }
    }
}
