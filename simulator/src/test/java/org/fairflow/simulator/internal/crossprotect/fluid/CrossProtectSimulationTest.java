package org.fairflow.simulator.internal.crossprotect.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairflow.core.testing.Close.assertClose;

import java.time.Duration;
import java.util.List;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.CrossProtect.Policy;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.Threshold;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.markov.internal.crossprotect.CrossProtectSolver;
import org.junit.jupiter.api.Test;

class CrossProtectSimulationTest {
    private static final Options OPTIONS =
            Options.defaults().withPrecision(0.02).withBudget(Duration.ofSeconds(1));

    private static CrossProtect.Builder twoTunnels(Policy policy) {
        return CrossProtect.builder()
                .tunnel("t1", 1)
                .tunnel("t2", 2)
                .minFairRate(Threshold.rate(0.25))
                .elastic(2.7, 0.5)
                .policy(policy);
    }

    private static Plan plan(CrossProtect.Builder model, Options options) {
        return (Plan) new CrossProtectSimulationSolver().assess(model.build(), options);
    }

    private static Columns simulate(CrossProtect.Builder model) {
        return plan(model, OPTIONS).solve().classes();
    }

    private static Columns analyse(CrossProtect.Builder model) {
        return ((Plan) new CrossProtectSolver().assess(model.build(), OPTIONS))
                .solve()
                .classes();
    }

    /** Half as much again as a 95% interval is three standard errors. */
    private static void assertWithin(Columns simulated, int kind, Metric metric, Metric error, double expected) {
        assertThat(simulated.get(error, 0, kind)).isBetween(0.0, 0.025 * expected);
        assertThat(simulated.get(metric, 0, kind)).isCloseTo(expected, within(1.5 * simulated.get(error, 0, kind)));
    }

    @Test
    void balancedAndRandomRoutingMatchTheExactAnalysisWhateverTheSizes() {
        for (Policy policy : List.of(Policy.BALANCED, Policy.RANDOM)) {
            for (SizeDistribution sizes : List.of(
                    SizeDistribution.exponential(), SizeDistribution.deterministic(), SizeDistribution.pareto(1.8))) {
                CrossProtect.Builder model = twoTunnels(policy).elastic(2.7, 0.5, sizes);
                Columns simulated = simulate(model);
                Columns exact = analyse(model);
                assertWithin(simulated, 0, Metric.BLOCKING, Metric.BLOCKING_ERROR, exact.get(Metric.BLOCKING, 0, 0));
                assertWithin(simulated, 0, Metric.THROUGHPUT, Metric.ERROR, exact.get(Metric.THROUGHPUT, 0, 0));
            }
        }
    }

    /** Returns the blocking of the two tunnels, of 4 and 8 places, by power iteration on their Markov chain. */
    private static double chainBlocking(Policy policy) {
        double[][] now = new double[5][9];
        now[0][0] = 1;
        for (int step = 0; step < 3000; step++) {
            double[][] next = new double[5][9];
            for (int x = 0; x <= 4; x++) {
                for (int y = 0; y <= 8; y++) {
                    double first = y == 8 ? 1 : x == 4 ? 0 : (1 + Math.signum(lead(policy, x, y))) / 2;
                    double share = now[x][y] / (2.7 + 1 + 2);
                    next[Math.min(4, x + 1)][y] += share * 2.7 * first;
                    next[x][Math.min(8, y + 1)] += share * 2.7 * (1 - first);
                    next[Math.max(0, x - 1)][y] += share;
                    next[x][Math.max(0, y - 1)] += share * 2;
                }
            }
            now = next;
        }
        return now[4][8];
    }

    private static double lead(Policy policy, int x, int y) {
        return switch (policy) {
            case GREEDY -> 1.0 / (x + 1) - 2.0 / (y + 1);
            case FAIR_RATE -> 1 / Math.max(0.999, x) - 2 / Math.max(0.999, y);
            default -> y - x;
        };
    }

    @Test
    void greedyPoliciesMatchTheirMarkovChains() {
        for (Policy policy : List.of(Policy.FAIR_RATE, Policy.GREEDY, Policy.SHORTEST_QUEUE)) {
            assertWithin(
                    simulate(twoTunnels(policy)), 0, Metric.BLOCKING, Metric.BLOCKING_ERROR, chainBlocking(policy));
        }
    }

