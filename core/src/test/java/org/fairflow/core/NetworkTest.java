package org.fairflow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.List;
import java.util.Map;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.testing.DefiningRecursion;
import org.junit.jupiter.api.Test;

class NetworkTest {
    private static Network.Builder twoLinks() {
        return Network.builder().link("uplink", 2).link("pon", 1, "uplink");
    }

    @Test
    void aRouteUsesTheAncestorsOfItsLinks() {
        Problem problem = Problem.of(twoLinks()
                .trafficClass(
                        "far",
                        c -> c.routes(Route.withCosts(Map.of("pon", 3.0))).load(0.1))
                .build());
        assertThat(problem.routes(0).get(0).indices()).containsExactly(0, 1);
        assertThat(problem.routes(0).get(0).costs()).containsExactly(1, 3);
    }

    @Test
    void aStaticSplitBecomesOneClassPerRouteInProportionToCapacity() {
        Problem problem = Problem.of(Network.builder()
                .link("a", 1)
                .link("b", 3)
                .trafficClass(
                        "c",
                        c -> c.routes(Route.of("a"), Route.of("b"))
                                .split(Split.STATIC)
                                .load(2))
                .build());
        assertThat(problem.loads()).containsExactly(0.5, 1.5);
    }

    @Test
    void theOracleGivesTheClosedFormOfTheParkingLot() {
        Network network = twoLinks()
                .trafficClass("near", c -> c.route("uplink").load(0.7))
                .trafficClass("far", c -> c.route("pon").load(0.4))
                .build();
        double far = 1 / (1 / 0.6 - 1 / 1.6 + 1 / 0.9);
        assertClose(DefiningRecursion.throughputs(Problem.of(network)), new double[] {0.9, far}, 1e-12);
    }

    @Test
    void theBroadcastChannelEndsItsLoadLineWhereThePaperSays() {
        CapacitySet set = Network.builder()
                .broadcast(0.5, Map.of("c1", 30.0, "c2", 0.0))
                .trafficClass("c1", c -> c.load(1))
                .trafficClass("c2", c -> c.load(1))
                .build()
                .capacitySet()
                .orElseThrow();
        assertClose(1 / set.gauge(new double[] {1, 0}), 0.5 * Math.log(1001) / Math.log(2), 1e-14);
        assertClose(1 / set.gauge(new double[] {1, 0.1}), 3.77, 1e-3);
    }

    @Test
    void anUnknownLinkIsReportedWithTheNearestName() {
        assertThatThrownBy(() -> twoLinks()
                        .trafficClass("c", c -> c.route("pom").load(1))
                        .build())
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("classes.c.route: unknown link 'pom'; did you mean 'pon'?");
    }

    @Test
    void aCycleOfParentsIsListed() {
        assertThatThrownBy(() -> Network.builder()
                        .link("a", 1, "b")
                        .link("b", 1, "a")
                        .trafficClass("c", c -> c.route("a").load(0))
                        .build())
                .hasMessageContaining("cycle ('a', 'b')");
    }

    @Test
    void valuesThatAreNotUsableNumbersAreRefusedByPath() {
        for (double bad : List.of(-1.0, Double.NaN, Double.POSITIVE_INFINITY)) {
            assertThatThrownBy(() -> twoLinks().link("x", bad)).hasMessageStartingWith("links.x.capacity: must be");
            assertThatThrownBy(() -> twoLinks().trafficClass("c", c -> c.load(bad)))
                    .hasMessageStartingWith("classes.c.load: must be");
        }
    }

    @Test
    void aRepeatedNameIsRefused() {
        assertThatThrownBy(() -> twoLinks()
                        .link("pon", 1)
                        .trafficClass("c", c -> c.load(1))
                        .build())
                .hasMessageContaining("'pon' is used twice");
    }
}
