package org.fairflow.engine.internal.solve.approximations;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.fairflow.core.Network;
import org.fairflow.core.Route;
import org.fairflow.tree.internal.TreeSolver;

/** Seeded networks of shapes that no constant was fitted to. Fitting to one of them would spoil it as a check. */
final class UnseenShapes {
    private UnseenShapes() {}

    /** Three districts, each on an access link to a ring of three or four, with traffic to the hub and to one another. */
    static Network metroRing(int seed, SplittableRandom random) {
        int spans = random.nextInt(3, 5);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < spans; l++) {
            builder.link("l" + l, 25);
        }
        for (int district = 0; district < 3; district++) {
            builder.link("access" + district, random.nextInt(10, 26));
        }
        for (int i = 0; i < 6; i++) {
            int district = i / 2;
            List<String> route = SmallMeshes.path(district, i % 2 == 0 ? spans - district : 1, spans);
            route.add("access" + district);
            if (i % 2 == 1) {
                route.add("access" + (district + 1) % 3);
            }
            double limit = seed % 2 == 0 ? SmallMeshes.NO_LIMIT : random.nextDouble(3, 12);
            SmallMeshes.addClass(builder, "c" + i, route, random.nextDouble(0.3, 1) / (1 + i % 2), limit);
        }
        return SmallMeshes.atUtilization(builder.build(), random.nextDouble(0.5, 0.95));
    }

    /** Six or seven classes that each cross three of five to eight links of untidy capacities. */
    static Network triples(int seed, SplittableRandom random) {
        int links = random.nextInt(5, 9);
        Network.Builder builder = Network.builder();
        for (int l = 0; l < links; l++) {
            builder.link("l" + l, random.nextDouble(10, seed % 2 == 0 ? 11 : 25));
        }
        for (int i = 0; i < 6 + seed / 2 % 2; i++) {
            List<String> route = random.ints(0, links)
                    .distinct()
                    .limit(3)
                    .mapToObj(l -> "l" + l)
                    .toList();
            double limit = seed % 3 == 0 ? random.nextDouble(3, 8) : SmallMeshes.NO_LIMIT;
            SmallMeshes.addClass(builder, "c" + i, route, random.nextDouble(0.4, 1), limit);
        }
        return SmallMeshes.atUtilization(builder.build(), random.nextDouble(0.5, 0.88));
    }

    /** Five flows that each cross a stretch of a radio chain, where a hop also keeps its neighbours silent. */
    static Network radioChain(int seed, SplittableRandom random) {
        int hops = random.nextInt(5, 9);
        double[] rates = random.doubles(hops, 20, seed % 2 == 0 ? 21 : 55).toArray();
        Network.Builder builder = Network.builder();
        for (int clique = 0; clique + 1 < hops; clique++) {
            builder.link("l" + clique, 1);
        }
        for (int i = 0; i < 5; i++) {
            int span = random.nextInt(1, 5);
            int first = random.nextInt(hops - span + 1);
            Map<String, Double> costs = new TreeMap<>();
            for (int hop = first; hop < first + span; hop++) {
                for (int clique = Math.max(0, hop - 1); clique <= Math.min(hop, hops - 2); clique++) {
                    costs.merge("l" + clique, 1 / rates[hop], Double::sum);
                }
            }
            builder.trafficClass("c" + i, c -> c.routes(Route.withCosts(costs)).load(random.nextDouble(0.4, 1)));
        }
        return SmallMeshes.atUtilization(builder.build(), random.nextDouble(0.5, 0.95));
    }

    /** Two rows of three or four cities, with equal metrics, so that traffic is hashed over several paths. */
    static Network ladder(int seed, SplittableRandom random) {
        int rungs = 3 + seed / 2 % 2;
        Network.Builder builder = Network.builder();
        for (int node = 0; node < 2 * rungs; node++) {
            for (int other = node + 1 + node % 2; other <= node + 2 && other < 2 * rungs; other++) {
                double capacity = seed % 2 == 0 || random.nextBoolean() ? 100 : 160;
                builder.between("n" + node, "n" + other, link -> link.capacity(capacity));
            }
        }
        return RoutedMeshes.withGravity(builder, 2 * rungs, seed, random);
    }

    /** One plane of a three-tier fabric: three or four pods of two racks, under two cores, and traffic between all racks. */
    static Network fatTree(int seed, SplittableRandom random) {
        int racks = 2 * random.nextInt(3, 5);
        Network.Builder builder = Network.builder();
        for (int rack = 0; rack < racks; rack++) {
            builder.between("n" + rack, "pod" + rack / 2, link -> link.capacity(100));
            builder.between("pod" + rack / 2, "core" + rack % 2, link -> link.capacity(seed % 2 == 0 ? 100 : 60));
        }
        return SmallMeshes.atUtilization(
                RoutedMeshes.withGravity(builder, racks, seed, random), random.nextDouble(0.5, 0.65));
    }

    /** A campus of 18 to 60 classes on floors, buildings and one uplink. Two classes with no load join floors, and come last. */
    static Example campusNearTree(int seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        int buildings = random.nextInt(3, 11);
        Network.Builder builder =
                Network.builder().link("uplink", 100 * random.nextInt(10 * buildings, 20 * buildings));
        for (int floor = 0; floor < 3 * buildings; floor++) {
            String building = "b" + floor / 3;
            if (floor % 3 == 0) {
                builder.link(building, random.nextBoolean() ? 2000 : 2500);
            }
            builder.link("f" + floor, 1000);
            List<String> route = List.of("f" + floor, building, "uplink");
            SmallMeshes.addClass(builder, "wired" + floor, route, random.nextDouble(0.1, 1), SmallMeshes.NO_LIMIT);
            SmallMeshes.addClass(
                    builder, "wireless" + floor, route, random.nextDouble(0.3, 1), 50 * random.nextInt(1, 7));
        }
        double utilization = random.nextDouble(0.6, 0.95);
        double[] truth =
                SolvedShapes.throughputs(new TreeSolver(), SmallMeshes.atUtilization(builder.build(), utilization));
        SmallMeshes.addClass(builder, "within", List.of("f0", "f1"), 0, 100);
        SmallMeshes.addClass(builder, "between", List.of("f2", "b0", "b1", "f3"), 0, SmallMeshes.NO_LIMIT);
        return Example.exact(SmallMeshes.atUtilization(builder.build(), utilization), truth);
    }
}
