package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.Sharing;
import org.fairflow.core.Threshold;
import org.junit.jupiter.api.Test;

/** Holds the simulator, which follows each subscriber's line, against methods that never see one. */
class SimulatedSubscribersTest {
    private static final Options SIMULATION =
            Options.defaults().withMethod(Method.SIMULATION).withPrecision(0.01).withThreads(1);

    /** Two half-widths are about four standard deviations. */
    private static void assertCovers(Figures simulated, Metric metric, Metric error, double exact) {
        assertThat(simulated.get(error)).isPositive().isLessThan(0.02 * exact);
        assertThat(simulated.get(metric))
                .as("%s of %s", metric, simulated.name())
                .isCloseTo(exact, within(2 * simulated.get(error)));
    }

    private static Network.Builder pon() {
        return Network.builder()
                .speedTest(Threshold.fraction(0.8))
                .link("pon", 2488)
                .trafficClass("gig", c -> c.route("pon").rateLimit(1000).subscribers(64, 20))
                .trafficClass("basic", c -> c.route("pon").rateLimit(300).subscribers(12, 6));
    }

    @Test
    void onePonMatchesItsLinesWrittenOutAsLeafLinks() {
        Result result = Fairflow.solve(pon().build(), SIMULATION);
        assertCovers(result.trafficClass("gig"), Metric.THROUGHPUT, Metric.ERROR, 756.945165482537);
        assertCovers(result.trafficClass("basic"), Metric.THROUGHPUT, Metric.ERROR, 276.541031002569);
        assertCovers(
                result.trafficClass("gig"), Metric.SPEED_TEST_PASS, Metric.SPEED_TEST_PASS_ERROR, 0.566879021091289);
        assertCovers(
                result.trafficClass("basic"), Metric.SPEED_TEST_PASS, Metric.SPEED_TEST_PASS_ERROR, 0.729477646518119);
    }

    @Test
    void busyLinesShareTheirOwnRateUnderEveryPolicy() {
        for (Sharing sharing : List.of(Sharing.BALANCED, Sharing.MAX_MIN)) {
            Network.Builder leaves = Network.builder().sharing(sharing).link("up", 2.5);
            for (int k = 0; k < 3; k++) {
                String line = "line" + k;
                leaves.link(line, 1, "up").trafficClass(line, c -> c.route(line).load(0.5));
            }
            double exact = Fairflow.solve(leaves.build(), Options.defaults().withTolerance(1e-3))
                    .throughput("line0");
            Network lines = Network.builder()
                    .sharing(sharing)
                    .link("up", 2.5)
                    .trafficClass("c", c -> c.rateLimit(1).subscribers(3, 0.5))
                    .build();
            assertCovers(Fairflow.solve(lines, SIMULATION).trafficClass("c"), Metric.THROUGHPUT, Metric.ERROR, exact);
        }
    }

    /** The share of attempts blocked is Erlang's truncation of the binomial law of the other 39 lines. */
    @Test
    void underLossItIsEngsetsModel() {
        double blocking = 1;
        for (int n = 1; n <= 9; n++) {
            double gain = 6.0 / 34 * (40 - n) / n * blocking;
            blocking = gain / (1 + gain);
        }
        Network network = Network.builder()
                .sharing(Sharing.LOSS)
                .link("trunk", 9)
                .trafficClass("c", c -> c.rateLimit(1).subscribers(40).load(6))
                .build();
        assertCovers(
                Fairflow.solve(network, SIMULATION).trafficClass("c"),
                Metric.BLOCKING,
                Metric.BLOCKING_ERROR,
                blocking);
    }

    @Test
    void theTreeMethodsThroughputsAndSpeedTestsMatchOnTwoLevels() {
        Network network = Network.builder()
                .speedTest(Threshold.fraction(0.8))
                .link("up", 1700)
                .link("east", 1244, "up")
                .link("west", 1100, "up")
                .trafficClass("east-fast", c -> c.route("east").rateLimit(500).subscribers(5, 70))
                .trafficClass("east-slow", c -> c.route("east").rateLimit(200).subscribers(100_000, 0.0015))
                .trafficClass("west", c -> c.route("west").rateLimit(700).subscribers(2, 110))
                .trafficClass("open", c -> c.route("up").rateLimit(600).load(100))
                .build();
        Result simulated = Fairflow.solve(network, SIMULATION);
        for (Figures exact : Fairflow.solve(network, Options.defaults().withMethod(Method.TREE))
                .classes()) {
            Figures figures = simulated.trafficClass(exact.name());
            assertCovers(figures, Metric.THROUGHPUT, Metric.ERROR, exact.get(Metric.THROUGHPUT));
            assertCovers(
                    figures, Metric.SPEED_TEST_PASS, Metric.SPEED_TEST_PASS_ERROR, exact.get(Metric.SPEED_TEST_PASS));
        }
    }
}
