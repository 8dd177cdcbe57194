package org.fairflow.core.internal.approx.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.Threshold;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.problem.Feature;
import org.fairflow.core.internal.problem.Problem;
import org.junit.jupiter.api.Test;

class KindsTest {
    private static Kinds kinds(Network.Builder builder) {
        return Bounds.of(Problem.of(builder.build())).reduced().kinds();
    }

    private static Network.Builder link() {
        return Network.builder()
                .link("link", 10)
                .trafficClass("first", c -> c.load(1).rateLimit(2));
    }

    @Test
    void mergesClassesThatDifferInTheirLoadsAlone() {
        assertThat(kinds(link().trafficClass("second", c -> c.load(3).rateLimit(2)))
                        .count())
                .isEqualTo(1);
    }

    @Test
    void keepsSubscribersApart() {
        Kinds kinds =
                kinds(link().trafficClass("few", c -> c.load(1).rateLimit(2).subscribers(3))
                        .trafficClass("busy", c -> c.load(4).rateLimit(2).subscribers(3)));
        assertThat(kinds.count()).isEqualTo(3);
        assertThat(kinds.plain(0)).isTrue();
        assertThat(kinds.plain(1)).isFalse();
    }

    @Test
    void keepsApartSpeedTestsThatAskForDifferentSharesOfTheLink() {
        Network.Builder builder = link().trafficClass(
                        "costly",
                        c -> c.routes(Route.withCosts(Map.of("link", 2.0)))
                                .load(1)
                                .rateLimit(1));
        assertThat(kinds(builder).count()).isEqualTo(1);
        assertThat(kinds(builder.speedTest(Threshold.rate(1))).count()).isEqualTo(2);
    }

    /** A new key of a class fails here until it is a {@link Feature}, or is shown not to matter and joins the list. */
    @Test
    void everyKeyOfAClassIsMergedOnOrKnownNotToMatter() {
        assertThat(Arrays.stream(TrafficClass.class.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .map(Field::getName))
                .containsExactlyInAnyOrder(
                        "name",
                        "load",
                        "rateLimit",
                        "weight",
                        "meanSize",
                        "sizeDistribution",
                        "flowsPerSession",
                        "meanThinkTime",
                        "routes",
                        "split",
                        "shares",
                        "subscribers",
                        "loadOfFirstSubscriber",
                        "plan",
                        "from",
                        "to");
    }
}
