package org.fairflow.engine.internal.solve.approximations;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fairflow.core.Network;
import org.fairflow.core.Route;

/** Seeded meshes of up to some hundred classes, whose truth only the {@link FlowSampler} can give. */
final class RoutedMeshes {
    private RoutedMeshes() {}

    /** Six to eleven cities on a ring with chords, and traffic between every two in proportion to their sizes. */
    static Network backbone(int seed, SplittableRandom random) {
        int nodes = random.nextInt(6, 12);
        Network.Builder builder = Network.builder();
        for (int node = 0; node < nodes; node++) {
            join(builder, node, (node + 1) % nodes, seed, random);
            if (node < nodes / 2 && random.nextInt(3) == 0) {
                join(builder, node, node + random.nextInt(2, nodes / 2 + 1), seed, random);
            }
        }
        return withGravity(builder, nodes, seed, random);
    }

    /** Joins two nodes both ways. For half of the seeds all links are equal. */
    private static void join(Network.Builder builder, int a, int b, int seed, SplittableRandom random) {
        double capacity = seed % 2 == 0 ? 100 : List.of(40, 100, 100, 200).get(random.nextInt(4));
        double metric = random.nextDouble(1, 3);
        builder.between("n" + a, "n" + b, link -> link.capacity(capacity).metric(metric));
    }

    /** For a third of the seeds no flow passes 40. */
    static Network withGravity(Network.Builder builder, int nodes, int seed, SplittableRandom random) {
        double[] sizes = random.doubles(nodes, 0, 2).map(StrictMath::exp).toArray();
        for (int pair = 0; pair < nodes * nodes; pair++) {
            int from = pair / nodes;
            int to = pair % nodes;
            if (from != to) {
                builder.trafficClass(from + "-" + to, c -> {
                    c.endpoints("n" + from, "n" + to).load(sizes[from] * sizes[to] * random.nextDouble(0.5, 1.5));
                    if (seed % 3 == 0) {
                        c.rateLimit(40);
                    }
                });
            }
        }
        return SmallMeshes.atUtilization(builder.build(), random.nextDouble(0.55, 0.8));
    }

    /** One spine of a hashed leaf-spine, which shares no link with the others: four to eight leaves that all talk. */
    static Network spine(int seed, SplittableRandom random) {
        int leaves = random.nextInt(4, 9);
        double[] sizes = random.doubles(leaves, 0, seed % 2 == 0 ? 0.2 : 1.5)
                .map(StrictMath::exp)
                .toArray();
        Network.Builder builder = Network.builder();
        for (int from = 0; from < leaves; from++) {
            builder.link("up" + from, 100).link("down" + from, 100);
            for (int to = 0; to < leaves; to++) {
                if (to != from) {
                    List<String> route = List.of("up" + from, "down" + to);
                    SmallMeshes.addClass(
                            builder, from + "-" + to, route, sizes[from] * sizes[to], seed % 3 == 0 ? 50 : 100);
                }
            }
        }
        return SmallMeshes.atUtilization(builder.build(), random.nextDouble(0.45, seed % 2 == 0 ? 0.55 : 0.7));
    }

    /** Twelve to twenty equal links, about equally loaded by classes that each cross two or three neighbours. */
    static Network longRing(int seed, SplittableRandom random) {
        int links = random.nextInt(12, 21);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < links; l++) {
            builder.link("l" + l, 10);
            List<String> route = SmallMeshes.path(l, 2 + seed % 2, links);
            SmallMeshes.addClass(builder, "c" + l, route, random.nextDouble(0.9, 1), seed % 3 == 0 ? 5 : 10);
        }
        return SmallMeshes.atUtilization(builder.build(), random.nextDouble(0.45, 0.65));
    }

    /** One demand that is hashed over each of several stages of two or three parallel links, with a class for each path. */
    static Network bundles(int seed, SplittableRandom random) {
        Network.Builder builder = Network.builder();
        for (Route route : addStages(builder, 2, 3, random.nextInt(8, 60), random)) {
            builder.trafficClass(
                    String.join("-", route.costs().keySet()),
                    c -> c.routes(route).load(1).rateLimit(seed % 3 == 0 ? 12 : 60));
        }
        return SmallMeshes.atUtilization(builder.build(), random.nextDouble(0.4, 0.7));
    }

    /** Adds stages of parallel links from node n0 on, until there are so many paths, and returns those. */
    static List<Route> addStages(
            Network.Builder builder, int narrowest, int widest, int leastPaths, SplittableRandom random) {
        double spread = random.nextBoolean() ? 1.01 : 1.6;
        List<List<String>> paths = List.of(List.of());
        for (int stage = 0; paths.size() < leastPaths; stage++) {
            String from = "n" + stage;
            String to = "n" + (stage + 1);
            List<List<String>> longer = new ArrayList<>();
            for (int width = random.nextInt(narrowest, widest + 1), k = 0; k < width; k++) {
                String name = "s" + stage + "l" + k;
                double capacity = 60.0 / width * random.nextDouble(1, spread);
                builder.link(name, link -> link.endpoints(from, to).capacity(capacity));
                paths.forEach(path ->
                        longer.add(Stream.concat(path.stream(), Stream.of(name)).toList()));
            }
            paths = longer;
        }
        return paths.stream().map(Route::of).toList();
    }
}
