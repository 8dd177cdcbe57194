package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fairflow.core.Accuracy;
import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.Sharing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Subscribers on equal paths, against the same network with each line written as a link. */
class SpreadSubscribersTest {
    private static final Options DEFINITION =
            Options.defaults().withMethod(Method.STATE_SPACE).withTolerance(1e-3);

    @ParameterizedTest
    @CsvSource({"1, 0.5, 1.2, 1", "1, 0.3, 9, 0.6", "2, 0.15, 1.3, 1.1", "2, 0.3, 1.9, 7", "2, 0.05, 1.1, 0.8"})
    void errorsCoverTheThroughputs(int lines, double load, double shared, double branch) {
        Result result = Fairflow.solve(spread(lines, load, shared, branch).build());
        Result truth = Fairflow.solve(written(lines, load, shared, branch).build(), DEFINITION);
        assertThat(result.accuracy()).isEqualTo(Accuracy.APPROXIMATE);
        for (Figures figures : result.classes()) {
            double expected = truth.throughput(figures.name());
            assertThat(figures.get(Metric.THROUGHPUT))
                    .isCloseTo(expected, within(figures.get(Metric.ERROR) + 1e-3))
                    .isCloseTo(expected, within(0.15 * expected));
        }
    }

    @Test
    void linesOnAnIdleNetworkAreSlowedByAllTheirOwnFlows() {
        Figures figures =
                Fairflow.solve(spread(3, 0.4, 100, 100).build()).classes().get(1);
        assertThat(figures.get(Metric.THROUGHPUT)).isCloseTo(0.6, within(1e-6));
        assertThat(figures.get(Metric.ERROR)).isLessThan(1e-6);
    }

    @Test
    void errorsCoverTheBlocking() {
        Figures other = Fairflow.solve(
                        spread(4, 0.2, 3, 2).sharing(Sharing.LOSS).build(),
                        Options.defaults().withPrecision(0.05))
                .classes()
                .get(0);
        Result truth =
                Fairflow.solve(written(4, 0.2 / 0.8, 3, 2).sharing(Sharing.LOSS).build());
        assertThat(other.get(Metric.BLOCKING))
                .isCloseTo(truth.classes().get(0).get(Metric.BLOCKING), within(other.get(Metric.BLOCKING_ERROR)));
    }

    private static Network.Builder spread(int lines, double load, double shared, double branch) {
        return core(shared, branch)
                .trafficClass(
                        "line0",
                        c -> c.endpoints("a", "c")
                                .rateLimit(1)
                                .subscribers(lines)
                                .load(lines * load));
    }

    private static Network.Builder written(int lines, double load, double shared, double branch) {
        Network.Builder network = core(shared, branch);
        for (int k = 0; k < lines; k++) {
            String home = "home" + k;
            network.between(home, "a", l -> l.capacity(1))
                    .trafficClass(
                            "line" + k, c -> c.endpoints(home, "c").rateLimit(1).load(load));
        }
        return network;
    }

    private static Network.Builder core(double shared, double branch) {
        return Network.builder()
                .between("a", "b", l -> l.capacity(shared))
                .between("b", "c", l -> l.capacity(branch).metric(2))
                .between("b", "d", l -> l.capacity(branch))
                .between("d", "c", l -> l.capacity(branch))
                .trafficClass("other", c -> c.endpoints("a", "d").rateLimit(1).load(0.1));
    }
}
