package org.fairflow.benchmarks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;

/** The approximations on meshes. The backbones have a class for nearly every pair of nodes, and run as whole processes. */
final class MeshTargets {
    private static final String ONE_LINK = """
            links:
              - {name: link, capacity: 100}
            classes:
              - {name: slow, load: 40, rate_limit: 1}
              - {name: fast, load: 40, rate_limit: 10}
            """;

    private MeshTargets() {}

    static List<Target> all() {
        return List.of(
                series(3, 12, 30, 132, 2.8),
                series(2, 40, 120, 1500, 3.3),
                Target.atMost(
                        "link-trees on 100 nodes and 9,900 classes, over a one-link solve, whole process",
                        10,
                        6,
                        meter -> linkTrees(meter, 100) / oneLink(meter)),
                Target.atMost(
                        "link-trees on ten times the classes, over that on 9,900, whole process",
                        15,
                        6,
                        meter -> linkTrees(meter, 316) / linkTrees(meter, 100)),
                Target.atMost(
                        "a tree of 149 links with caches, over the same tree without",
                        10,
                        14,
                        meter -> meter.seconds(MeshBenchmark.class, "solve", "cached=true")
                                / meter.seconds(MeshBenchmark.class, "solve", "cached=false")));
    }

    private static double oneLink(Meter meter) {
        return meter.fairflow("solve", Meter.scratch("mesh-one-link.yaml", ONE_LINK));
    }

    private static double linkTrees(Meter meter, int nodes) {
        String file = Meter.scratch("all-pairs-" + nodes + ".yaml", backbone(nodes, 4 * nodes, nodes * (nodes - 1)));
        return meter.fairflow("solve", file, "--set", "utilization=0.8");
    }

    private static Target series(int order, int nodes, int links, int classes, double floor) {
        String work = "series at order " + order + " on " + classes + " classes and " + links
                + " links, over a one-link solve, whole process";
        return Target.atMost(work, 10, floor, meter -> {
            String file = Meter.scratch("backbone-" + classes + ".yaml", backbone(nodes, links, classes));
            return meter.fairflow(
                            "solve", file, "--method", "series", "--order", "" + order, "--set", "utilization=0.8")
                    / oneLink(meter);
        });
    }

    /** Returns a ring with random chords, whose edges are a link each way, and classes on shortest paths. */
    private static String backbone(int nodes, int links, int classes) {
        SplittableRandom random = new SplittableRandom(1);
        boolean[][] joined = new boolean[nodes][nodes];
        StringBuilder yaml = new StringBuilder("links:\n");
        for (int edges = 0; edges < links / 2; ) {
            int from = edges < nodes ? edges : random.nextInt(nodes);
            int to = edges < nodes ? (from + 1) % nodes : random.nextInt(nodes);
            if (from != to && !joined[from][to]) {
                joined[from][to] = true;
                joined[to][from] = true;
                int capacity = 2500 * random.nextInt(1, 5);
                yaml.append("  - {name: " + link(from, to) + ", capacity: " + capacity + "}\n");
                yaml.append("  - {name: " + link(to, from) + ", capacity: " + capacity + "}\n");
                edges++;
            }
        }
        yaml.append("classes:\n");
        int[][] towards = new int[nodes][];
        Arrays.setAll(towards, to -> nextNodes(joined, to));
        for (int i = 0; i < classes; i++) {
            int from = i / (nodes - 1);
            int to = (from + 1 + i % (nodes - 1)) % nodes;
            yaml.append("  - {name: c" + i + ", route: " + shortestPath(towards[to], from, to) + ", load: "
                    + random.nextInt(1, 20) + "}\n");
        }
        return yaml.toString();
    }

    private static int[] nextNodes(boolean[][] joined, int to) {
        int[] next = new int[joined.length];
        Arrays.fill(next, -1);
        Queue<Integer> queue = new ArrayDeque<>(List.of(to));
        while (!queue.isEmpty()) {
            int node = queue.remove();
            for (int other = 0; other < joined.length; other++) {
                if (joined[other][node] && next[other] < 0) {
                    next[other] = node;
                    queue.add(other);
                }
            }
        }
        return next;
    }

    private static List<String> shortestPath(int[] next, int from, int to) {
        List<String> path = new ArrayList<>();
        for (int node = from; node != to; node = next[node]) {
            path.add(link(node, next[node]));
        }
        return path;
    }

    private static String link(int from, int to) {
        return "n" + from + "-n" + to;
    }
}
