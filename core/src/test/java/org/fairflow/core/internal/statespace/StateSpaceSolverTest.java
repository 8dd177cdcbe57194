package org.fairflow.core.internal.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairflow.core.internal.statespace.Cases.plan;
import static org.fairflow.core.internal.statespace.Cases.ring;
import static org.fairflow.core.internal.statespace.Cases.solve;
import static org.fairflow.core.internal.statespace.Cases.throughputs;
import static org.fairflow.core.testing.Close.assertClose;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Accuracy;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Kernel;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateSpaceSolverTest {
    @Test
    void meshesWithRateLimitsMatchTheDefiningRecursion() {
        for (int seed = 0; seed < 12; seed++) {
            Network network = RandomNetworks.mesh(seed, 4, 2 + seed % 3, 0.5, seed % 3 == 2 ? 0.15 : 0.4);
            assertClose(throughputs(network), DefiningRecursion.throughputs(Problem.of(network)), 1e-10);
        }
    }

    @Test
    void theStarConvergesNearSaturationWithinItsBounds() {
        Solution solution = solve(ring(3, 0.95), 1e-6);
        assertThat(solution.accuracy(0)).isEqualTo(Accuracy.CONVERGED);
        assertClose(throughputs(solution)[0], 0.0270624916081472, 1e-6);
        assertThat(throughputs(solution)[0])
                .isStrictlyBetween(
                        solution.classes().get(Metric.LOWER, 0, 0),
                        solution.classes().get(Metric.UPPER, 0, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 7})
    void linesMatchTheirClosedForm(int links) {
        Cases.Known line = Cases.line(new SplittableRandom(links), links, links < 5 ? 0.999 : 0.8);
        assertClose(throughputs(solve(line.network(), 1e-7)), line.throughputs(), 1e-7);
    }

    @Test
    void smoothSetsMatchTheDefiningRecursion() {
        Map<String, Double> sizes = Map.of("a", 2.0, "b", 9.0, "c", 5.0);
        for (Network.Builder builder : new Network.Builder[] {
            Network.builder().ellipsoid(2.5, sizes), Network.builder().broadcast(3, sizes)
        }) {
            builder.trafficClass("a", c -> c.load(1).rateLimit(0.7))
                    .trafficClass("b", c -> c.load(2))
                    .trafficClass("c", c -> c.load(1));
            Network network = RandomNetworks.atUtilization(builder.build(), 0.45);
            assertClose(throughputs(network), DefiningRecursion.throughputs(Problem.of(network)), 1e-10);
        }
    }

    @Test
    void anEmbeddersSetWithCornersNeedsNoFacets() {
        Network.Builder builder =
                Network.builder().capacitySet(r -> Math.max(r[0] + r[1], Math.max(r[1] + r[2], r[0] + r[2])));
        Cases.names(3).forEach(name -> builder.trafficClass(name, c -> c.load(0.4)));
        assertClose(throughputs(solve(builder.build(), 1e-7)), throughputs(ring(3, 0.8)), 1e-7);
    }

    @Test
    void aBrokenGaugeIsReported() {
        Network network = Network.builder()
                .capacitySet(r -> r[0] > 1.5 * r[1] && r[1] > 0 ? Double.NaN : r[0] + r[1])
                .trafficClass("a", c -> c.load(0.3))
                .trafficClass("b", c -> c.load(0.3))
                .build();
        assertThatThrownBy(() -> throughputs(network))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("gauge");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-30})
    void aClassWithoutLoadGetsTheLimitOfSmallLoads(double load) {
        assertClose(throughputs(costly(load, 1)), DefiningRecursion.throughputs(Problem.of(costly(1e-13, 1))), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e12, 1e-90, 1e90})
    void theUnitOfRateChangesNothingElse(double unit) {
        double[] scaled = Arrays.stream(throughputs(solve(costly(0.1, unit), 1e-6)))
                .map(throughput -> throughput / unit)
                .toArray();
        assertClose(scaled, throughputs(solve(costly(0.1, 1), 1e-6)), 1e-12);
    }

    private static Network costly(double load, double unit) {
        return Network.builder()
                .link("x", unit)
                .link("y", 1.3 * unit)
                .link("z", 1.1 * unit)
                .link("unused", unit)
                .trafficClass(
                        "a",
                        c -> c.routes(Route.withCosts(Map.of("x", 1.0, "y", 0.3)))
                                .load(0.2 * unit))
                .trafficClass("b", c -> c.route("y", "z").load(0.2 * unit).rateLimit(0.4 * unit))
                .trafficClass("c", c -> c.route("x", "z").load(load * unit).rateLimit(0.6 * unit))
                .trafficClass("d", c -> c.route("x", "y").load(load * unit))
                .build();
    }

    @Test
    void anEmptyNetworkGivesTheLoneRatesExactly() {
        Solution solution = solve(ring(3, 0, 7), 1e-6);
        assertThat(solution.accuracy(0)).isEqualTo(Accuracy.EXACT);
        assertThat(throughputs(solution)).containsOnly(7);
    }

    @Test
    void thousandsOfFlowsDoNotOverflow() {
        int servers = 5000;
        double erlangs = 4950;
        double erlangB = 1;
        for (int n = 1; n <= servers; n++) {
            erlangB = erlangs * erlangB / (n + erlangs * erlangB);
        }
        double erlangC = erlangB / (1 - erlangs / servers * (1 - erlangB));
        Network network = Network.builder()
                .link("l", servers)
                .trafficClass("a", c -> c.load(erlangs).rateLimit(1))
                .build();
        assertClose(throughputs(solve(network, 1e-9))[0], 1 / (1 + erlangC / (servers - erlangs)), 1e-9);
    }

    @Test
    void copiesOfClassesAndOfNetworksCostLittle() {
        Network.Builder builder = Network.builder();
        for (int star = 0; star < 20; star++) {
            for (int i = 0; i < 3; i++) {
                String first = star + "-" + i;
                String second = star + "-" + (i + 1) % 3;
                builder.link(first, 1);
                for (int copy = 0; copy < 10; copy++) {
                    String access = first + "-" + copy;
                    builder.link(access, 2 + copy)
                            .trafficClass(
                                    access, c -> c.route(access, first, second).load(0.025));
                }
            }
        }
        Plan plan = plan(builder.build(), Options.defaults());
        assertThat(plan.seconds()).isLessThan(0.1);
        for (double throughput : throughputs(plan.solve())) {
            assertClose(throughput, 0.375817217696959, 1e-6);
        }
    }

    @Test
    void kernelsAndThreadsChangeNoBit() {
        Network network = RandomNetworks.mesh(3, 6, 6, 0.3, 0.6);
        Options options = Options.defaults().withTolerance(1e-7);
        Solution scalar =
                plan(network, options.withKernel(Kernel.SCALAR).withThreads(1)).solve();
        Solution simd =
                plan(network, options.withKernel(Kernel.SIMD).withThreads(3)).solve();
        assertThat(scalar.kernel()).isEqualTo(Kernel.SCALAR);
        assertThat(simd.kernel()).isEqualTo(Kernel.SIMD);
        assertThat(throughputs(simd)).isEqualTo(throughputs(scalar));
    }

    @Test
    void aPointOfALineDoesNotDependOnTheOthers() {
        Network network = ring(3, 0.5);
        double[] direction = Problem.of(network).loads();
        double[] scales = {1.9, 0, 0.3, 1};
        Plan plan = plan(network, Options.defaults());
        BatchSolver batch = plan.batching().solver();
        Solution all = new Solution(scales.length, 3, 3);
        batch.solveLoadLine(direction, scales, scales.length, all);
        for (int point = 0; point < scales.length; point++) {
            Solution alone = new Solution(1, 3, 3);
            plan.batching().solver().solveLoadLine(direction, new double[] {scales[point]}, 1, alone);
            assertThat(Arrays.copyOfRange(throughputs(all), 3 * point, 3 * point + 3))
                    .isEqualTo(throughputs(alone));
            assertClose(throughputs(alone), throughputs(ring(3, 0.5 * scales[point])), 1e-6);
        }
        Solution others = new Solution(2, 3, 3);
        batch.solveLoads(new double[] {0.25, 0.25, 0.25, 0.4, 0, 0}, 2, others);
        assertClose(throughputs(others)[0], 0.375817217696959, 1e-6);
        assertClose(Arrays.copyOfRange(throughputs(others), 3, 6), new double[] {0.6, 0.6, 0.6}, 1e-6);
    }

    @Test
    void autoStopsAtTheBudgetAndSaysSo() {
        Plan plan = plan(
                ring(3, 0.95),
                Options.defaults().withBudget(Duration.ofMillis(1)).withTolerance(1e-12));
        assertThat(plan.seconds()).isLessThanOrEqualTo(0.001);
        assertThat(plan.expectedError()).isBetween(1e-10, 1e-3);
        Solution solution = plan.solve();
        assertThat(solution.accuracy(0)).isEqualTo(Accuracy.APPROXIMATE);
        assertThat(Math.abs(throughputs(solution)[0] - 0.0270624916081472))
                .isLessThan(solution.classes().get(Metric.ERROR, 0, 0));
    }

    @Test
    void whatIsOutOfReachIsKnownAtOnce() {
        Options forced = Options.defaults().withMethod(Method.STATE_SPACE);
        assertThat(plan(ring(12, 0.9), forced).seconds()).isGreaterThan(1e4);
        for (Network network : new Network[] {ring(100, 0.9), ring(1000, 0.9)}) {
            assertThat(new StateSpaceSolver().assess(Problem.of(network), Options.defaults()))
                    .isInstanceOf(Verdict.Declined.class);
        }
    }

    @Test
    void otherSharingIsDeclined() {
        Network network = Network.builder()
                .sharing(Sharing.MAX_MIN)
                .link("l", 1)
                .trafficClass("a", c -> c.load(0.5))
                .build();
        assertThat(new StateSpaceSolver().assess(Problem.of(network), Options.defaults()))
                .isEqualTo(new Verdict.Declined("it does not cover max-min sharing"));
    }
}
