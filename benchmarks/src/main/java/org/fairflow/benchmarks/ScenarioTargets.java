package org.fairflow.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;

/**
 * The targets of a whole {@code solve} of a large file: an access tree of 102,151 links and 192,000 classes. The baseline
 * is the YAML library, which only goes through the same JSON and keeps nothing.
 */
final class ScenarioTargets {
    private ScenarioTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atMost(
                        "solve on 102,151 links as JSON, over the YAML library's parsing alone",
                        1,
                        2.5,
                        meter -> solve(meter, "json")
                                / meter.once("the YAML library on large.json", ScenarioTargets::parse)),
                Target.atMost(
                        "solve on 102,151 links as YAML, over the same as JSON",
                        2,
                        1.5,
                        meter -> solve(meter, "yaml") / solve(meter, "json")));
    }

    private static double solve(Meter meter, String format) {
        return meter.once("./fairflow solve large." + format, () -> {
            String file = Meter.scratch("large." + format, format.equals("json") ? json() : yaml());
            Meter.output("./fairflow", "--version"); // builds it, if need be
            return Math.min(
                    seconds(() -> Meter.output("./fairflow", "solve", file)),
                    seconds(() -> Meter.output("./fairflow", "solve", file)));
        });
    }

    private static double parse() {
        String text = json();
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(1 << 16)
                .build();
        return seconds(() -> new Parse(settings).parseString(text).forEach(event -> {}));
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private static String json() {
        return tree().entrySet().stream()
                .map(list -> "\"" + list.getKey() + "\": [{" + String.join("}, {", list.getValue()) + "}]")
                .collect(Collectors.joining(", ", "{\"unit\": \"Mbit/s\", ", "}"));
    }

    private static String yaml() {
        StringBuilder text = new StringBuilder("unit: Mbit/s\n");
        tree().forEach((key, items) -> {
            text.append(key).append(":\n");
            items.forEach(item -> text.append("- ")
                    .append(item.replace("\"", "").replace(", ", "\n  "))
                    .append('\n'));
        });
        return text.toString();
    }

    /** Returns the members of each link and class, as JSON. */
    private static Map<String, List<String>> tree() {
        SplittableRandom random = new SplittableRandom(2);
        List<String> links = new ArrayList<>(List.of("\"name\": \"core\", \"capacity\": 40000000"));
        List<String> classes = new ArrayList<>();
        for (int a = 0; a < 150; a++) {
            links.add(link("a" + a, 400_000, "core"));
            for (int o = 0; o < 40; o++) {
                links.add(link("a" + a + "o" + o, 10_000, "a" + a));
                for (int p = 0; p < 16; p++) {
                    String pon = "a" + a + "o" + o + "p" + p;
                    links.add(link(pon, 2500, "a" + a + "o" + o));
                    double load = random.nextInt(750, 2751) / 10.0;
                    for (int rate : new int[] {100, 1000}) {
                        classes.add("\"name\": \"" + pon + "-" + rate + "\", \"route\": [\"" + pon
                                + "\"], \"rate_limit\": " + rate + ", \"load\": " + load);
                    }
                }
            }
        }
        return new TreeMap<>(Map.of("links", links, "classes", classes));
    }

    private static String link(String name, int capacity, String parent) {
        return "\"name\": \"" + name + "\", \"capacity\": " + capacity + ", \"parent\": \"" + parent + "\"";
    }
}
