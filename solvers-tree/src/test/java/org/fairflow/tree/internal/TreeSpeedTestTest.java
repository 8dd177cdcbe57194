package org.fairflow.tree.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fairflow.core.Kernel;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.Threshold;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.junit.jupiter.api.Test;

class TreeSpeedTestTest {
    private static final int MOST_FLOWS = 36;

    @Test
    void passesFollowTheRatesInEachState() {
        for (int seed = 0; seed < 24; seed++) {
            Network tree = RandomNetworks.tree(seed, 1 + seed % 4, 1 + seed % 3, seed % 5 / 4.0, 0.3);
            Network network = Trees.tested(seed % 3 == 0 ? Trees.offGrid(tree, seed, 0.3) : tree, threshold(seed));
            assertNear(passes(Trees.plan(network, Trees.SCALAR).solve()), overStates(Problem.of(network)), 1e-11);
        }
    }

    @Test
    void theGridAgreesWithTheDistinctDemands() {
        for (int seed = 0; seed < 400; seed++) {
            Network tree = seed % 2 == 0
                    ? RandomNetworks.tree(seed, 2 + seed % 17, 1 + seed % 23, seed % 4 / 3.0, 0.1 + seed % 5 * 0.22)
                    : SubscriberLinesTest.random(seed, Sharing.BALANCED);
            int link = seed % tree.links().size();
            Network moved = tree.withCapacities(
                    Map.of("l" + link, tree.links().get(link).capacity() + 0.25));
            Network network = Trees.tested(moved, threshold(seed));
            assertNear(
                    passes(Trees.solveBy(network, Scheme.Grid::exact)),
                    passes(Trees.solveBy(network, Trees::sparse)),
                    1e-11);
        }
    }

    @Test
    void aTestAmongSubscribersIsOneFromAFurtherLine() {
        for (int seed = 0; seed < 60; seed++) {
            Network lines = SubscriberLinesTest.random(seed, Sharing.BALANCED);
            Network written = SubscriberLinesTest.writtenOut(lines);
            Network.Builder builder = Trees.linksOf(written, rate -> rate).speedTest(Threshold.rate(1.5));
            lines.classes()
                    .forEach(old -> builder.trafficClass(
                            "test" + old.name(), c -> c.routes(old.routes()).load(0)));
            written.classes().forEach(old -> Trees.copy(old, rate -> rate, builder));
            double[] actual = passes(Trees.plan(Trees.tested(lines, Threshold.rate(1.5)), Trees.SCALAR)
                    .solve());
            assertNear(
                    actual,
                    Arrays.copyOf(
                            passes(Trees.plan(builder.build(), Trees.SCALAR).solve()), actual.length),
                    1e-11);
        }
    }

    @Test
    void aRateThatExactlyFillsTheLinkFitsInAnyUnit() {
        Network network = Network.builder()
                .link("l", 0.3)
                .speedTest(Threshold.fraction(1))
                .trafficClass("c", c -> c.load(0.2).rateLimit(0.1))
                .build();
        double erlangC = 3 * Trees.erlangB(2, 3) / (3 - 2 * (1 - Trees.erlangB(2, 3)));
        for (Solution solution :
                List.of(Trees.solveBy(network, Scheme.Grid::exact), Trees.solveBy(network, Trees::sparse))) {
            assertClose(passes(solution)[0], 1 - erlangC, 1e-13);
            assertClose(solution.links().get(Metric.WAITING, 0, 0), erlangC, 1e-13);
        }
    }

    @Test
    void neitherTheKernelNorTheThreadsNorABatchChangeABit() {
        Network network = Trees.tested(Trees.access(3, 6, 0.9, 49, 101, 299, 1000), Threshold.fraction(0.8));
        double[] expected = passes(Trees.plan(network, Trees.SCALAR).solve());
        TreePlan plan = Trees.plan(network, Trees.SCALAR.withKernel(Kernel.SIMD));
        assertThat(passes(plan.solve(3))).isEqualTo(expected);
        Solution solution = Solution.of(Problem.of(network));
        BatchSolver batch = plan.batching().solver();
        batch.solveLoads(Arrays.stream(plan.loads).map(load -> load / 3).toArray(), 1, solution);
        batch.solveLoads(plan.loads, 1, solution);
        assertThat(passes(solution)).isEqualTo(expected);
    }

    @Test
    void aCoarseGridCoversItsError() {
        int missed = 0;
        int classes = 0;
        for (int seed = 0; seed < 200; seed++) {
            Network tree = RandomNetworks.tree(seed, 1 + seed % 9, 2 + seed % 7, seed % 4 / 3.0, 0.3 + seed % 3 * 0.3);
            SplittableRandom random = new SplittableRandom(seed);
            Network moved = Trees.changed(
                    tree,
                    Sharing.BALANCED,
                    rate -> rate > 5 || random.nextInt(8) == 0 ? rate + random.nextDouble() : rate);
            Network network = Trees.tested(moved, threshold(seed));
            double[] exact = passes(Trees.solveBy(network, Trees::sparse));
            Solution coarse = Trees.solveBy(network, own -> new Scheme.Coarse(Scheme.Grid.exact(own), 1024));
            for (int i = 0; i < exact.length; i++, classes++) {
                missed += Math.abs(passes(coarse)[i] - exact[i])
                                > coarse.classes().get(Metric.SPEED_TEST_PASS_ERROR, 0, i)
                        ? 1
                        : 0;
            }
        }
        assertThat(missed).isLessThanOrEqualTo(classes / 100);
    }

    private static Threshold threshold(int seed) {
        return seed % 4 == 0 ? Threshold.rate(0.5 + seed % 7) : Threshold.fraction(seed % 4 == 1 ? 1 : 0.8);
    }

    private static double[] passes(Solution solution) {
        return solution.classes().column(Metric.SPEED_TEST_PASS);
    }

    private static void assertNear(double[] actual, double[] expected, double tolerance) {
        assertThat(actual).containsExactly(expected, within(tolerance));
    }

    /** Sums the states in which the rates that the balance function gives leave room for the test on the whole route. */
    private static double[] overStates(Problem problem) {
        int classes = problem.classCount();
        Polytope links = problem.region().polytope().orElseThrow();
        double[] loads = problem.loads();
        double[] limits = problem.rateLimits();
        double[] tests = problem.speedTestRates().orElseThrow();
        double[] balance = new double[(int) Math.pow(MOST_FLOWS, classes)];
        double[] passed = new double[classes];
        double all = 0;
        for (int state = 0; state < balance.length; state++) {
            double[] used = new double[links.constraintCount()];
            double weight = 1;
            balance[state] = state == 0 ? 1 : 0;
            for (int i = 0, stride = 1; i < classes; i++, stride *= MOST_FLOWS) {
                int flows = state / stride % MOST_FLOWS;
                weight *= Math.pow(loads[i], flows);
                if (flows > 0) {
                    balance[state] = Math.max(balance[state], balance[state - stride] / (flows * limits[i]));
                    for (int l : links.route(i).indices()) {
                        used[l] += balance[state - stride];
                    }
                }
            }
            for (int l = 0; l < used.length; l++) {
                balance[state] = Math.max(balance[state], used[l] / links.capacity(l));
            }
            all += weight * balance[state];
            for (int i = 0; i < classes; i++) {
                boolean room = true;
                for (int l : links.route(i).indices()) {
                    room &= used[l] / balance[state] + tests[i] <= links.capacity(l) * (1 + 1e-12);
                }
                passed[i] += room ? weight * balance[state] : 0;
            }
        }
        TruncatedSequence.scale(passed, classes, 1 / all);
        return passed;
    }
}
