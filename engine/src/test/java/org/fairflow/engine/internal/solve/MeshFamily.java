package org.fairflow.engine.internal.solve;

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
enum MeshFamily {
    /** Five to seven classes on random sets of links, at 50 to 85% load. A third of the networks have rate limits. */
    MESH("meshes") {
        @Override
        Network network(int seed, SplittableRandom random) {
            double limited = seed % 3 == 0 ? 0.5 : 0;
            return RandomNetworks.mesh(
                    seed, random.nextInt(4, 8), random.nextInt(5, 8), limited, random.nextDouble(0.5, 0.85));
        }
    },

    /** Four or five classes on random sets of links, at 85 to 95% load. */
    BUSY_MESH("busy meshes") {
        @Override
        Network network(int seed, SplittableRandom random) {
            return RandomNetworks.mesh(
                    seed, random.nextInt(3, 7), random.nextInt(4, 6), seed % 3 / 2.0, random.nextDouble(0.85, 0.95));
        }
    },

    /** Three to six equal links, equally loaded at 50 to 95% by classes that each cross two or three neighbours. */
    RING("rings") {
        @Override
        Network network(int seed, SplittableRandom random) {
            int links = random.nextInt(3, 7);
            int span = links > 3 && random.nextInt(3) == 0 ? 3 : 2;
            double limit = seed % 2 == 0 ? 12 : 12.0 / random.nextInt(2, links > 4 ? 4 : 7);
            Network.Builder builder = Network.builder();
            for (int l = 0; l < links; l++) {
                builder.link("l" + l, 12);
                addClass(builder, "c" + l, path(l, span, links), 1, limit);
            }
            return RandomNetworks.atUtilization(builder.build(), random.nextDouble(0.5, links > 5 ? 0.85 : 0.95));
        }
    },

    /** Two or three links in a line, with one class along it and one on each link, all with small rate limits. */
    LIMITED_LINE("lines with rate limits") {
        @Override
        Network network(int seed, SplittableRandom random) {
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
            return RandomNetworks.atUtilization(builder.build(), random.nextDouble(0.6, 0.95));
        }
    },

    /** Six classes on stretches of a ring, whose links are sized for their loads in a few standard capacities. */
    BACKBONE("backbones") {
        @Override
        Network network(int seed, SplittableRandom random) {
            int links = random.nextInt(4, 8);
            double limit = seed % 3 == 0 ? random.nextInt(1, 4) * 2.5 : Double.POSITIVE_INFINITY;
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
                builder.link(
                        "l" + l, seed % 4 == 1 ? 20 : loads[l] < 4 ? 5 : loads[l] < 9 ? 10 : loads[l] < 16 ? 20 : 25);
            }
            return RandomNetworks.atUtilization(builder.build(), random.nextDouble(0.5, 0.9));
        }
    },

    /** A class between every two of five nodes, on a line or a ring of links of one or three capacities. */
    ALL_PAIRS("all pairs") {
        @Override
        Network network(int seed, SplittableRandom random) {
            int links = 4 + seed % 2;
            double limit = seed % 5 == 0 ? 5 : Double.POSITIVE_INFINITY;
            Network.Builder builder = Network.builder();
            for (int first = 0; first < links; first++) {
                builder.link("l" + first, seed % 3 == 0 ? 10 : 5 * random.nextInt(2, 5));
                for (int span = 1; span <= (links == 4 ? links - first : 2); span++) {
                    addClass(builder, first + "+" + span, path(first, span, links), random.nextDouble(0.3, 1), limit);
                }
            }
            return RandomNetworks.atUtilization(builder.build(), random.nextDouble(0.5, 0.8));
        }
    },

    /** A random tree of five classes, and one with next to no load that joins two of its branches below the root. */
    NEAR_TREE("small near-trees") {
        @Override
        Network network(int seed, SplittableRandom random) {
            return nearTree(seed, 6, 5, random.nextDouble(0.5, 0.95));
        }
    },

    /** Four or five classes on three or four links, each with a cost of its own on each link. */
    COSTS("costs") {
        @Override
        Network network(int seed, SplittableRandom random) {
            Network mesh =
                    RandomNetworks.mesh(seed, random.nextInt(3, 5), random.nextInt(4, 6), seed % 3 == 0 ? 0.5 : 0, 0.5);
            Network.Builder builder = Network.builder();
            mesh.links().forEach(link -> builder.link(link.name(), link.capacity()));
            for (TrafficClass original : mesh.classes()) {
                Map<String, Double> costs =
                        new TreeMap<>(original.routes().get(0).costs());
                costs.replaceAll((link, one) -> random.nextInt(2, 7) / 2.0);
                builder.trafficClass(original.name(), c -> {
                    c.routes(Route.withCosts(costs)).load(original.load());
                    original.rateLimit().ifPresent(c::rateLimit);
                });
            }
            return RandomNetworks.atUtilization(builder.build(), random.nextDouble(0.5, 0.9));
        }
    },

    /** Six demands on a ring of five to seven nodes with a chord, each of which splits its packets over every path. */
    PACKET_SPLIT("packet splits") {
        @Override
        Network network(int seed, SplittableRandom random) {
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
            Network network = builder.build();
            Problem problem = Problem.of(network, ProgrammedRegions::of);
            return network.scaled(
                    random.nextDouble(0.5, 0.9) / problem.region().gauge().of(problem.loads()));
        }
    },

    /** A tree of three levels in which some traffic stops short of the root, as from a cache. */
    CACHES("caches") {
        @Override
        Network network(int seed, SplittableRandom random) {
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
            return RandomNetworks.atUtilization(builder.build(), random.nextDouble(0.6, 0.95));
        }
    };

    /** What the manual calls the family. */
    final String title;

    MeshFamily(String title) {
        this.title = title;
    }

    abstract Network network(int seed, SplittableRandom random);

    Network network(int seed) {
        return network(seed, new SplittableRandom(~seed));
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
        addClass(builder, "across", List.copyOf(across), 1e-12, seed % 2 == 0 ? 2 : Double.POSITIVE_INFINITY);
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
