package org.fairflow.benchmarks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;

/** The series on backbones with a class for nearly every pair of nodes, as whole processes, so with a cold JIT. */
final class SeriesTargets {
    private static final String ONE_LINK = """
            links:
              - {name: link, capacity: 100}
            classes:
              - {name: slow, load: 40, rate_limit: 1}
              - {name: fast, load: 40, rate_limit: 10}
            """;

    private SeriesTargets() {}

    static List<Target> all() {
        return List.of(target(3, 12, 30, 132, 1.8), target(2, 40, 120, 1500, 3.1));
    }

    private static Target target(int order, int nodes, int links, int classes, double floor) {
        String work = "series at order " + order + " on " + classes + " classes and " + links
                + " links, over a one-link solve, whole process";
        return Target.atMost(work, 10, floor, meter -> {
            String file = Meter.scratch("backbone-" + classes + ".yaml", backbone(nodes, links, classes));
            return meter.fairflow(
                            "solve", file, "--method", "series", "--order", "" + order, "--set", "utilization=0.8")
                    / meter.fairflow("solve", Meter.scratch("series-one-link.yaml", ONE_LINK));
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
        for (int i = 0; i < classes; i++) {
            int from = i / (nodes - 1);
            int to = (from + 1 + i % (nodes - 1)) % nodes;
            yaml.append("  - {name: c" + i + ", route: " + shortestPath(joined, from, to) + ", load: "
                    + random.nextInt(1, 20) + "}\n");
        }
        return yaml.toString();
    }

    private static List<String> shortestPath(boolean[][] joined, int from, int to) {
        int[] next = new int[joined.length];
        Arrays.fill(next, -1);
        Queue<Integer> queue = new ArrayDeque<>(List.of(to));
        while (next[from] < 0) {
            int node = queue.remove();
            for (int other = 0; other < joined.length; other++) {
                if (joined[other][node] && next[other] < 0) {
                    next[other] = node;
                    queue.add(other);
                }
            }
        }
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
