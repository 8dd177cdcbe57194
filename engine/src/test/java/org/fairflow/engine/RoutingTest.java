package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Figures;
import org.fairflow.core.Link;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.Route;
import org.fairflow.core.Split;
import org.fairflow.core.TrafficClass;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.junit.jupiter.api.Test;

class RoutingTest {
    private static final Options BOUNDS =
            Options.defaults().withMethod(Method.BOUNDS).withOverloadAllowed(true);
    private static final Options LINK_TREES = Options.defaults().withMethod(Method.LINK_TREES);

    @Test
    void aWildcardFailsTheLinksThatItMatches() {
        Scenario scenario = Scenario.parse("""
                links: [{between: [a, b], capacity: 1}, {between: [b, c], capacity: 1}, {between: [a, c], capacity: 1}]
                classes: [{from: a, to: c, load: 0.5}]
                """);
        assertThat(((Network) scenario.with("failed", "*-c").model()).failed()).containsExactly("b-c", "a-c");
        assertThatThrownBy(() -> scenario.with("failed", "x*").model()).hasMessageContaining("'x*'");
    }

    @Test
    void metricsTieAsDecimals() {
        Result result = Fairflow.solve(Network.builder()
                .between("a", "b", l -> l.capacity(10).metric(0.1))
                .between("b", "c", l -> l.capacity(10).metric(0.2))
                .between("a", "c", l -> l.capacity(10).metric(0.3))
                .trafficClass("x", c -> c.endpoints("a", "c").load(12))
                .build());
        assertThat(result.link("a-c").get(Metric.LOAD)).isEqualTo(6);
        assertThat(result.link("c-a").get(Metric.LOAD)).isZero();
        assertThat(result.throughput("x")).isCloseTo(4, within(1e-9));
    }

    @Test
    void loadsOnRandomGraphsAreThoseOfAnEqualSplitAtEachNode() {
        Random random = new Random(16);
        for (int trial = 0; trial < 30; trial++) {
            Network network = Backbones.random(random, 4 + random.nextInt(8));
            List<String> failed = List.of(
                    network.links().get(random.nextInt(network.links().size())).name());
            assertLoads(network);
            assertLoads(network.withFailed(failed));
        }
    }

    @Test
    void aFabricWithBillionsOfPathsKeepsItsLoads() {
        Network fabric = grid(18).trafficClass(
                        "across", c -> c.endpoints("0.0", "17.17").load(9))
                .build();
        assertThat(new NetworkTask(fabric).subject().classCount())
                .isLessThan(fabric.links().size() / 2);
        assertLoads(fabric);
    }

    @Test
    void flowsMixAlongAChainOfParallelLinks() {
        Network.Builder chain = Network.builder();
        List<Route> routes = new ArrayList<>();
        for (int k = 0; k < 12; k++) {
            int hop = k / 3;
            chain.link("l" + k, l -> l.capacity(10).endpoints("n" + hop, "n" + (hop + 1)));
        }
        for (int k = 0; k < 81; k++) {
            routes.add(Route.of("l" + k % 3, "l" + (3 + k / 3 % 3), "l" + (6 + k / 9 % 3), "l" + (9 + k / 27)));
        }
        Network links =
                chain.trafficClass("x", c -> c.endpoints("n0", "n4").load(24)).build();
        Network.Builder listed = Network.builder();
        links.links().forEach(link -> listed.link(link.name(), 10));
        double all = Fairflow.solve(
                        listed.trafficClass(
                                        "x",
                                        c -> c.routes(routes)
                                                .split(Split.STATIC)
                                                .load(24))
                                .build(),
                        LINK_TREES)
                .throughput("x");
        assertThat(Fairflow.solve(links, LINK_TREES).throughput("x")).isCloseTo(all, within(0.1 * all));
    }

    @Test
    void theErrorCoversTheEffectOfPathsThatAreNotListed() {
        for (double load : new double[] {4, 12, 18}) {
            Result few = Fairflow.solve(
                    grid(5).trafficClass("x", c -> c.endpoints("0.0", "4.4").load(load))
                            .build(),
                    LINK_TREES);
            List<Route> routes = new ArrayList<>();
            List<Double> shares = new ArrayList<>();
            everyPath(0, 0, List.of(), 1, routes, shares);
            Result all = Fairflow.solve(
                    grid(5).trafficClass(
                                    "x",
                                    c -> c.routes(routes)
                                            .split(Split.STATIC)
                                            .shares(shares)
                                            .load(load))
                            .build(),
                    LINK_TREES);
            assertThat(routes).hasSize(70);
            assertThat(few.accuracy()).isEqualTo(Accuracy.APPROXIMATE);
            assertThat(few.throughput("x"))
                    .isCloseTo(all.throughput("x"), within(few.trafficClass("x").get(Metric.ERROR)));
            assertThat(few.trafficClass("x").get(Metric.ERROR)).isLessThan(few.throughput("x"));
        }
    }

