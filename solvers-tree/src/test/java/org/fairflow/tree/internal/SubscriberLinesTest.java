package org.fairflow.tree.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.List;
import java.util.SplittableRandom;
import org.fairflow.core.Kernel;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;

class SubscriberLinesTest {
    @Test
    void linesAreLeafLinks() {
        for (int seed = 0; seed < 400; seed++) {
            Network network = random(seed, Sharing.BALANCED);
            double[] expected = firstOfEach(network, Trees.solve(writtenOut(network)));
            assertClose(Trees.values(Trees.solveBy(network, Scheme.Grid::exact)), expected, 1e-10);
            assertClose(Trees.solveSparse(network), expected, 1e-10);
        }
    }

    /** A line is refused a flow while it is busy, which is no attempt, or while it is idle and the rest has no room. */
    @Test
    void underLossAnAttemptComesFromAnIdleLine() {
        for (int seed = 0; seed < 300; seed++) {
            Network network = random(seed, Sharing.LOSS);
            double[] grid = Trees.values(Trees.solveBy(network, Scheme.Grid::exact));
            double[] sparse = Trees.solveSparse(network);
            for (int i = 0; i < grid.length; i++) {
                double expected = Trees.solve(withAnIdleLine(network, i))[0];
                assertClose(grid[i], expected, 1e-10);
                assertClose(sparse[i], expected, 1e-10);
            }
        }
    }

    @Test
    void aLoneLossLinkFollowsEngsetsFormula() {
        for (int lines : new int[] {30, 31, 400, 2_000_000_000}) {
            for (double erlangs : new double[] {1e-3, 12, 29.9}) {
                Network network = Network.builder()
                        .sharing(Sharing.LOSS)
                        .link("l", 30)
                        .trafficClass(
                                "c", c -> c.subscribers(lines).load(erlangs).rateLimit(1))
                        .build();
                double odds = erlangs / (lines - erlangs);
                double blocking = 1;
                for (int k = 1; k <= 30; k++) {
                    double offered = (lines - k) * odds * blocking;
                    blocking = offered / (k + offered);
                }
                assertClose(Trees.values(Trees.solveBy(network, Scheme.Grid::exact))[0], blocking, 1e-11);
                assertClose(Trees.solveSparse(network)[0], blocking, 1e-11);
            }
        }
    }

    @Test
    void aBillionLinesAreAllButPoissonAndCostNoMore() {
        Network plain = Trees.access(2, 3, 0.9, 49, 101, 299, 1000);
        Network.Builder builder = Trees.linksOf(plain, rate -> rate);
        for (TrafficClass old : plain.classes()) {
            builder.trafficClass(
                    old.name(),
                    c -> c.routes(old.routes())
                            .load(old.load())
                            .rateLimit(old.rateLimit().orElseThrow())
                            .subscribers(2_000_000_000));
        }
        assertClose(Trees.solve(builder.build()), Trees.solve(plain), 1e-7);
        assertThat(Trees.plan(builder.build(), Trees.SCALAR).seconds())
                .isLessThan(1.5 * Trees.plan(plain, Trees.SCALAR).seconds());
    }

    /** These take the recursion in vectors, its rescaling, and the FFT for the heavy lines. */
    @Test
    void largeLinksAgreeWithTheDistinctDemands() {
        for (double busy : new double[] {1e-7, 0.05, 0.42, 0.44, 0.9, 0.99999}) {
            int lines = (int) Math.min(1e6, 150 / busy);
            Network network = Network.builder()
                    .link("l", 4601)
                    .trafficClass("a", c -> c.subscribers(lines, 9 * busy).rateLimit(9))
                    .trafficClass("b", c -> c.subscribers(lines, 18 * busy).rateLimit(18))
                    .trafficClass("free", c -> c.load(100).rateLimit(900))
                    .build();
            Solution grid = Trees.solveBy(network, Scheme.Grid::exact);
            assertSameLink(grid, Trees.solveBy(network, Trees::sparse));
            assertThat(Trees.values(Trees.plan(network, Trees.SCALAR.withKernel(Kernel.SIMD))
                            .solve()))
                    .isEqualTo(Trees.solve(network));
        }
    }

    @Test
    void aLoneLinkKeepsTheDigitsOfItsCongestion() {
        for (int lines : new int[] {101, 150, 1000}) {
            for (double load : new double[] {0.5, 40, 95}) {
                Network network = Network.builder()
                        .link("l", 100)
                        .trafficClass("c", c -> c.subscribers(lines).load(load).rateLimit(1))
                        .build();
                double odds = load / (lines - load);
                double[] p = new double[lines + 1];
                p[0] = 1;
                double mass = 1;
                double excess = 0;
                for (int k = 1; k <= lines; k++) {
                    p[k] = p[k - 1] * odds * (lines - k + 1) / k;
                    mass += k <= 100 ? p[k] : 0;
                    excess += k > 100 ? (k - load) * p[k] / (100 - load) : 0;
                }
                Solution grid = Trees.solveBy(network, Scheme.Grid::exact);
                assertClose(grid.links().get(Metric.CONGESTION, 0, 0), excess / (mass + excess), 1e-10);
                // A flow has its full rate if its line is idle and at most 99 others are busy.
                double served = 0;
                for (int k = 0; k < 100; k++) {
                    served += p[k] * (lines - k) / lines;
                }
                assertClose(grid.links().get(Metric.WAITING, 0, 0), 1 - served / (mass + excess), 1e-10);
                assertSameLink(grid, Trees.solveBy(network, Trees::sparse));
            }
        }
    }

