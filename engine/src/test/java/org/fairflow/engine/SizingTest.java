package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.Map;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Link;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.UnstableException;
import org.fairflow.core.testing.RandomNetworks;
import org.junit.jupiter.api.Test;

class SizingTest {
    private static final Network SHARED = Network.builder()
            .link("link", 100)
            .trafficClass("c", c -> c.load(30))
            .build();
    private static final Network TREE = Scenario.parse(Samples.TREE).network();

    private static double least(Model model, Metric metric) {
        try {
            return Fairflow.solve(model).classes().stream()
                    .mapToDouble(c -> c.get(metric))
                    .min()
                    .orElseThrow();
        } catch (UnstableException e) {
            return 0;
        }
    }

    @Test
    void tenErlangsAtTwoPercentNeedSeventeen() {
        Sized sized = Sizing.of(Scenario.parse(Samples.LOSS).model())
                .maxBlocking(0.02)
                .link("link");
        assertThat(sized.capacities()).isEqualTo(Map.of("link", 17.0));
        assertThat(sized.bindingClass()).contains("calls");
    }

    @Test
    void processorSharingHasItsClosedForms() {
        assertThat(Sizing.of(SHARED).minThroughput(12.5).link("link").capacities())
                .containsValue(42.5);
        assertThat(Sizing.of(SHARED).minShareOfLoneRate(0.75).link("link").capacities())
                .containsValue(120.0);
        assertThat(Sizing.of(SHARED).minThroughput(25).headroom().scale()).isEqualTo(2.5);
        assertThat(Sizing.of(SHARED).minThroughput(85).headroom().scale()).isEqualTo(0.5);
        assertThat(Sizing.of(SHARED)
                        .minThroughput(12.5)
                        .steps(100, 40, 50)
                        .link("link")
                        .capacities())
                .containsValue(50.0);
    }

    @Test
    void aLittleLessCapacityMissesTheCongestionTarget() {
        Network link = Scenario.parse(Samples.LINK)
                .with("classes.free.rate_limit", "20")
                .network();
        Sized sized = Sizing.of(link).maxCongestion(1e-6).link("link");
        Network less = link.withCapacities(Map.of("link", sized.capacities().get("link") * (1 - 1e-6)));
        assertThat(sized.result().link("link").get(Metric.CONGESTION)).isLessThanOrEqualTo(1e-6);
        assertThat(Fairflow.solve(less).link("link").get(Metric.CONGESTION)).isGreaterThan(1e-6);
    }

    @Test
    void oneLinkOfATreeIsSizedForTheClassThatBinds() {
        Sized sized = Sizing.of(TREE).minThroughput(0.5).minThroughput("y", 2.5).link("a");
        assertThat(sized.bindingClass()).contains("y");
        assertClose(sized.result().throughput("y"), 2.5, 1e-5);
    }

