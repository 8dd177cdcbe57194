package org.fairflow.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the usual commands on small scenarios, so that the launcher can archive the classes they load. */
public final class CdsTrainingRun {
    private static final String LINK = """
            unit: Mbit/s
            links: [{name: a, capacity: 1 Gbit/s}]
            classes:
              - {name: x, load: 200, rate_limit: 1}
              - {name: y, erlangs: 2, rate_limit: 100.5}
            """;
    private static final String TREE = """
            links: [{name: a, capacity: 10}, {name: b, capacity: 6, parent: a}, {name: c, capacity: 6, parent: a}]
            classes: [{name: x, route: [b], load: 2, rate_limit: 2}, {name: y, route: [c], load: 2}]
            """;
    private static final String RING = """
            links: [{name: a, capacity: 1}, {name: b, capacity: 1}, {name: c, capacity: 1}]
            classes:
              - {name: x, route: [a, b], load: 0.1}
              - {name: y, route: [b, c], load: 0.1}
              - {name: z, route: [c, a], load: 0.1}
            """;

    private static final String ROUTED = """
            speed_test: 80%
            plans: [{name: p, rate_limit: 2, load_per_subscriber: 0.1}]
            links: [&a {name: a, between: [u, v], capacity: 10}, {<<: *a, name: b, between: [v, w]}]
            classes: [{name: x, from: u, to: w, plan: p, subscribers: 9}, {name: y, from: v, to: w, load: 1}]
            """;

    private CdsTrainingRun() {}

    /** Works in a temporary folder, and prints nothing. */
    public static void main(String[] unused) throws IOException {
        Path folder = Files.createTempDirectory("fairflow");
        Path scenario = folder.resolve("scenario.yaml");
        Path output = folder.resolve("sweep.csv");
        Path table = folder.resolve("links.csv");
        try {
            Files.writeString(scenario, ROUTED);
            run("solve", scenario, "--set", "links.*.capacity=12");
            run("failures", scenario);
            Files.writeString(table, "name,capacity\na,1G\n");
            Files.writeString(output, "name,load,rate_limit\nx,200M,10M\n");
            run("import", table, output.toString());
            for (String text : List.of(TREE, RING, LINK)) {
                Files.writeString(scenario, text);
                run("solve", scenario, "--set", "scale=1");
                run("solve", scenario, "--format", "json", "--method", "series", "--order", "2");
                run("sweep", scenario, "--vary", "utilization=0.1:0.5:20", "-o", output.toString());
                run("size", scenario, "--link", "a", "--min-throughput", "10%");
            }
            run("sweep", scenario, "--set", "sharing=loss", "--vary", "classes.x.load=1:2:9", "--threads", "1");
            run("sweep", scenario, "--vary", "links.a.capacity=900:1000:20", "--vary", "scale=1,2");
        } finally {
            Files.deleteIfExists(scenario);
            Files.deleteIfExists(output);
            Files.deleteIfExists(table);
            Files.delete(folder);
        }
    }

    private static void run(String command, Path scenario, String... flags) {
        List<String> arguments = new ArrayList<>(List.of(command, scenario.toString()));
        arguments.addAll(List.of(flags));
        int code = Main.run(
                OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), arguments.toArray(new String[0]));
        if (code != 0) {
            throw new IllegalStateException(arguments + " exited with " + code);
        }
    }
}