    @Test
    void aClassWithNoPathIsAResult() {
        Network network = Network.builder()
                .between("a", "b", l -> l.capacity(10).riskGroups(List.of("duct")))
                .between("b", "c", l -> l.capacity(10))
                .trafficClass("far", c -> c.endpoints("c", "a").load(1))
                .trafficClass("near", c -> c.endpoints("b", "c").load(3))
                .build();
        for (String name : List.of("duct", "a", "a-b", "b-a")) {
            Result result = Fairflow.solve(network.withFailed(List.of(name)));
            assertThat(result.trafficClass("far").cutOff()).isTrue();
            assertThat(result.trafficClass("far").get(Metric.LOAD)).isEqualTo(1);
            assertThat(result.throughput("far")).isZero();
            assertThat(result.throughput("near")).isCloseTo(7, within(1e-9));
        }
        assertThat(Fairflow.solve(network.withFailed(List.of("b"))).classes())
                .allMatch(c -> c.cutOff() && c.get(Metric.THROUGHPUT) == 0);
        assertThatThrownBy(() -> network.withFailed(List.of("dukt"))).hasMessageContaining("did you mean 'duct'");
    }

    @Test
    void fixedRoutesLoseOnlyThoseThatFail() {
        for (Split split : List.of(Split.STATIC, Split.PACKET)) {
            Network network = Network.builder()
                    .link("up", 20)
                    .link("one", 10, "up")
                    .link("two", 8)
                    .trafficClass(
                            "x",
                            c -> c.routes(Route.of("one"), Route.of("two"))
                                    .split(split)
                                    .load(5))
                    .failed(List.of("up"))
                    .build();
            assertThat(Fairflow.solve(network).throughput("x")).isCloseTo(3, within(1e-9));
        }
    }

    private static Network.Builder grid(int side) {
        Network.Builder builder = Network.builder();
        for (int i = 0; i < side; i++) {
            for (int j = 0; j + 1 < side; j++) {
                builder.between(i + "." + j, i + "." + (j + 1), l -> l.capacity(10))
                        .between(j + "." + i, (j + 1) + "." + i, l -> l.capacity(10));
            }
        }
        return builder;
    }

    private static void everyPath(
            int i, int j, List<String> walked, double share, List<Route> routes, List<Double> shares) {
        if (i == 4 && j == 4) {
            routes.add(Route.of(walked));
            shares.add(share);
        }
        for (int[] to : new int[][] {{i + 1, j}, {i, j + 1}}) {
            if (to[0] < 5 && to[1] < 5) {
                List<String> longer = new ArrayList<>(walked);
                longer.add(i + "." + j + "-" + to[0] + "." + to[1]);
                everyPath(to[0], to[1], longer, i < 4 && j < 4 ? share / 2 : share, routes, shares);
            }
        }
    }

    /** Finds distances by Bellman and Ford's method, and then moves each demand one hop at a time. */
    private static void assertLoads(Network network) {
        List<Link> up = network.links().stream()
                .filter(l -> !network.failed().contains(l.name())
                        && !network.failed().contains(l.opposite().orElseThrow()))
                .toList();
        Map<String, Double> loads = new HashMap<>();
        for (TrafficClass demand : network.classes()) {
            Map<String, Double> distance = new HashMap<>(Map.of(demand.to().orElseThrow(), 0.0));
            for (int round = 0; round < network.nodes().size(); round++) {
                up.stream()
                        .filter(l -> distance.containsKey(l.to().get()))
                        .forEach(l ->
                                distance.merge(l.from().get(), distance.get(l.to().get()) + l.metric(), Math::min));
            }
            Map<String, Double> at = Map.of(demand.from().orElseThrow(), demand.load());
            while (!at.isEmpty()) {
                Map<String, Double> next = new HashMap<>();
                at.forEach((node, load) -> {
                    List<Link> onward = up.stream()
                            .filter(l -> l.from().get().equals(node)
                                    && distance.containsKey(node)
                                    && distance.get(node) == distance.get(l.to().get()) + l.metric())
                            .toList();
                    for (Link link : onward) {
                        loads.merge(link.name(), load / onward.size(), Double::sum);
                        next.merge(link.to().get(), load / onward.size(), Double::sum);
                    }
                });
                at = next;
            }
        }
        for (Figures link : Fairflow.solve(network, BOUNDS).links()) {
            assertThat(link.get(Metric.LOAD))
                    .as(link.name())
                    .isCloseTo(loads.getOrDefault(link.name(), 0.0), within(1e-11));
        }
    }
}
