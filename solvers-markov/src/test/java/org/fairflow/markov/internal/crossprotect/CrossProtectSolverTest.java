package org.fairflow.markov.internal.crossprotect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fairflow.core.Accuracy;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.CrossProtect.Policy;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Threshold;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.junit.jupiter.api.Test;

class CrossProtectSolverTest {
    private static CrossProtect.Builder tunnels(double utilization, double... capacities) {
        CrossProtect.Builder builder = CrossProtect.builder();
        for (int i = 0; i < capacities.length; i++) {
            builder.tunnel("t" + i, capacities[i]);
        }
        double load = utilization * Arrays.stream(capacities).sum();
        return builder.minFairRate(Threshold.rate(0.1))
                .maxPriorityLoad(Threshold.rate(0.8))
                .elastic(0.8 * load, 0.5)
                .streaming(0.2 * load, 0.05, 100);
    }

    private static Verdict assess(CrossProtect model) {
        return new CrossProtectSolver().assess(model, Options.defaults());
    }

    private static Solution solve(CrossProtect model) {
        return ((Plan) assess(model)).solve();
    }

    private static double overall(Solution solution, Metric metric) {
        return solution.overall().get(metric, 0, 0);
    }

    @Test
    void matchesIndependentSolutionsOfThePapersEquations() {
        Solution two = solve(tunnels(0.9, 1, 2).build());
        assertClose(overall(two, Metric.BLOCKING), 0.0127197503984623, 1e-9);
        assertClose(overall(two, Metric.BLOCKING_BOUND), 0.0134431540019306, 1e-9);
        Solution overload = solve(tunnels(1.2, 1, 2).build());
        assertClose(overall(overload, Metric.BLOCKING), 0.170703970936, 1e-9);
        assertClose(overall(overload, Metric.BLOCKING_BOUND), 0.187571002457294, 1e-9);
        Solution critical =
                solve(tunnels(1.25, 1).maxPriorityLoad(Threshold.rate(0.7)).build());
        assertClose(overall(critical, Metric.BLOCKING), 0.230715983954318, 1e-9);
    }

    @Test
    void threeTunnelsMatchPowerIterationOverTheLatticeRecursion() {
        CrossProtect model = tunnels(1.1, 0.3, 0.5, 0.6)
                .maxPriorityLoad(Threshold.rate(0.15))
                .build();
        List<Tunnel> tunnels = Tunnel.all(Offer.all(model, false), Analysis.FULL_TAIL);
        double[] blocking = new double[64];
        Arrays.setAll(blocking, s -> {
            List<ElasticQueue> queues = Tunnel.queues(tunnels, new int[] {s & 3, s >> 2 & 3, s >> 4});
            return 1 / BalancedRoutingTest.delta(queues, new HashMap<>());
        });
        double[] now = new double[64];
        now[0] = 1;
        for (int step = 0; step < 2000; step++) {
            double[] next = now.clone();
            for (int s = 0; s < 64; s++) {
                for (int i = 0; i < 3; i++) {
                    int streams = (s >> (2 * i)) & 3;
                    if (streams < 3) {
                        int above = s + (1 << (2 * i));
                        double up = now[s] * tunnels.get(i).offer().erlangs() * (1 - blocking[s]);
                        double net = (up - now[above] * (streams + 1)) / 20;
                        next[s] -= net;
                        next[above] += net;
                    }
                }
            }
            now = next;
        }
        double expected = 0;
        for (int s = 0; s < 64; s++) {
            expected += now[s] * blocking[s];
        }
        assertClose(overall(solve(model), Metric.BLOCKING), expected, 1e-9);
    }

    @Test
    void tunnelsCarryWhatIsAdmitted() {
        Random random = new Random(2);
        for (int trial = 0; trial < 40; trial++) {
            double[] capacities = random.doubles(1 + trial % 3, 0.15, 1).toArray();
            Policy policy = trial % 2 == 0 ? Policy.BALANCED : Policy.RANDOM;
            double utilization = Math.exp(2 * random.nextGaussian());
            Solution solution =
                    solve(tunnels(utilization, capacities).policy(policy).build());
            Columns classes = solution.classes();
            double admitted = 0;
            for (int kind = 0; kind < 2; kind++) {
                admitted += classes.get(Metric.LOAD, 0, kind) * (1 - classes.get(Metric.BLOCKING, 0, kind));
            }
            assertClose(Arrays.stream(solution.links().column(Metric.LOAD)).sum(), admitted, 1e-8);
        }
    }

