package org.fairflow.tree.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.Close;
import org.fairflow.core.testing.ErrorTally;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.tree.internal.pass.Evaluation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoarseGridTest {
    @Test
    void theErrorCoversTheExactThroughput() {
        assertCovered(Sharing.BALANCED, 1e-5);
    }

    @Test
    void theErrorCoversTheExactBlocking() {
        assertCovered(Sharing.LOSS, 0.05);
    }

    private static void assertCovered(Sharing sharing, double meanAllowed) {
        int classes = 0;
        int missed = 0;
        double errors = 0;
        for (int seed = 0; seed < 200; seed++) {
            double limited = sharing == Sharing.LOSS ? 1 : seed % 4 / 3.0;
            Network tree = RandomNetworks.tree(seed, 1 + seed % 9, 2 + seed % 7, limited, 0.5);
            Network network = Trees.changed(Trees.offGrid(tree, seed, 0.3 + seed % 3 * 0.33), sharing, rate -> rate);
            double[] exact = Trees.solve(network);
            TreePlan plan = Trees.plan(network, Trees.SCALAR);
            for (Scheme scheme : plan.trees.schemes) {
                Evaluation coarse = Trees.run(new Scheme.Coarse(Scheme.Grid.exact(scheme.tree()), 1024), plan);
                for (int i = 0; i < scheme.tree().classes.length; i++, classes++) {
                    double expected = exact[scheme.tree().classes[i]];
                    double error = Math.abs(coarse.value(i) - expected);
                    missed += error > coarse.error(i) ? 1 : 0;
                    errors += error / expected;
                }
            }
        }
        assertThat(missed).isLessThanOrEqualTo(classes / 200);
        assertThat(errors / classes).isLessThan(meanAllowed);
    }

    /** Ways to take the whole rates of a tree off their grid. The last two leave many sums of rates just beside a capacity. */
    enum Untidy {
        RANDOM,
        CAPACITIES,
        SHIFTED,
        CONVERTED;

        DoubleUnaryOperator rates(int seed) {
            SplittableRandom random = new SplittableRandom(seed);
            double factor = random.nextDouble(1, 2);
            return rate -> switch (this) {
                case RANDOM -> rate * random.nextDouble(1, 1.2);
                case CAPACITIES -> rate > 5 ? rate + random.nextDouble() : rate;
                case SHIFTED -> rate + Math.PI / 10;
                case CONVERTED -> rate * factor + random.nextDouble(0.003);
            };
        }
    }

    /** No constant was fitted to these seeds. */
    @ParameterizedTest
    @EnumSource
    void theErrorHoldsWithAndWithoutSubscribersWhereverTheRatesLie(Untidy untidy) {
        for (Sharing sharing : List.of(Sharing.BALANCED, Sharing.LOSS)) {
            ErrorTally tally = new ErrorTally();
            for (int seed = 9000; seed < 9200; seed++) {
                double limited = sharing == Sharing.LOSS ? 1 : 0.8;
                Network tree = seed % 2 == 0
                        ? SubscriberLinesTest.random(seed / 2, sharing)
                        : RandomNetworks.tree(seed, 1 + seed % 9, 2 + seed % 7, limited, 0.3 + seed % 3 * 0.32);
                Network network = Trees.changed(tree, sharing, untidy.rates(seed));
                double[] exact = Trees.solveSparse(network);
                Solution coarse = Trees.solveBy(network, own -> new Scheme.Coarse(Scheme.Grid.exact(own), 1024));
                for (int i = 0; i < exact.length; i++) {
                    tally.add(Trees.values(coarse)[i], coarse.classes().get(Metric.ERROR, 0, i), exact[i], 0);
                }
            }
            tally.assertHolds(untidy + " rates under " + sharing);
        }
    }

    @Test
    void pastTheBudgetTheAnswerIsApproximateAndSaysSo() {
        Network network = Trees.access(4, 8, 0.9, 49, 101, 299, 1000);
        TreePlan plan = Trees.plan(network, Trees.SCALAR.withBudget(Duration.ofMillis(4)));
        Solution solution = plan.solve();
        assertThat(plan.seconds()).isLessThanOrEqualTo(0.004);
        assertThat(plan.expectedError()).isPositive();
        assertThat(solution.accuracy(0)).isEqualTo(Accuracy.APPROXIMATE);
        double[] exact = Trees.solve(network);
        for (int i = 0; i < exact.length; i++) {
            assertThat(solution.classes().get(Metric.ERROR, 0, i))
                    .isBetween(Math.abs(Trees.values(solution)[i] - exact[i]), 0.01 * exact[i]);
        }
    }

    @Test
    void aSmallLinkKeepsItsDetailBesideALargeOne() {
        Network network = Network.builder()
                .link("root", 1e9 * Math.PI)
                .link("small", Math.PI, "root")
                .trafficClass("a", c -> c.route("small").load(1).rateLimit(Math.sqrt(0.5)))
                .trafficClass("b", c -> c.route("small").load(1).rateLimit(Math.E / 2))
                .trafficClass("bulk", c -> c.route("root").load(1e9).rateLimit(1e8 * Math.E))
                .build();
        TreePlan plan = Trees.plan(network, Trees.SCALAR);
        Evaluation coarse = Trees.run(
                new Scheme.Coarse(Scheme.Grid.exact(plan.trees.schemes.get(0).tree()), 4096), plan);
        double[] exact = Trees.solve(network);
        for (int i = 0; i < exact.length; i++) {
            assertThat(coarse.error(i)).isBetween(Math.abs(coarse.value(i) - exact[i]), 1e-3 * exact[i]);
        }
    }

    /** Adding one number to every rate leaves many sums of rates just beside a capacity, where the estimate is weakest. */
    @Test
    void aCoarseGridThatClaimsAToleranceMeetsIt() {
        int claims = 0;
        for (int seed = 0; seed < 150; seed++) {
            Network tree = RandomNetworks.tree(seed, 2 + seed % 5, 2 + seed % 6, 0.8, 0.1 + seed % 5 * 0.22);
            Network network = Trees.changed(tree, Sharing.BALANCED, rate -> rate + Math.PI / 10);
            double[] exact = Trees.solve(network);
            TreePlan plan = Trees.plan(network, Trees.SCALAR);
            for (Scheme scheme : plan.trees.schemes) {
                Evaluation coarse = Trees.run(new Scheme.Coarse(Scheme.Grid.exact(scheme.tree()), 256), plan);
                for (double tolerance = 1e-3; coarse.converged(tolerance); tolerance /= 10, claims++) {
                    for (int i = 0; i < scheme.tree().classes.length; i++) {
                        Close.assertClose(coarse.value(i), exact[scheme.tree().classes[i]], tolerance);
                    }
                }
            }
        }
        assertThat(claims).isGreaterThan(150);
    }
}
