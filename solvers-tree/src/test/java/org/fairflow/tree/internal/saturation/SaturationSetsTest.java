package org.fairflow.tree.internal.saturation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.tree.internal.Trees;
import org.junit.jupiter.api.Test;

class SaturationSetsTest {
    @Test
    void followsTheDefiningRecursion() {
        for (int seed = 0; seed < 24; seed++) {
            Network network = RandomNetworks.tree(100 + seed, 1 + seed % 5, 1 + seed % 3, seed % 4 / 3.0, 0.4);
            assertClose(solve(network), DefiningRecursion.throughputs(Problem.of(network)), 1e-11);
        }
    }

    @Test
    void agreesWithConvolutionOnRandomTrees() {
        double[] utilizations = {1e-7, 0.1, 0.5, 0.9, 0.9999};
        for (int seed = 0; seed < 200; seed++) {
            boolean onGrid = seed % 3 > 0;
            Network tree = RandomNetworks.tree(
                    seed, 2 + seed % 9, 1 + seed % (onGrid ? 13 : 7), seed % 4 / 3.0, utilizations[seed % 5]);
            Network network = onGrid ? tree : Trees.offGrid(tree, seed, utilizations[seed % 5]);
            assertClose(solve(network), Trees.solve(network), 1e-10);
        }
    }

    @Test
    void agreesOnClassesWithNoLoad() {
        Network network = Network.builder()
                .link("root", 15)
                .link("a", 7, "root")
                .link("b", 10, "root")
                .link("idle", 9, "root")
                .trafficClass("busy", c -> c.route("a").load(5).rateLimit(2))
                .trafficClass("other", c -> c.route("b").load(6))
                .trafficClass("limited", c -> c.route("a").load(0).rateLimit(5))
                .trafficClass("free", c -> c.route("idle").load(0))
                .build();
        assertClose(solve(network), Trees.solve(network), 1e-12);
    }

    @Test
    void thousandsOfFlowsNeitherOverflowNorCostATinyCongestionItsDigits() {
        Network network = Network.builder()
                .link("l", 3000)
                .trafficClass("c", c -> c.load(2000).rateLimit(1))
                .build();
        double congestion = plan(network).solve().links().get(Metric.CONGESTION, 0, 0);
        double blocking = Trees.erlangB(2000, 3000);
        assertClose(congestion, 2000 * blocking / (1000 + 2000 * blocking), 1e-10);
        assertThat(congestion).isLessThan(1e-90);
    }

    @Test
    void theCostFollowsTheNumberOfSets() {
        assertThat(plan(branches(60, 3)).seconds()).isLessThan(0.1);
        assertThat(plan(branches(60, 30)).seconds()).isGreaterThan(1e6);
        assertThat(plan(branches(60, 3)).automatic()).isFalse();
    }

    @Test
    void declinesWhatItDoesNotCover() {
        assertThat(assess(branches(600, 3))).isInstanceOf(Verdict.Declined.class);
        assertThat(assess(Trees.changed(RandomNetworks.tree(1, 3, 3, 1, 0.5), Sharing.LOSS, r -> r)))
                .isInstanceOf(Verdict.Declined.class);
    }

    private static Network branches(int count, int root) {
        Network.Builder builder = Network.builder().link("root", root);
        for (int b = 0; b < count; b++) {
            String name = "b" + b;
            builder.link(name, 1, "root").trafficClass(name, c -> c.route(name).load(0.001));
        }
        return builder.build();
    }

    private static Verdict assess(Network network) {
        return new SaturationSetsSolver().assess(Problem.of(network), Trees.SCALAR);
    }

    private static Plan plan(Network network) {
        return (Plan) assess(network);
    }

    private static double[] solve(Network network) {
        return Trees.values(plan(network).solve());
    }
}