    @Test
    void noLinkOfAFullSizingCanDropAStep() {
        double[] steps = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64};
        for (long seed = 0; seed < 10; seed++) {
            Sized sized = Sizing.of(RandomNetworks.tree(seed, 6, 6, 0.5, 0.7))
                    .minThroughput(0.9)
                    .steps(steps)
                    .allLinks();
            assertThat(least(sized.model(), Metric.THROUGHPUT)).isGreaterThanOrEqualTo(0.9);
            for (int k = 1; k < steps.length; k++) {
                for (Map.Entry<String, Double> link : sized.capacities().entrySet()) {
                    if (link.getValue() == steps[k]) {
                        Network lower = ((Network) sized.model()).withCapacities(Map.of(link.getKey(), steps[k - 1]));
                        assertThat(least(lower, Metric.THROUGHPUT)).isLessThan(0.9);
                    }
                }
            }
        }
    }

    @Test
    void aLinkThatOnlyRelievesAnotherIsSizedForThatOthersClass() {
        Sizing split = Sizing.of(Scenario.parse("""
                        links: [{name: a, capacity: 8}, {name: b, capacity: 8}]
                        classes:
                          - {name: x, routes: [[a], [b]], split: static, load: 4, rate_limit: 1}
                          - {name: y, route: [a], load: 1}
                        """).model()).minThroughput("x", 0.5);
        // Class y gets 7 - 32 / (8 + b).
        assertThat(split.minThroughput("y", 4.5).link("b").capacities()).containsValue(4.8);
        assertThat(split.link("b").notes()).singleElement().asString().contains("hardly needed");
    }

    @Test
    void aTargetThatHoldsOnlyInAWindowOfCapacitiesIsFound() {
        Scenario scenario = Scenario.parse("""
                links: [{name: up, capacity: 14}, {name: pon, capacity: 3, parent: up}]
                classes: [{name: x, route: [pon], load: 0.5}, {name: y, route: [up], load: 0.5, rate_limit: 1}]
                """);
        assertClose(
                Sizing.of(scenario.model())
                        .minShareOfLoneRate(0.948)
                        .link("pon")
                        .capacities()
                        .get("pon"),
                0.5 / 0.052,
                1e-3);
        Model loss = Scenario.parse("""
                sharing: loss
                links: [{name: l0, capacity: 9}, {name: l1, capacity: 30, parent: l0}]
                classes:
                  - {name: a, route: [l1], load: 4, rate_limit: 3}
                  - {name: b, route: [l1], load: 1, rate_limit: 5}
                  - {name: c, route: [l0], load: 1, rate_limit: 1}
                """).model();
        assertThat(Sizing.of(loss).maxBlocking(0.464).link("l1").capacities()).containsValue(8.0);
    }

    @Test
    void aTargetThatHoldsTodayNeedsNoMoreCapacityAndFailsWithALittleLess() {
        for (long seed = 0; seed < 60; seed++) {
            Network network = RandomNetworks.tree(seed, 4, 5, 0.6, 0.7);
            double target = 0.97 * least(network, Metric.THROUGHPUT);
            Link link = network.links().get((int) (seed % 4));
            double needed = Sizing.of(network)
                    .minThroughput(target)
                    .link(link.name())
                    .capacities()
                    .get(link.name());
            assertThat(needed).isLessThanOrEqualTo(link.capacity());
            assertThat(least(network.withCapacities(Map.of(link.name(), needed)), Metric.THROUGHPUT))
                    .isGreaterThanOrEqualTo(target * (1 - 1e-12));
            assertThat(least(network.withCapacities(Map.of(link.name(), needed * 0.9999)), Metric.THROUGHPUT))
                    .isLessThan(target);
        }
    }

    @Test
    void withoutStepsAFullSizingHasThreeDigits() {
        assertThat(Sizing.of(SHARED).minThroughput(3.21).allLinks().capacities())
                .containsValue(33.3);
    }

    @Test
    void aTunnelIsSizedByBlocking() {
        CrossProtect tunnels = (CrossProtect) Scenario.parse(Samples.TUNNELS).model();
        Sized sized = Sizing.of(tunnels).maxBlocking(0.002).link("t2");
        CrossProtect less =
                tunnels.withCapacities(Map.of("t2", sized.capacities().get("t2") * 0.98));
        assertThat(sized.result().blocking("elastic")).isLessThanOrEqualTo(0.002);
        assertThat(Fairflow.solve(less).classes()).anyMatch(c -> c.get(Metric.BLOCKING) > 0.002);
    }

    @Test
    void aTargetThatCannotBeMetNamesTheObstacle() {
        assertThatThrownBy(() -> Sizing.of(TREE).minThroughput(2).link("a"))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("class 'x'")
                .hasMessageContaining("rate limit of 1 Mbit/s");
        assertThatThrownBy(() -> Sizing.of(TREE).minThroughput("z", 8).link("b"))
                .hasMessageContaining("held back by link 'up'");
        assertThatThrownBy(() -> Sizing.of(TREE).minThroughput("y", 2.5).link("b"))
                .hasMessageContaining("held back by link 'a'");
        assertThatThrownBy(() -> Sizing.of(TREE.scaled(1.5)).minThroughput(0.1).link("b"))
                .hasMessageContaining("link 'a' is overloaded");
        assertThatThrownBy(() -> Sizing.of(TREE).minThroughput("z", 11).headroom())
                .hasMessageContaining("almost no traffic");
        assertThatThrownBy(() -> Sizing.of(TREE).maxBlocking(0.1).allLinks()).isInstanceOf(InvalidInputException.class);
    }
}