    @Test
    void withoutElasticLoadStreamsAreBlockedAsErlangFound() {
        Solution solution = solve(tunnels(1, 1)
                .elastic(0, 1)
                .streaming(0.1, 0.05, 1)
                .maxPriorityLoad(Threshold.rate(0.1))
                .build());
        assertClose(overall(solution, Metric.PRIORITY_BLOCKING), 2.0 / (1 + 2 + 2), 1e-12);
        assertThat(overall(solution, Metric.BLOCKING)).isZero();
        assertThat(solution.classes().get(Metric.MEAN_FLOWS, 0, 0)).isZero();
        assertClose(solution.classes().get(Metric.THROUGHPUT, 0, 0), 1 / (0.2 + 0.4 / 0.95 + 0.4 / 0.9), 1e-12);
    }

    @Test
    void onlyInsensitiveRoutingWithoutStreamsIsExact() {
        CrossProtect elastic = tunnels(0.9, 1, 2).streaming(0, 0.05, 100).build();
        assertThat(solve(elastic.withPolicy(Policy.BALANCED)).accuracy(0)).isEqualTo(Accuracy.EXACT);
        assertThat(solve(elastic.withPolicy(Policy.RANDOM)).accuracy(0)).isEqualTo(Accuracy.EXACT);
        assertThat(solve(elastic.withPolicy(Policy.GREEDY)).accuracy(0)).isEqualTo(Accuracy.APPROXIMATE);
        assertThat(solve(tunnels(0.9, 1).build()).accuracy(0)).isEqualTo(Accuracy.APPROXIMATE);
    }

    @Test
    void theSampledBoundMatchesTheFullSum() {
        for (double utilization : new double[] {0.4, 0.9, 1.3}) {
            CrossProtect model = tunnels(utilization, 1, 2, 1.5).build();
            Averages sampled = new SampledBound(Offer.all(model, false), 45, Options.defaults()).solve();
            Solution full = solve(model);
            assertClose(sampled.bound, overall(full, Metric.BLOCKING_BOUND), 0.02);
            assertThat(sampled.blocking).isCloseTo(overall(full, Metric.BLOCKING), within(sampled.shortfall));
        }
    }

    @Test
    void aChainTooLargeGivesTheBoundAndSaysSo() {
        Solution solution = solve(tunnels(0.95, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2).build());
        assertThat(overall(solution, Metric.BLOCKING)).isPositive().isEqualTo(overall(solution, Metric.BLOCKING_BOUND));
        assertThat(solution.notes()).anyMatch(note -> note.contains("too large"));
    }

    @Test
    void extremeModelsGiveFiniteFigures() {
        for (double utilization : new double[] {0, 1e-290, 1e-30, 1, 1e30, 1e95}) {
            for (double[] capacities : new double[][] {{0.4}, {0.4, 0.3}, {0.2, 0.2, 0.3}}) {
                CrossProtect model = tunnels(utilization, capacities).build();
                for (CrossProtect variant : List.of(model, model.withCapacities(Map.of("t0", 0.01)))) {
                    Solution solution = solve(variant);
                    assertThat(overall(solution, Metric.BLOCKING)).isBetween(0.0, 1.0);
                    assertThat(overall(solution, Metric.MEAN_FLOWS)).isBetween(0.0, 14.001);
                    assertThat(solution.classes().get(Metric.THROUGHPUT, 0, 0)).isBetween(0.0, 0.401);
                }
            }
        }
    }

    @Test
    void declinesWhatThePaperAssumesAway() {
        assertThat(assess(tunnels(0.9, 1).streaming(0.2, 0.2, 100).build()))
                .asString()
                .contains("the streaming rate, 0.2, is above the minimum fair rate of tunnel 't0', 0.1");
        assertThat(assess(tunnels(0.9, 1, 2).policy(Policy.SHORTEST_QUEUE).build()))
                .isInstanceOf(Verdict.Declined.class);
    }
}
