package org.fairflow.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** The targets of failure studies, as whole processes against a solve of one small file. */
final class FailureTargets {
    /** Each extra edge joins a node to one of this many that are nearest to it. */
    private static final int NEIGHBOURS = 7;

    private FailureTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atMost(
                        "every link failure of 25 nodes and 600 demands, over a small solve",
                        5,
                        5,
                        meter -> ratio(meter, 25, 40, 0.5)),
                Target.atMost(
                        "every link failure of 100 nodes and 9,900 demands, over a small solve",
                        60,
                        55,
                        meter -> ratio(meter, 100, 200, 0.07)));
    }

    private static double ratio(Meter meter, int nodes, int edges, double meanLoad) {
        String file = Meter.scratch("backbone-" + nodes + ".json", backbone(nodes, edges, meanLoad));
        return meter.fairflow("failures", file, "--format", "json") / meter.fairflow("solve", "examples/link.yaml");
    }

    /** Returns nodes scattered over a square and joined to near ones, with a demand between every two. */
    private static String backbone(int nodes, int edges, double meanLoad) {
        Random random = new Random(1);
        double[] x = random.doubles(nodes).toArray();
        double[] y = random.doubles(nodes).toArray();
        Set<List<Integer>> pairs = new LinkedHashSet<>();
        for (int step = 1; pairs.size() < edges; step++) {
            int node = step < nodes ? step : random.nextInt(nodes);
            List<Integer> nearest = IntStream.range(0, Math.min(step, nodes))
                    .filter(other -> other != node)
                    .boxed()
                    .sorted(Comparator.comparingDouble(other -> Math.hypot(x[other] - x[node], y[other] - y[node])))
                    .toList();
            int other = nearest.get(step < nodes ? 0 : random.nextInt(NEIGHBOURS));
            pairs.add(List.of(Math.min(node, other), Math.max(node, other)));
        }
        List<String> links = pairs.stream()
                .map(pair -> String.format(
                        Locale.ROOT,
                        "{\"between\": [\"n%d\", \"n%d\"], \"capacity\": %d}",
                        pair.get(0),
                        pair.get(1),
                        random.nextInt(3) == 0 ? 400 : 100))
                .toList();
        List<String> classes = new ArrayList<>();
        for (int from = 0; from < nodes; from++) {
            for (int to = 0; to < nodes; to++) {
                if (from != to) {
                    classes.add(String.format(
                            Locale.ROOT,
                            "{\"name\": \"n%1$d>n%2$d\", \"from\": \"n%1$d\", \"to\": \"n%2$d\", \"load\": %3$.4f, \"rate_limit\": 1}",
                            from,
                            to,
                            meanLoad * random.nextDouble(0.2, 1.8)));
                }
            }
        }
        return "{\"unit\": \"Gbit/s\", \"links\": [" + String.join(",\n", links) + "],\n\"classes\": ["
                + String.join(",\n", classes) + "]}\n";
    }
}
