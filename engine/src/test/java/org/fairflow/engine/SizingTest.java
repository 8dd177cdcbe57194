package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairflow.core.testing.Close.assertClose;

import java.util.List;
import java.util.Map;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Link;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.Threshold;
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

    @Test
    void aClassTakesTheTargetThatNamesItBeforeOneThatMatchesItBeforeTheGeneralOne() {
        Network network = Network.builder()
                .link("link", 100)
                .trafficClass("a-gig", c -> c.load(10))
                .trafficClass("b-gig", c -> c.load(10))
                .trafficClass("other", c -> c.load(10))
                .build();
        Sizing sizing =
                Sizing.of(network).minThroughput(1).minThroughput("*-gig", 50).minThroughput("a-gig", 2);
        assertThat(sizing.link("link").bindingClass()).contains("b-gig");
        assertThat(sizing.minThroughput("b-gig", 3).link("l*").capacities()).containsValue(33.0);
        assertThatThrownBy(() -> sizing.minThroughput("*-meg", 1).headroom())
                .hasMessageContaining("no class matches '*-meg'");
    }

    @Test
    void aWildcardSizesEachLinkThatItMatchesAndNoOther() {
        Network network = Network.builder()
                .link("pon1", 100)
                .link("pon2", 100)
                .link("core", 100)
                .trafficClass("x", c -> c.route("pon1").load(10))
                .trafficClass("y", c -> c.route("pon2").load(30))
                .trafficClass("z", c -> c.route("core").load(1))
                .build();
        assertThat(Sizing.of(network)
                        .minThroughput(5)
                        .steps(20, 40, 80)
                        .link("pon*")
                        .capacities())
                .isEqualTo(Map.of("pon1", 20.0, "pon2", 40.0));
    }

    private static Network ring() {
        Network.Builder ring = Network.builder();
        List.of("ab", "bc", "ca", "cd")
                .forEach(ends -> ring.between(ends.substring(0, 1), ends.substring(1), link -> link.capacity(100)));
        return ring.trafficClass("ab", c -> c.endpoints("a", "b").load(10))
                .trafficClass("ca", c -> c.endpoints("c", "a").load(3))
                .trafficClass("dc", c -> c.endpoints("d", "c").load(1))
                .build();
    }

    @Test
    void theDirectionsOfAPairGetOneCapacity() {
        assertThat(Sizing.of(ring()).minThroughput(5).link("b-a").capacities())
                .isEqualTo(Map.of("a-b", 15.0, "b-a", 15.0));
    }

    @Test
    void aSizingSurvivesEachFailureThatLeavesAPath() {
        Sizing sizing = Sizing.of(ring()).minThroughput(5).survive(FailureKind.LINKS);
        Sized all = sizing.steps(6, 8, 16, 32, 64).allLinks();
        Network sized = (Network) all.model();
        for (String failed : List.of("a-b", "b-c", "c-a", "c-d")) {
            assertThat(Fairflow.solve(sized.withFailed(List.of(failed))).classes())
                    .allMatch(c -> c.cutOff() || c.get(Metric.THROUGHPUT) >= 5);
        }
        assertThat(all.capacities()).containsEntry("d-c", 6.0).containsKeys("b-c", "c-b");
        assertThat(all.notes()).anyMatch(note -> note.contains("cut classes off") && note.contains("'c-d'"));

        // With a-b down, its class goes by c-b and shares nothing there. The other link on its way is ample.
        Sized detour = sizing.link("b-c");
        assertThat(detour.bindingFailure()).contains("a-b");
        assertClose(
                Fairflow.solve(((Network) detour.model()).withFailed(List.of("a-b")))
                        .throughput("ab"),
                5,
                1e-4);
        assertThat(Sizing.of(ring().withCapacities(Map.of("c-b", 50.0)))
                        .minThroughput(5)
                        .survive(FailureKind.LINKS)
                        .headroom()
                        .scale())
                .isEqualTo(4.5);
        assertThatThrownBy(() -> sizing.steps(8).link("b-c"))
                .hasMessageContainingAll("with 'a-b' failed", "overloaded");
    }

    @Test
    void limitsWithManyDigitsAreSizedToTheLastStepUnderLoss() {
        Network link = Network.builder()
                .sharing(Sharing.LOSS)
                .link("link", 3.7)
                .trafficClass("a", c -> c.load(1.0653).rateLimit(0.0525147))
                .trafficClass("b", c -> c.load(0.5624).rateLimit(3.7))
                .build();
        double needed =
                Sizing.of(link).maxBlocking(0.01).link("link").capacities().get("link");
        Options byTree = Options.defaults().withMethod(Method.TREE);
        assertThat(Fairflow.solve(link.withCapacities(Map.of("link", needed)), byTree)
                        .blocking("b"))
                .isLessThanOrEqualTo(0.01);
        assertThat(Fairflow.solve(link.withCapacities(Map.of("link", needed - 1e-7)), byTree)
                        .blocking("b"))
                .isGreaterThan(0.01);
    }

    @Test
    void adviceNamesJavaMethodsAndNoFlag() {
        assertThatThrownBy(() -> Sizing.of(SHARED).headroom())
                .hasMessageContaining("Sizing.minThroughput()")
                .hasMessageNotContaining("--");
        assertThatThrownBy(() -> Sizing.of(SHARED).minSpeedTest(0.8).headroom())
                .hasMessageContaining("speed_test: 80%");
    }

    @Test
    void theMostSubscribersMeetTheSpeedTestAndOneMoreDoesNot() {
        Network pon = Network.builder()
                .speedTest(Threshold.fraction(0.8))
                .link("pon", 2488)
                .trafficClass("a-gig", c -> c.rateLimit(1000).subscribers(10, 20))
                .trafficClass("b-gig", c -> c.rateLimit(1000).subscribers(5, 20))
                .build();
        Sizing sizing = Sizing.of(pon).minSpeedTest(0.8);
        int most = sizing.maxSubscribers("a-gig").subscribers().orElseThrow();
        assertThat(least(pon.withSubscribers("a-gig", most), Metric.SPEED_TEST_PASS))
                .isGreaterThanOrEqualTo(0.8);
        assertThat(least(pon.withSubscribers("a-gig", most + 1), Metric.SPEED_TEST_PASS))
                .isLessThan(0.8);
        Network unsold = pon.scaled(0.5).withSubscribers("a-gig", 0).scaled(2);
        assertThat(Sizing.of(unsold).minSpeedTest(0.8).maxSubscribers("a-gig").subscribers())
                .hasValue(most);
        assertThat(sizing.maxSubscribers("*-gig").subscribers()).hasValue((most + 5) / 2);
        assertThat(least(sizing.link("pon").model(), Metric.SPEED_TEST_PASS)).isGreaterThanOrEqualTo(0.8);
        assertClose(least(sizing.headroom().model(), Metric.SPEED_TEST_PASS), 0.8, 1e-6);
        assertThatThrownBy(() -> Sizing.of(pon).minThroughput(990).link("pon"))
                .hasMessageContainingAll("own lines", "raise their rate limit");
        assertThatThrownBy(() -> Sizing.of(SHARED).minThroughput(1).maxSubscribers("c"))
                .hasMessageContaining("has no subscribers");
    }

    @Test
    void underLossTheMostSubscribersFollowEngset() {
        Network trunk = Network.builder()
                .sharing(Sharing.LOSS)
                .link("trunk", 5)
                .trafficClass("phones", c -> c.rateLimit(1).subscribers(1, 0.1))
                .build();
        int most = 5;
        while (engset(most + 1, 5, 1 / 9.0) <= 0.02) {
            most++;
        }
        assertThat(Sizing.of(trunk).maxBlocking(0.02).maxSubscribers("phones").subscribers())
                .hasValue(most);
    }

    private static double engset(int lines, int circuits, double odds) {
        double inverse = 1;
        for (int n = 1; n <= circuits; n++) {
            inverse = 1 + inverse * n / ((lines - n) * odds);
        }
        return 1 / inverse;
    }

    @Test
    void theThreadsDoNotChangeASizingThatSurvivesFailures() {
        Sizing sizing = Sizing.of(ring())
                .minShareOfLoneRate(0.7)
                .survive(FailureKind.LINKS)
                .survive(FailureKind.NODES);
        Sized one = sizing.options(Options.defaults().withThreads(1)).allLinks();
        Sized four = sizing.options(Options.defaults().withThreads(4)).allLinks();
        assertThat(four.capacities()).isEqualTo(one.capacities());
        assertThat(four.bindingFailure()).isEqualTo(one.bindingFailure());
    }
}
