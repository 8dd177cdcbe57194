package org.fairflow.tree.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fairflow.core.Kernel;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;

class TreeSolverTest {
    @Test
    void givesThePapersConstantForThreeBranches() {
        Network network = Network.builder()
                .link("root", 6)
                .link("a", 4, "root")
                .link("b", 3, "root")
                .link("c", 2, "root")
                .trafficClass("a", c -> c.route("a").load(1.5))
                .trafficClass("b", c -> c.route("b").load(1))
                .trafficClass("c", c -> c.route("c").load(0.5))
                .build();
        double expected =
                ((1 - 1.5 / 6) / (1 - 1.5 / 4) + (1 - 1.5 / 6) / ((1 - 1.0 / 3) * (1 - 0.5 / 2)) - 1) / (1 - 3.0 / 6);
        assertClose(Math.exp(TreeProbe.logNormalization(Trees.plan(network, Trees.SCALAR))), expected, 1e-13);
    }

    @Test
    void recognisesFullRoutesSeparateTreesUnusedLinksAndCosts() {
        Network network = Network.builder()
                .link("leaf", 0.3)
                .link("unused", 1)
                .link("apart", 2)
                .link("root", 5)
                .trafficClass(
                        "a",
                        c -> c.routes(Route.withCosts(Map.of("leaf", 0.2, "root", 2.0)))
                                .load(0.3))
                .trafficClass(
                        "b",
                        c -> c.routes(Route.withCosts(Map.of("root", 3.0)))
                                .load(0.2)
                                .rateLimit(0.4))
                .trafficClass("c", c -> c.route("apart").load(0.5).rateLimit(0.7))
                .build();
        assertClose(Trees.solve(network), DefiningRecursion.throughputs(Problem.of(network)), 1e-12);
    }

    @Test
    void solvesTheCutsOfAClassThatSplitsItsPackets() {
        Network network = Network.builder()
                .link("p", 2)
                .link("q", 3)
                .trafficClass("own", c -> c.route("p").load(0.7))
                .trafficClass(
                        "split",
                        c -> c.routes(Route.of("p"), Route.of("q")).load(1.1).rateLimit(1.5))
                .build();
        Polytope cuts = new Polytope(
                List.of("p", "p and q"),
                new double[] {2, 5},
                List.of(
                        new SparseVector(new int[] {0, 1}, new double[] {1, 1}),
                        new SparseVector(new int[] {1}, new double[] {1})));
        Problem problem = Problem.of(network, draft -> cuts);
        Solution solution = ((Plan) new TreeSolver().assess(problem, Trees.SCALAR)).solve();
        assertClose(Trees.values(solution), DefiningRecursion.throughputs(problem), 1e-12);
    }

    @Test
    void declinesCrossingRoutesAndUnevenCostsByName() {
        Network.Builder line = Network.builder()
                .link("x", 1)
                .link("y", 1)
                .trafficClass("both", c -> c.route("x", "y").load(0.1));
        assertThat(refusal(line.trafficClass("x", c -> c.route("x").load(0.1))
                        .trafficClass("y", c -> c.route("y").load(0.1))))
                .contains("link 'x'", "link 'y'", "not a tree");
        assertThat(refusal(Network.builder()
                        .link("x", 1)
                        .link("y", 1)
                        .trafficClass("a", c -> c.route("x", "y").load(0.1))
                        .trafficClass(
                                "b",
                                c -> c.routes(Route.withCosts(Map.of("x", 1.0, "y", 2.0)))
                                        .load(0.1))))
                .contains("link 'x'", "link 'y'", "costs");
    }

    @Test
    void aClassWithNoLoadGetsItsThroughputBeyondTheTrimmedTails() {
        for (double load : new double[] {0, 1e-30, 300, 5000}) {
            Network network = Network.builder()
                    .link("root", 9000)
                    .link("a", 8000, "root")
                    .link("b", 6000, "root")
                    .link("idle", 7000, "root")
                    .trafficClass("small", c -> c.route("a").load(load).rateLimit(10))
                    .trafficClass("other", c -> c.route("b").load(load / 2).rateLimit(20))
                    .trafficClass("large", c -> c.route("a").load(0).rateLimit(7500))
                    .trafficClass("medium", c -> c.route("b").load(0).rateLimit(3000))
                    .trafficClass("free", c -> c.route("idle").load(0))
                    .build();
            assertClose(Trees.solve(network), Trees.solveSparse(network), 1e-12);
        }
    }

