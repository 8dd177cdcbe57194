package org.fairflow.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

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

    private static final String BACKBONE = """
            links:
              - {between: [u, v], capacity: 10G}
              - {between: [v, w], capacity: 10G}
              - {between: [w, x], capacity: 10G}
              - {between: [x, u], capacity: 10G}
            classes:
              - {from: u, to: w, load: 3G, rate_limit: 1G}
              - {from: v, to: x, load: 3G, rate_limit: 1G}
              - {from: w, to: u, load: 3G, rate_limit: 1G}
              - {from: x, to: v, load: 3G, rate_limit: 1G}
            """;

    /** Enough links for the limiting link to be sought on a model of one route. */
    private static final int ACCESS_LINKS = 350;

    /** Enough servers for their capacity set to need a linear program. */
    private static final int SERVERS = 70;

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
            Files.writeString(scenario, pools());
            run("solve", scenario);
            Files.writeString(scenario, BACKBONE);
            run("solve", scenario, "--method", "link-trees");
            run("failures", scenario, "--method", "link-trees", "--set", "scale=2");
            Files.writeString(scenario, access(ACCESS_LINKS));
            run("solve", scenario, "--tolerance", "1e-6");
            Files.writeString(scenario, access(2));
            run("plan", scenario, "--growth", "30%", "--years", "2", "--min-throughput", "80%", "--discount", "8%");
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

    /** Returns a ring of servers, as JSON. */
    private static String pools() {
        StringJoiner links = new StringJoiner(", ");
        StringJoiner classes = new StringJoiner(", ");
        for (int s = 0; s < SERVERS; s++) {
            links.add("{\"name\": \"s" + s + "\", \"capacity\": 1}");
            classes.add("{\"name\": \"c" + s + "\", \"load\": 0.5, \"routes\": [[\"s" + s + "\"], [\"s"
                    + (s + 1) % SERVERS + "\"]]}");
        }
        return "{\"links\": [" + links + "], \"classes\": [" + classes + "]}";
    }

    /** Returns a tree whose rates have no large common factor. */
    private static String access(int links) {
        StringBuilder text = new StringBuilder("equipment: [{type: pon, capacity: 10G, price: 1}]\nlinks:\n");
        text.append("  - {name: core, capacity: " + 3 * links + "G}\n");
        StringBuilder classes = new StringBuilder("classes:\n");
        for (int l = 0; l < links; l++) {
            text.append("  - {name: p" + l + ", parent: core, type: pon, capacity: 2488.32M}\n");
            for (int rate : new int[] {37, 145, 940}) {
                classes.append("  - {name: c" + l + "-" + rate + ", route: [p" + l + "], load: 400M, rate_limit: "
                        + rate + "M}\n");
            }
        }
        return text.append(classes).toString();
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
