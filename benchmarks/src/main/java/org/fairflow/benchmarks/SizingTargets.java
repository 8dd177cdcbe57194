package org.fairflow.benchmarks;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The searches of {@code size} and {@code plan}, as whole processes against a single solve. */
final class SizingTargets {
    /** A ring of twelve nodes with three chords. */
    private static final String EDGES = "0,1 0,11 0,6 1,2 2,3 2,9 3,4 4,5 4,10 5,6 6,7 7,8 8,9 9,10 10,11";

    /** The limits' common divisor is 1e-7, so the capacities tried have up to 10⁹ steps. */
    private static final String MANY_DIGITS = """
            links: [{name: link, capacity: 3.7}]
            classes:
              - {name: a, load: 1.06530752, rate_limit: 0.0525147}
              - {name: b, load: 0.56243253, rate_limit: 3.7}
            """;

    private static final String ACCESS = "examples/access-network.yaml";

    private SizingTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atMost(
                        "every link of a 12-node backbone sized, over a small solve",
                        9,
                        2.2,
                        meter -> overSmall(
                                meter,
                                "size",
                                backbone(),
                                "--all-links",
                                "--min-throughput",
                                "5G",
                                "--steps",
                                "10G,40G,100G")),
                Target.atMost(
                        "a link with limits of many digits sized for congestion, over a small solve",
                        5,
                        2.2,
                        meter -> overSmall(
                                meter,
                                "size",
                                Meter.scratch("many-digits.yaml", MANY_DIGITS + "  - {name: c, load: 2.03525995}\n"),
                                "--max-congestion",
                                "1%")),
                Target.atMost(
                        "a link with limits of many digits sized for blocking, over a small solve",
                        5,
                        2.6,
                        meter -> overSmall(
                                meter,
                                "size",
                                Meter.scratch("many-digits-loss.yaml", "sharing: loss\n" + MANY_DIGITS),
                                "--max-blocking",
                                "1%")),
                Target.atMost(
                        "ten years of upgrades of the 112-link example, over a solve of it",
                        10,
                        4.5,
                        meter -> meter.fairflow(
                                        "plan",
                                        ACCESS,
                                        "--growth",
                                        "25%",
                                        "--years",
                                        "10",
                                        "--min-throughput",
                                        "90%",
                                        "--discount",
                                        "8%")
                                / meter.fairflow("solve", ACCESS)));
    }

    private static double overSmall(Meter meter, String... arguments) {
        return meter.fairflow(arguments) / meter.fairflow("solve", "examples/link.yaml");
    }

    /** Imports the edges with a class between every two nodes. A shell keeps the importer's warnings out of the file. */
    private static String backbone() {
        String table = Meter.scratch(
                "backbone-12.csv",
                Stream.of(EDGES.split(" ", -1))
                        .map(edge -> "s" + edge.replace(",", ",s") + ",10G\n")
                        .collect(Collectors.joining("", "source,target,capacity\n", "")));
        String scenario = Meter.scratch("backbone-12.yaml");
        Meter.output("sh", "-c", "./fairflow import " + table + " --utilization 0.05 > " + scenario);
        return scenario;
    }
}