    @Test
    void theUnitOfTheRatesDoesNotMatter() {
        Network network = RandomNetworks.tree(5, 9, 12, 0.6, 0.9);
        double[] expected = Trees.solve(network);
        for (double unit : new double[] {1e-90, 1e-7, 0.1, 1e12, 1e90}) {
            Network scaled = Trees.changed(network, Sharing.BALANCED, rate -> rate * unit)
                    .scaled(unit);
            assertClose(
                    Arrays.stream(Trees.solve(scaled)).map(rate -> rate / unit).toArray(), expected, 1e-12);
        }
    }

    @Test
    void aLoneLinkKeepsTheDigitsOfATinyCongestion() {
        Network network = Network.builder()
                .link("l", 100_000.5)
                .trafficClass("c", c -> c.load(92_000).rateLimit(1))
                .build();
        double inflow = 92_000 * Trees.erlangB(92_000, 100_000);
        assertClose(congestion(network), inflow / (inflow + 8000.5), 1e-10);
    }

    @Test
    void aLoneLinkWithNoCommonGridHasItsCongestion() {
        Network network = Network.builder()
                .link("l", 10 * Math.PI)
                .trafficClass("a", c -> c.load(0.1).rateLimit(Math.sqrt(2)))
                .trafficClass("b", c -> c.load(0.2).rateLimit(Math.E))
                .build();
        double[] blocking = DefiningRecursion.blocking(Problem.of(network));
        double inflow = 0.1 * blocking[0] + 0.2 * blocking[1];
        assertClose(congestion(network), inflow / (inflow + 10 * Math.PI - 0.3), 1e-11);
        assertClose(Trees.solve(network), DefiningRecursion.throughputs(Problem.of(network)), 1e-12);
    }

    @Test
    void aLongParkingLotFollowsItsClosedForm() {
        int links = 1500;
        Network.Builder builder = Network.builder().link("l0", links + 1);
        double[] expected = new double[links];
        double delay = 0;
        for (int l = 0; l < links; l++) {
            String name = "l" + l;
            if (l > 0) {
                builder.link(name, links + 1 - l, "l" + (l - 1));
            }
            builder.trafficClass(name, c -> c.route(name).load(0.5));
            // Each link adds 1/(C - load), less the same with its parent's capacity.
            double slack = links + 1 - l - 0.5 * (links - l);
            delay += 1 / slack - (l == 0 ? 0 : 1 / (slack + 1));
            expected[l] = 1 / delay;
        }
        assertClose(Trees.solve(builder.build()), expected, 1e-10);
    }

    @Test
    void aChainOfAHundredThousandLinksIsItsNarrowest() {
        Network.Builder builder = Network.builder().link("l0", 50);
        for (int l = 1; l < 100_000; l++) {
            builder.link("l" + l, 10 + Math.abs(l - 60_000) % 977, "l" + (l - 1));
        }
        assertClose(
                Trees.solve(builder.trafficClass("c", c -> c.route("l99999").load(4))
                        .build())[0],
                6,
                1e-14);
    }

    @Test
    void neitherTheKernelNorTheThreadsChangeABit() {
        Network tree = Trees.access(3, 6, 0.9, 49, 101, 299, 1000);
        Network loss = Trees.changed(Trees.access(3, 6, 1.4, 48, 100, 300), Sharing.LOSS, rate -> rate);
        for (Network network : List.of(tree, loss, Trees.offGrid(RandomNetworks.tree(2, 14, 14, 0.2, 0.5), 2, 0.9))) {
            Solution scalar = Trees.plan(network, Trees.SCALAR).solve();
            Solution simd =
                    Trees.plan(network, Trees.SCALAR.withKernel(Kernel.SIMD)).solve(3);
            assertThat(scalar.kernel()).isEqualTo(Kernel.SCALAR);
            assertThat(simd.kernel()).isEqualTo(Kernel.SIMD);
            assertThat(Trees.values(simd)).isEqualTo(Trees.values(scalar));
        }
    }

    @Test
    void manySeparateTreesAreSharedAmongThreads() {
        Network.Builder builder = Network.builder();
        double[] expected = new double[20_000];
        for (int l = 0; l < expected.length; l++) {
            String name = "l" + l;
            builder.link(name, 2 + l).trafficClass(name, c -> c.route(name).load(1));
            expected[l] = 1 + l;
        }
        TreePlan plan = Trees.plan(builder.build(), Trees.SCALAR);
        assertClose(Trees.values(plan.solve(3)), expected, 1e-14);
    }

    private static double congestion(Network network) {
        return Trees.plan(network, Trees.SCALAR).solve().links().get(Metric.CONGESTION, 0, 0);
    }

    private static String refusal(Network.Builder builder) {
        return ((Verdict.Declined) new TreeSolver().assess(Problem.of(builder.build()), Trees.SCALAR)).reason();
    }
}
