package org.fairflow.engine.internal.solve.approximations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.lp.internal.region.ProgrammedRegions;

/** Seeded networks that are no trees, and have few enough classes for {@code state-space} to give the truth. */
final class SmallMeshes {
    static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private SmallMeshes() {}

    /** Five to seven classes on random sets of links, at 50 to 85% load. A third of the networks have rate limits. */
    static Network mesh(int seed, SplittableRandom random) {
        double limited = seed % 3 == 0 ? 0.5 : 0;
        return RandomNetworks.mesh(
                seed, random.nextInt(4, 8), random.nextInt(5, 8), limited, random.nextDouble(0.5, 0.85));
    }

    /** Four or five classes on random sets of links, at 85 to 95% load. */
    static Network busyMesh(int seed, SplittableRandom random) {
        return RandomNetworks.mesh(
                seed, random.nextInt(3, 7), random.nextInt(4, 6), seed % 3 / 2.0, random.nextDouble(0.85, 0.95));
    }

    /** Three to six equal links, equally loaded at 50 to 95% by classes that each cross two or three neighbours. */
    static Network ring(int seed, SplittableRandom random) {
        int links = random.nextInt(3, 7);
        int span = links > 3 && random.nextInt(3) == 0 ? 3 : 2;
        double limit = seed % 2 == 0 ? 12 : 12.0 / random.nextInt(2, links > 4 ? 4 : 7);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < links; l++) {
            builder.link("l" + l, 12);
            addClass(builder, "c" + l, path(l, span, links), 1, limit);
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, links > 5 ? 0.85 : 0.95));
    }

    /** Two or three links in a line, with one class along it and one on each link, all with small rate limits. */
    static Network limitedLine(int seed, SplittableRandom random) {
        int links = random.nextInt(2, 4);
        int most = links == 2 ? 120 : 40;
        double through = random.nextDouble(0.1, 0.5) * most / 2;
        Network.Builder builder = Network.builder();
        addClass(builder, "through", path(0, links, links), through, random.nextInt(1, 9));
        for (int l = 0; l < links; l++) {
            int capacity = random.nextInt(most / 2, most);
            builder.link("l" + l, capacity);
            double load = random.nextDouble(0.8, 1) * capacity - through;
            addClass(builder, "c" + l, path(l, 1, links), load, random.nextInt(2, 13));
        }
        return atUtilization(builder.build(), random.nextDouble(0.6, 0.95));
    }

    /** Six classes on stretches of a ring, whose links are sized for their loads in a few standard capacities. */
    static Network backbone(int seed, SplittableRandom random) {
        int links = random.nextInt(4, 8);
        double limit = seed % 3 == 0 ? random.nextInt(1, 4) * 2.5 : NO_LIMIT;
        double[] loads = new double[links];
        Network.Builder builder = Network.builder();
        for (int i = 0; i < 6; i++) {
            int first = random.nextInt(links);
            int span = random.nextInt(1, 5);
            double load = random.nextDouble(1, 6);
            addClass(builder, "c" + i, path(first, span, links), load, limit);
            for (int hop = 0; hop < span; hop++) {
                loads[(first + hop) % links] += load;
            }
        }
        for (int l = 0; l < links; l++) {
            builder.link("l" + l, seed % 4 == 1 ? 20 : loads[l] < 4 ? 5 : loads[l] < 9 ? 10 : loads[l] < 16 ? 20 : 25);
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, 0.95));
    }

    /** A class between every two of five nodes, on a line or a ring of links of one or three capacities. */
    static Network allPairs(int seed, SplittableRandom random) {
        int links = 4 + seed % 2;
        double limit = seed % 5 == 0 ? 5 : NO_LIMIT;
        Network.Builder builder = Network.builder();
        for (int first = 0; first < links; first++) {
            builder.link("l" + first, seed % 3 == 0 ? 10 : 5 * random.nextInt(2, 5));
            for (int span = 1; span <= (links == 4 ? links - first : 2); span++) {
                addClass(builder, first + "+" + span, path(first, span, links), random.nextDouble(0.3, 1), limit);
            }
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, 0.85));
    }

    /** A random tree of five classes, and one with next to no load that joins two of its branches below the root. */
    static Network nearTree(int seed, SplittableRandom random) {
        return nearTree(seed, 6, 5, random.nextDouble(0.5, 0.95));
    }

    /** Four or five classes on three or four links, each with a cost of its own on each link. */
    static Network costs(int seed, SplittableRandom random) {
        Network mesh =
                RandomNetworks.mesh(seed, random.nextInt(3, 5), random.nextInt(4, 6), seed % 3 == 0 ? 0.5 : 0, 0.5);
        Network.Builder builder = Network.builder();
        mesh.links().forEach(link -> builder.link(link.name(), link.capacity()));
        for (TrafficClass original : mesh.classes()) {
            Map<String, Double> costs = new TreeMap<>(original.routes().get(0).costs());
            costs.replaceAll((link, one) -> random.nextInt(2, 7) / 2.0);
            builder.trafficClass(original.name(), c -> {
                c.routes(Route.withCosts(costs)).load(original.load());
                original.rateLimit().ifPresent(c::rateLimit);
            });
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, 0.95));
    }

    /** Six demands on a ring of five to seven nodes with a chord, each of which splits its packets over every path. */
    static Network packetSplit(int seed, SplittableRandom random) {
        int nodes = random.nextInt(5, 8);
        int chord = random.nextInt(2, nodes - 1);
        Network.Builder builder = Network.builder();
        for (int l = 0; l <= nodes; l++) {
            builder.link("l" + l, seed % 2 == 0 ? 10 : random.nextInt(4, 16));
        }
        for (int i = 0; i < 6; i++) {
            int from = random.nextInt(nodes);
            List<Route> routes = new ArrayList<>();
            addPaths(from, (from + random.nextInt(1, nodes)) % nodes, nodes, chord, 0, List.of(), routes);
            builder.trafficClass("c" + i, c -> {
                c.routes(routes).load(random.nextDouble(0.3, 1));
                if (seed % 5 == 0) {
                    c.rateLimit(10);
                }
            });
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, 0.9));
    }

    /** A tree of three levels in which some traffic stops short of the root, as from a cache. */
    static Network caches(int seed, SplittableRandom random) {
        Network.Builder builder = Network.builder()
                .link("root", random.nextInt(12, 22))
                .link("branch", random.nextInt(12, 18))
                .link("east", 10)
                .link("west", 10);
        double cached = random.nextDouble(0.1, 1);
        for (String leaf : List.of("east", "west")) {
            double limit = seed % 2 == 0 ? 10 : random.nextInt(2, 8);
            addClass(builder, leaf, List.of(leaf, "branch", "root"), random.nextDouble(3, 5), limit);
            addClass(builder, leaf + "-cached", List.of(leaf, "branch"), 4 * cached, limit);
        }
        addClass(builder, "other", List.of("root"), random.nextDouble(4, 9), random.nextInt(3, 20));
        return atUtilization(builder.build(), random.nextDouble(0.6, 0.95));
    }

    /** Eight or nine links of two sizes, each class on two or three of them. */
    static Network largeRing(int seed, SplittableRandom random) {
        int links = random.nextInt(8, 10);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < links; l++) {
            builder.link("l" + l, seed % 2 == 0 || random.nextBoolean() ? 10 : 15);
            addClass(
                    builder,
                    "c" + l,
                    path(l, 2 + seed / 2 % 2, links),
                    random.nextDouble(0.7, 1),
                    seed % 3 == 0 ? 5 : 15);
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, 0.75));
    }

    /** Three links up and three down, and a class from each of the first to each of the second. */
    static Network fabric(int seed, SplittableRandom random) {
        Network.Builder builder = Network.builder();
        for (int l = 0; l < 6; l++) {
            builder.link("l" + l, 12);
        }
        for (int i = 0; i < 9; i++) {
            addClass(
                    builder,
                    "c" + i,
                    List.of("l" + i / 3, "l" + (3 + i % 3)),
                    random.nextDouble(0.7, 1),
                    12.0 / (1 + seed % 3));
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, 0.72));
    }

    /** Six or seven classes that each come in on one spoke of a hub and leave on another. */
    static Network hub(int seed, SplittableRandom random) {
        int spokes = random.nextInt(4, 7);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < spokes; l++) {
            builder.link("l" + l, seed % 2 == 0 ? 12 : random.nextInt(6, 19));
        }
        for (int i = 0; i < 6 + seed / 2 % 2; i++) {
            int from = random.nextInt(spokes);
            List<String> route = List.of("l" + from, "l" + (from + random.nextInt(1, spokes)) % spokes);
            addClass(
                    builder,
                    "c" + i,
                    route,
                    random.nextDouble(0.3, 1),
                    seed % 3 == 0 ? random.nextInt(3, 9) : NO_LIMIT);
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, 0.9));
    }

    /** Two districts that each reach the core by two uplinks, on links that hold up to 40 flows. */
    static Network dualHomed(int seed, SplittableRandom random) {
        int most = seed % 2 == 0 ? 40 : 16;
        Network.Builder builder = Network.builder();
        for (int l = 0; l < 4; l++) {
            builder.link("l" + l, random.nextInt(2 * most / 3, most + 1));
        }
        for (int i = 0; i < 4; i++) {
            List<String> route = List.of("l" + i / 2, "l" + (2 + i % 2));
            addClass(builder, "c" + i, route, random.nextDouble(0.5, 1), random.nextInt(1, 9));
        }
        return atUtilization(builder.build(), random.nextDouble(0.6, 0.95));
    }

    /** Six classes on overlapping stretches of a line. */
    static Network chain(int seed, SplittableRandom random) {
        int links = random.nextInt(4, 9);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < links; l++) {
            builder.link("l" + l, seed % 2 == 0 ? 12 : random.nextInt(8, 21));
        }
        for (int i = 0; i < 6; i++) {
            int span = random.nextInt(1, 4);
            double limit = seed % 3 == 0 ? NO_LIMIT : random.nextInt(3, 21);
            addClass(
                    builder,
                    "c" + i,
                    path(random.nextInt(links - span + 1), span, links),
                    random.nextDouble(0.4, 1),
                    limit);
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, 0.95));
    }

    /** Six to eight classes that each take one of two parallel links at each of three to five stages. */
    static Network bundles(int seed, SplittableRandom random) {
        Network.Builder builder = Network.builder();
        List<Route> paths = RoutedMeshes.addStages(builder, 2, 2, 8 << (seed % 3), random);
        int[] taken = random.ints(0, paths.size())
                .distinct()
                .limit(random.nextInt(6, 9))
                .toArray();
        for (int path : taken) {
            builder.trafficClass(
                    "c" + path,
                    c -> c.routes(paths.get(path))
                            .load(random.nextDouble(0.5, 1))
                            .rateLimit(seed % 4 == 0 ? 12 : 60));
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, 0.85));
    }

    /** Five to seven demands on a ring of equal links, each of which splits its packets over both ways round. */
    static Network twoWayRing(int seed, SplittableRandom random) {
        int nodes = random.nextInt(4, 8);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < nodes; l++) {
            builder.link("l" + l, 10);
        }
        for (int i = 0; i < 5 + seed % 3; i++) {
            int from = random.nextInt(nodes);
            int span = random.nextInt(1, nodes);
            Route[] routes = {Route.of(path(from, span, nodes)), Route.of(path(from + span, nodes - span, nodes))};
            builder.trafficClass("c" + i, c -> c.routes(routes).load(random.nextDouble(0.5, 1)));
        }
        return atUtilization(builder.build(), random.nextDouble(0.5, 0.9));
    }

    /** Scales the loads of a network whose classes may have several routes. */
    static Network atUtilization(Network network, double utilization) {
        Problem problem = Problem.of(network, ProgrammedRegions::of);
        return network.scaled(utilization / problem.region().gauge().of(problem.loads()));
    }

    /** Returns a tree in which the last class breaks the tree, but has too little load to change any other throughput. */
    static Network nearTree(int seed, int links, int classes, double utilization) {
        Network tree = RandomNetworks.tree(seed, links, classes, seed % 3 / 2.0, utilization);
        Problem problem = Problem.of(tree);
        Network.Builder builder = Network.builder();
        tree.links().forEach(link -> builder.link(link.name(), link.capacity()));
        Set<String> across = new TreeSet<>();
        for (int i = 0; i < classes; i++) {
            List<String> route = Arrays.stream(problem.routes(i).get(0).indices())
                    .mapToObj(link -> "l" + link)
                    .toList();
            addClass(builder, "c" + i, route, problem.loads()[i], problem.rateLimits()[i]);
            across.addAll(i < 2 ? route : List.of());
        }
        across.remove("l0");
        addClass(builder, "across", List.copyOf(across), 1e-12, seed % 2 == 0 ? 2 : NO_LIMIT);
        return builder.build();
    }

    /** Lists the simple paths on a ring whose last link is a chord from node 0. {@code visited} has a bit for each node. */
    private static void addPaths(
            int at, int to, int nodes, int chord, int visited, List<String> path, List<Route> routes) {
        if (at == to) {
            routes.add(Route.of(path));
            return;
        }
        int before = (at + nodes - 1) % nodes;
        int[][] steps = {{(at + 1) % nodes, at}, {before, before}, {at == 0 ? chord : at == chord ? 0 : at, nodes}};
        for (int[] step : steps) {
            if (step[0] != at && (visited >> step[0] & 1) == 0) {
                List<String> longer = new ArrayList<>(path);
                longer.add("l" + step[1]);
                addPaths(step[0], to, nodes, chord, visited | 1 << at, longer, routes);
            }
        }
    }

    static List<String> path(int first, int span, int links) {
        List<String> path = new ArrayList<>();
        for (int hop = 0; hop < span; hop++) {
            path.add("l" + (first + hop) % links);
        }
        return path;
    }

    static void addClass(Network.Builder builder, String name, List<String> route, double load, double limit) {
        builder.trafficClass(name, c -> {
            c.route(route.toArray(new String[0])).load(load);
            if (Double.isFinite(limit)) {
                c.rateLimit(limit);
            }
        });
    }
}
