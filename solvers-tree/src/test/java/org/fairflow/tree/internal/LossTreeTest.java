package org.fairflow.tree.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.testing.DefiningRecursion;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;

class LossTreeTest {
    /** A branch within one unit of the root fills only if the other is all but empty, which is too rare to show. */
    @Test
    void twoLargeBranchesFollowErlangsFormulaAtAnyLoad() {
        for (double erlangs : new double[] {14_000, 16_000, 20_000, 1e8}) {
            Network network = Network.builder()
                    .sharing(Sharing.LOSS)
                    .link("root", 18_000)
                    .link("a", 17_999, "root")
                    .link("b", 17_999, "root")
                    .trafficClass("a", c -> c.route("a").load(0.3 * erlangs).rateLimit(1))
                    .trafficClass("b", c -> c.route("b").load(0.7 * erlangs).rateLimit(1))
                    .build();
            double expected = Trees.erlangB(erlangs, 18_000);
            assertClose(Trees.solve(network), new double[] {expected, expected}, 1e-10);
        }
    }

    @Test
    void thousandsOfSmallBranchesFollowEngsetsFormula() {
        int sources = 3000;
        int servers = 1000;
        for (double erlangs : new double[] {0.1, 0.5, 1e4}) {
            Network.Builder builder = Network.builder().sharing(Sharing.LOSS).link("root", servers);
            for (int s = 0; s < sources; s++) {
                String name = "s" + s;
                builder.link(name, 1, "root")
                        .trafficClass(name, c -> c.route(name).load(erlangs).rateLimit(1));
            }
            builder.trafficClass("probe", c -> c.route("root").load(0).rateLimit(1));
            double full = 1;
            for (int k = 1; k <= servers; k++) {
                double offered = (sources - k + 1) * erlangs * full;
                full = offered / (k + offered);
            }
            assertClose(Trees.solve(builder.build())[sources], full, 1e-10);
        }
    }

    @Test
    void theGridAgreesWithTheDistinctDemandsOverHundredsOfDecades() {
        for (int seed = 0; seed < 40; seed++) {
            Network tree = RandomNetworks.tree(seed, 2 + seed % 6, 2 + seed % 7, 1, 0.5);
            Network network = Trees.changed(tree, Sharing.LOSS, rate -> rate > 5 ? 10 * rate : rate)
                    .scaled(new double[] {1, 10, 40, 1e4, 1e80}[seed % 5]);
            double[] expected = Trees.solveSparse(network);
            double[] actual = Trees.solve(network);
            for (int i = 0; i < expected.length; i++) {
                assertClose(actual[i] + 1e-300, expected[i] + 1e-300, 1e-11);
            }
        }
    }

    @Test
    void decimalLimitsFillALinkAndALimitAboveItIsAlwaysBlocked() {
        Network network = Network.builder()
                .sharing(Sharing.LOSS)
                .link("root", 0.7)
                .link("a", 0.3, "root")
                .trafficClass("small", c -> c.route("a").load(0.2).rateLimit(0.1))
                .trafficClass("large", c -> c.route("a").load(0.2).rateLimit(0.4))
                .trafficClass("above", c -> c.route("root").load(0.2).rateLimit(0.2))
                .build();
        double[] expected = DefiningRecursion.blocking(Problem.of(network));
        assertClose(Trees.solve(network), expected, 1e-13);
        assertClose(Trees.solveSparse(network), expected, 1e-13);
        assertThat(Trees.solve(network)[1]).isEqualTo(1);
    }
}
