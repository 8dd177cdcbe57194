package org.fairflow.core.internal.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.SplittableRandom;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.core.testing.DefiningRecursion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossSumTest {
    @Test
    void ringsMatchTheSumOverEveryState() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            Network.Builder builder = Network.builder().sharing(Sharing.LOSS);
            for (int l = 0; l < 4; l++) {
                builder.link("l" + l, random.nextInt(4, 16) / 10.0);
            }
            for (int i = 0; i < 5; i++) {
                String[] route = {"l" + i % 4, "l" + (i + 1) % 4};
                double load = random.nextInt(5) == 0 ? 0 : Math.pow(10, random.nextDouble(-3, 1));
                double rate = random.nextInt(1, 7) / 10.0;
                builder.trafficClass("c" + i, c -> c.route(route).load(load).rateLimit(rate));
            }
            Network network = builder.build();
            assertClose(blocking(network), DefiningRecursion.blocking(Problem.of(network)), 1e-11);
        }
    }

    @ParameterizedTest
    @CsvSource({"10, 5", "200, 20", "100000, 99000", "100000, 1000000"})
    void oneLinkGivesErlangsFormula(int circuits, double erlangs) {
        double erlangB = 1;
        for (int n = 1; n <= circuits; n++) {
            erlangB = erlangs * erlangB / (n + erlangs * erlangB);
        }
        Network network = Network.builder()
                .sharing(Sharing.LOSS)
                .link("l", circuits)
                .trafficClass("a", c -> c.load(erlangs).rateLimit(1))
                .build();
        assertClose(blocking(network)[0], erlangB, 1e-10);
    }

    @Test
    void aNetworkWithTooManyStatesSaysSo() {
        Network.Builder builder = Network.builder().sharing(Sharing.LOSS);
        for (int i = 0; i < 10; i++) {
            String[] route = {"l" + i, "l" + (i + 1) % 10};
            builder.link(route[0], 100)
                    .trafficClass("c" + i, c -> c.route(route).load(40).rateLimit(1));
        }
        assertThat(new StateSpaceSolver().assess(Problem.of(builder.build()), Options.defaults()))
                .isInstanceOf(Verdict.Declined.class);
    }

    private static double[] blocking(Network network) {
        Solution solution = Cases.plan(network, Options.defaults()).solve();
        assertThat(solution.accuracy(0)).isEqualTo(Accuracy.EXACT);
        return solution.classes().column(Metric.BLOCKING);
    }
}