    @Test
    void aBatchGivesAPointTheSameResultsTwice() {
        Network network = Network.builder()
                .link("l", 2001)
                .trafficClass("a", c -> c.subscribers(300, 0.5).rateLimit(7))
                .trafficClass("b", c -> c.subscribers(40, 9).rateLimit(11))
                .trafficClass("c", c -> c.subscribers(90, 1).rateLimit(30))
                .build();
        TreePlan plan = Trees.plan(network, Trees.SCALAR);
        Solution solution = Solution.of(Problem.of(network));
        BatchSolver batch = plan.batching().solver();
        batch.solveLoads(plan.loads, 1, solution);
        batch.solveLoads(plan.loads, 1, solution);
        assertThat(plan.trees.schemes.get(0)).isInstanceOf(Scheme.Grid.class);
        assertSameLink(solution, Trees.solveBy(network, Trees::sparse));
    }

    private static void assertSameLink(Solution actual, Solution expected) {
        assertClose(Trees.values(actual), Trees.values(expected), 1e-10);
        for (Metric metric : List.of(Metric.CONGESTION, Metric.WAITING)) {
            assertClose(actual.links().get(metric, 0, 0), expected.links().get(metric, 0, 0), 1e-10);
        }
    }

    /** Returns a tree in which most classes with a limit are lines, from nearly idle to nearly always busy. */
    static Network random(int seed, Sharing sharing) {
        SplittableRandom random = new SplittableRandom(seed);
        Network tree = RandomNetworks.tree(
                seed, 1 + seed % 6, 1 + seed % 7, sharing == Sharing.LOSS ? 1 : 0.8, 0.1 + seed % 5 * 0.22);
        Network.Builder builder = Trees.linksOf(tree, rate -> rate).sharing(sharing);
        for (TrafficClass old : tree.classes()) {
            builder.trafficClass(old.name(), c -> {
                c.routes(old.routes()).load(old.load());
                old.rateLimit().ifPresent(limit -> {
                    c.rateLimit(limit);
                    if (random.nextInt(5) > 0) {
                        c.subscribers((int) (old.load() / limit) + 1 + random.nextInt(2) * random.nextInt(12));
                    }
                });
            });
        }
        return builder.build();
    }

    static Network writtenOut(Network network) {
        Network.Builder builder = Trees.linksOf(network, rate -> rate);
        for (TrafficClass old : network.classes()) {
            int lines = old.subscribers().orElse(0);
            if (lines == 0) {
                Trees.copy(old, rate -> rate, builder);
            }
            addLines(old, lines, false, builder);
        }
        return builder.build();
    }

    /** Returns the written-out loss network in which class 0 is an attempt by the given class. */
    private static Network withAnIdleLine(Network network, int trafficClass) {
        Network.Builder builder = Trees.linksOf(network, rate -> rate);
        TrafficClass asking = network.classes().get(trafficClass);
        builder.trafficClass(
                "attempt",
                c -> c.routes(asking.routes())
                        .load(0)
                        .rateLimit(asking.rateLimit().orElseThrow()));
        for (TrafficClass old : network.classes()) {
            int lines = old.subscribers().orElse(0);
            if (lines == 0) {
                Trees.copy(old, rate -> rate, builder);
            }
            addLines(old, old.name().equals(asking.name()) ? lines - 1 : lines, true, builder);
        }
        return builder.build();
    }

    private static void addLines(TrafficClass old, int count, boolean loss, Network.Builder builder) {
        for (int k = 0; k < count; k++) {
            String name = old.name() + "line" + k;
            double rate = old.rateLimit().orElseThrow();
            double load = old.load() / old.subscribers().orElseThrow();
            builder.link(
                            name,
                            rate,
                            old.routes().get(0).costs().keySet().iterator().next())
                    .trafficClass(
                            name, c -> c.route(name).rateLimit(rate).load(loss ? load / (1 - load / rate) : load));
        }
    }

    private static double[] firstOfEach(Network network, double[] byLine) {
        double[] values = new double[network.classes().size()];
        for (int i = 0, line = 0;
                i < values.length;
                line += network.classes().get(i++).subscribers().orElse(1)) {
            values[i] = byLine[line];
        }
        return values;
    }
}