    @Test
    void streamsAloneAreBlockedByThePriorityLoadAsErlangFound() {
        Columns simulated = simulate(twoTunnels(Policy.RANDOM)
                .maxPriorityLoad(Threshold.rate(0.2))
                .elastic(0, 1)
                .streaming(0.3, 0.1, 5, SizeDistribution.lognormal(2)));
        double erlang = (0.5 / 2.5 + 2 * (2 / 5.0)) / 3;
        assertWithin(simulated, 1, Metric.PRIORITY_BLOCKING, Metric.PRIORITY_BLOCKING_ERROR, erlang);
        assertThat(simulated.get(Metric.FAIR_RATE_BLOCKING, 0, 1)).isZero();
        assertThat(simulated.get(Metric.BLOCKING, 0, 0)).isZero();
        assertClose(simulated.get(Metric.THROUGHPUT, 0, 1), 0.1, 1e-9);
    }

    @Test
    void theErrorsOfTheAnalysisCoverTheSimulation() {
        for (Policy policy : List.of(Policy.FAIR_RATE, Policy.BALANCED, Policy.RANDOM)) {
            for (double duration : new double[] {2, 100}) {
                CrossProtect.Builder model =
                        twoTunnels(policy).maxPriorityLoad(Threshold.rate(0.5)).streaming(0.6, 0.1, duration);
                Columns simulated = simulate(model);
                Columns analysed = analyse(model);
                assertCovered(simulated, analysed, 0, Metric.BLOCKING, Metric.BLOCKING_ERROR);
                assertCovered(simulated, analysed, 1, Metric.BLOCKING, Metric.BLOCKING_ERROR);
                assertCovered(simulated, analysed, 0, Metric.THROUGHPUT, Metric.ERROR);
            }
        }
    }

    private static void assertCovered(Columns simulated, Columns analysed, int kind, Metric metric, Metric error) {
        double value = simulated.get(metric, 0, kind);
        boolean throughput = metric == Metric.THROUGHPUT;
        assertThat(simulated.get(error, 0, kind)).isBetween(0.0, 0.02 * value);
        assertThat(analysed.get(error, 0, kind)).isBetween(0.0, (throughput ? 0.2 : 0.45) * value);
        assertClose(analysed.get(metric, 0, kind), value, throughput ? 0.05 : 0.12);
        assertThat(analysed.get(metric, 0, kind))
                .isCloseTo(
                        simulated.get(metric, 0, kind),
                        within(analysed.get(error, 0, kind) + simulated.get(error, 0, kind)));
    }

    @Test
    void streamsAboveTheMinimumFairRateAreSlowedAndLeftToTheSimulator() {
        Plan plan = plan(twoTunnels(Policy.FAIR_RATE).streaming(1, 0.5, 10), OPTIONS);
        Solution solution = plan.solve();
        assertThat(plan.automatic()).isTrue();
        assertThat(solution.classes().get(Metric.THROUGHPUT, 0, 1)).isStrictlyBetween(0.25, 0.45);
        assertThat(solution.notes()).anyMatch(note -> note.contains("above the minimum fair rate"));
        assertThat(plan(twoTunnels(Policy.FAIR_RATE), OPTIONS).automatic()).isFalse();
    }

    @Test
    void theResultDoesNotDependOnTheThreads() {
        CrossProtect.Builder model = twoTunnels(Policy.BALANCED).streaming(0.6, 0.1, 10);
        assertThat(plan(model, OPTIONS.withThreads(1)).solve().classes().column(Metric.BLOCKING))
                .isEqualTo(plan(model, OPTIONS.withThreads(3)).solve().classes().column(Metric.BLOCKING));
    }

    @Test
    void declinesAModelWithoutTraffic() {
        CrossProtect idle = twoTunnels(Policy.GREEDY).elastic(0, 1).build();
        assertThat(new CrossProtectSimulationSolver().assess(idle, OPTIONS)).isInstanceOf(Verdict.Declined.class);
    }
}
