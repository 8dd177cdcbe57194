package org.fairflow.tree.internal;

import static org.fairflow.core.testing.Close.assertClose;

import java.util.Map;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;

class RandomTreesTest {
    @Test
    void throughputsFollowTheDefiningRecursion() {
        for (int seed = 0; seed < 40; seed++) {
            Network network = RandomNetworks.tree(seed, 1 + seed % 5, 1 + seed % 3, seed % 4 / 3.0, 0.4);
            if (seed % 2 == 1) {
                network = Trees.offGrid(network, seed, 0.4);
            }
            assertClose(Trees.solve(network), DefiningRecursion.throughputs(Problem.of(network)), 1e-11);
        }
    }

    @Test
    void blockingsFollowTheSumOverStates() {
        for (int seed = 0; seed < 120; seed++) {
            Network tree = RandomNetworks.tree(seed, 1 + seed % 5, 1 + seed % 4, 1, 0.5);
            Network network = Trees.changed(seed % 3 == 0 ? Trees.offGrid(tree, seed, 0.5) : tree, Sharing.LOSS, r -> r)
                    .scaled(Math.pow(30, seed % 7 - 3));
            double[] expected = DefiningRecursion.blocking(Problem.of(network));
            assertClose(Trees.solve(network), expected, 1e-11);
            assertClose(Trees.solveSparse(network), expected, 1e-11);
        }
    }

    /** Deep trees have links too small for their own classes, whose only demand is then a child's. */
    @Test
    void theLossGridAgreesWithTheDistinctDemandsOnDeepTrees() {
        for (int seed = 0; seed < 1000; seed++) {
            Network tree = RandomNetworks.tree(seed, 5 + seed % 12, 2 + seed % 11, 1, 0.1 + seed % 3);
            Network network = Trees.changed(tree, Sharing.LOSS, rate -> rate);
            assertClose(Trees.solve(network), Trees.solveSparse(network), 1e-12);
        }
    }

    @Test
    void theGridAgreesWithTheDistinctDemandsWithOneCapacityOffIt() {
        double[] utilizations = {1e-9, 0.05, 0.6, 0.95, 0.9999};
        for (int seed = 0; seed < 300; seed++) {
            Network tree = RandomNetworks.tree(seed, 2 + seed % 17, 1 + seed % 23, seed % 4 / 3.0, 0.5);
            int link = seed % tree.links().size();
            Network moved = tree.withCapacities(
                    Map.of("l" + link, tree.links().get(link).capacity() + Math.PI / 7));
            Network network = RandomNetworks.atUtilization(moved, utilizations[seed % 5]);
            assertClose(Trees.solve(network), Trees.solveSparse(network), 1e-10);
        }
    }

    @Test
    void trimmingAndTheFftKeepTheDigits() {
        for (double utilization : new double[] {1e-6, 0.3, 0.9, 0.999999}) {
            Network network = Trees.access(2, 3, utilization, 49, 101, 299, 1000);
            assertClose(Trees.solve(network), Trees.solveSparse(network), 1e-11);
        }
    }

    @Test
    void theFftKeepsTheDigitsWhenEveryLinkIsAllButSaturated() {
        double slack = 1e-8;
        Network.Builder builder = Network.builder().link("root", 2700 * (1 - slack / 2));
        for (int b = 0; b < 3; b++) {
            String name = "b" + b;
            builder.link(name, 900, "root")
                    .trafficClass(
                            name + "small",
                            c -> c.route(name).load(450 * (1 - slack)).rateLimit(7))
                    .trafficClass(
                            name + "large",
                            c -> c.route(name).load(450 * (1 - slack)).rateLimit(30));
        }
        assertClose(Trees.solve(builder.build()), Trees.solveSparse(builder.build()), 1e-11);
    }
}
