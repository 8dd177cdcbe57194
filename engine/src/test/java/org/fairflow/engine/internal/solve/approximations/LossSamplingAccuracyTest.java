package org.fairflow.engine.internal.solve.approximations;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.SplittableRandom;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.testing.ErrorTally;
import org.fairflow.engine.Fairflow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The intervals of {@code monte-carlo} on loss networks, on seeds that nothing was fitted to. */
class LossSamplingAccuracyTest {
    private static final Options SAMPLED = Options.defaults()
            .withMethod(Method.MONTE_CARLO)
            .withPrecision(0.05)
            .withBudget(Duration.ofMillis(150))
            .withThreads(1);

    @ParameterizedTest
    @CsvSource({"LARGE_TREE, 8", "RING, 40", "WIDE_FLOWS, 40"})
    void theErrorHolds(LossShape shape, int count) {
        ErrorTally tally = new ErrorTally();
        for (int seed = 9000; seed < 9000 + count; seed++) {
            Network network = shape.network(seed, new SplittableRandom(~seed));
            Result exact = Fairflow.solve(network);
            assertThat(exact.accuracy()).isEqualTo(Accuracy.EXACT);
            for (Figures sampled :
                    Fairflow.solve(network, SAMPLED.withSeed(seed)).classes()) {
                tally.add(
                        sampled.get(Metric.BLOCKING),
                        sampled.get(Metric.BLOCKING_ERROR),
                        exact.trafficClass(sampled.name()).get(Metric.BLOCKING),
                        0);
            }
        }
        tally.assertHolds(shape.toString());
    }
}
