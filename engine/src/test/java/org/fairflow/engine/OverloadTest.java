package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleFunction;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.Route;
import org.fairflow.core.UnstableException;
import org.junit.jupiter.api.Test;

class OverloadTest {
    private static final Options ALLOWED = Options.defaults().withOverloadAllowed(true);

    private static Network tree(double first) {
        return Network.builder()
                .link("olt", 24.5)
                .link("pon1", 8.2, "olt")
                .link("pon2", 10, "olt")
                .link("pon3", 12, "olt")
                .trafficClass("one", c -> c.route("pon1").load(first).rateLimit(2))
                .trafficClass("two", c -> c.route("pon2").load(4).rateLimit(3))
                .trafficClass("three", c -> c.route("pon3").load(7))
                .build();
    }

    @Test
    void aTreeGivesTheLimitOfALinkThatFills() {
        Result limit = Fairflow.solve(tree(8.2 * (1 - 1e-7)));
        for (double load : new double[] {8.2, 9.37, 500}) {
            Result result = Fairflow.solve(tree(load), ALLOWED);
            assertThat(result.accuracy()).isEqualTo(Accuracy.EXACT);
            assertThat(result.throughput("one")).isZero();
            assertThat(result.classes())
                    .filteredOn(Figures::overloaded)
                    .extracting(Figures::name)
                    .containsExactly("one");
            assertThat(result.links())
                    .filteredOn(Figures::overloaded)
                    .extracting(Figures::name)
                    .containsExactly("pon1");
            assertThat(result.link("olt").get(Metric.LOAD)).isCloseTo(load + 11, within(1e-12));
            assertThat(result.throughput("two")).isCloseTo(limit.throughput("two"), withinPercentage(1e-3));
            assertThat(result.throughput("three")).isCloseTo(limit.throughput("three"), withinPercentage(1e-3));
            assertThat(Fairflow.limitingLink(tree(load), result, ALLOWED)).contains("pon1");
        }
    }

    @Test
    void withoutTheOptionEveryOverloadedLinkIsNamed() {
        assertThatThrownBy(() -> Fairflow.solve(tree(9).scaled(2)))
                .isInstanceOf(UnstableException.class)
                .hasMessageContaining("link 'pon1'")
                .hasMessageContaining("also overloaded: link 'olt', link 'pon3'");
        assertThat(Fairflow.solve(tree(9).scaled(2), ALLOWED).classes()).allMatch(Figures::overloaded);
    }

    @Test
    void aMeshIsApproximateAndNearTheLimit() {
        DoubleFunction<Network> ring = load -> Network.builder()
                .link("a", 10)
                .link("b", 12)
                .link("c", 11)
                .trafficClass("ab", c -> c.route("a", "b").load(load * 0.4))
                .trafficClass("ac", c -> c.route("a", "c").load(load * 0.6))
                .trafficClass("bc", c -> c.route("b", "c").load(2))
                .build();
        Result result = Fairflow.solve(ring.apply(10.5), ALLOWED);
        double limit = Fairflow.solve(ring.apply(9.9), Options.defaults().withTolerance(1e-2))
                .throughput("bc");
        assertThat(result.accuracy()).isEqualTo(Accuracy.APPROXIMATE);
        assertThat(result.throughput("bc"))
                .isCloseTo(3, within(1e-9))
                .isCloseTo(limit, within(result.trafficClass("bc").get(Metric.ERROR)));
    }

    @Test
    void aSplitClassThatOverloadsItsRoutesLeavesTheRest() {
        Network network = Network.builder()
                .link("a", 1)
                .link("b", 1)
                .link("apart", 5)
                .trafficClass(
                        "split", c -> c.routes(Route.of("a"), Route.of("b")).load(3))
                .trafficClass("other", c -> c.route("apart").load(1))
                .build();
        Result result = Fairflow.solve(network, ALLOWED);
        assertThat(result.trafficClass("split").overloaded()).isTrue();
        assertThat(result.throughput("other")).isCloseTo(4, within(1e-6));
    }

    @Test
    void overloadedLinesSendTheirRate() {
        Network network = Network.builder()
                .link("pon", 100)
                .trafficClass("lines", c -> c.rateLimit(10).subscribers(3, 6))
                .trafficClass("other", c -> c.load(5))
                .build()
                .scaled(2);
        assertThatThrownBy(() -> Fairflow.solve(network))
                .isInstanceOf(UnstableException.class)
                .hasMessageContaining("'lines'");
        assertThat(Fairflow.solve(network, ALLOWED).throughput("other")).isCloseTo(60, within(1e-9));
    }
}
