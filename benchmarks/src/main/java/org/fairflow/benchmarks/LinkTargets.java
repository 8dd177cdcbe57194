package org.fairflow.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The speed targets of one link. The baseline is the faster of the recursion as printed in Java and in C. */
final class LinkTargets {
    private static final String RECURSION = "method=MULTIRATE";
    private static final String CONTOUR = "method=CONTOUR";
    private static final int SWEEP_POINTS = 490_000;
    private static final int NATIVE_ROUNDS = 5000;

    private static final String ERLANG_SCENARIO = """
            sharing: loss
            links:
              - {name: link, capacity: 1000}
            classes:
              - {name: calls, load: 900, rate_limit: 1}
            """;

    private LinkTargets() {}

    static List<Target> all() {
        List<Target> targets = new ArrayList<>(List.of(
                Target.atLeast(
                        "one point by the recursion, over the baseline", 8, 3, m -> baseline(m) / point(m, RECURSION)),
                Target.atLeast(
                        "one point by contour, as auto takes it, over the baseline",
                        8,
                        6.5,
                        m -> baseline(m) / point(m, CONTOUR)),
                Target.atLeast(
                        "load sweep by the recursion, per point, over the baseline",
                        25,
                        8,
                        m -> baseline(m) / sweep(m, RECURSION, 1)),
                Target.atMost("load sweep by the recursion, bytes per point", 1, 1, m -> bytes(m, RECURSION)),
                Target.atLeast(
                        "load sweep by contour, per point, over the baseline",
                        300,
                        250,
                        m -> baseline(m) / sweep(m, CONTOUR, 1)),
                Target.atMost("load sweep by contour, bytes per point", 1, 1, m -> bytes(m, CONTOUR)),
                Target.atMost(
                        "load sweep by contour, 100 times the capacity and loads, relative time",
                        2,
                        0.3,
                        m -> sweep(m, CONTOUR, 100) / sweep(m, CONTOUR, 1)),
                Target.atMost(
                        "10,000 capacities, in single solves",
                        20,
                        20,
                        m -> m.seconds(LinkBenchmark.class, "capacitySweep") / point(m, RECURSION)),
                Target.atLeast(
                        "whole process, 490,000 points to CSV, per point, over the baseline",
                        100,
                        55,
                        m -> baseline(m) * SWEEP_POINTS / sweepProcess(m))));
        if (hasOctaveQueueing()) {
            targets.add(Target.atLeast(
                    "whole process, 10,000 Erlang B values, over Octave", 10, 12, LinkTargets::erlangRatio));
        } else {
            System.err.println("skipping the Erlang B target: it needs octave-cli and Debian's octave-queueing");
        }
        return targets;
    }

    private static double baseline(Meter meter) {
        return Math.min(
                meter.seconds(LinkBenchmark.class, "printed"),
                meter.once("printed_recursion.c", () -> NativeBaseline.seconds(Path.of("benchmarks"), NATIVE_ROUNDS)));
    }

    private static double point(Meter meter, String method) {
        return meter.seconds(LinkBenchmark.class, "point", method);
    }

    private static double sweep(Meter meter, String method, int size) {
        return meter.seconds(LinkBenchmark.class, "loadSweep", method, "size=" + size);
    }

    private static double bytes(Meter meter, String method) {
        return meter.bytes(LinkBenchmark.class, "loadSweep", method, "size=1");
    }

    private static double sweepProcess(Meter meter) {
        String scenario = Meter.scratch("ten-classes.yaml", TenClassLink.scenario());
        String output = Meter.scratch("ten-classes.csv");
        String range = TenClassLink.LEAST_UTILIZATION + ":" + TenClassLink.GREATEST_UTILIZATION + ":" + SWEEP_POINTS;
        double seconds =
                meter.fairflow("sweep", scenario, "--vary", "utilization=" + range, "--threads", "1", "-o", output);
        TenClassLink.check(
                lastRow(output, SWEEP_POINTS, TenClassLink.CLASSES),
                0,
                TenClassLink.CAPACITY,
                TenClassLink.GREATEST_UTILIZATION * TenClassLink.CAPACITY);
        return seconds;
    }

    /** Octave takes many seconds, so it runs once. */
    private static double erlangRatio(Meter meter) {
        String theirs = Meter.scratch("erlang-octave.csv");
        String script = "pkg load queueing; dlmwrite('" + theirs + "', erlangb(linspace(500, 1000, 10000), 1000)',"
                + " 'precision', 17)";
        double octave = meter.once("erlangb", () -> {
            long start = System.nanoTime();
            Meter.output("octave-cli", "--norc", "--no-history", "--eval", script);
            return (System.nanoTime() - start) / 1e9;
        });
        String scenario = Meter.scratch("erlang.yaml", ERLANG_SCENARIO);
        String ours = Meter.scratch("erlang.csv");
        double seconds = meter.fairflow(
                "sweep", scenario, "--vary", "classes.calls.load=500:1000:10000", "--threads", "1", "-o", ours);
        if (!(Math.abs(lastRow(ours, 10_000, 1)[0] / lastRow(theirs, 9_999, 1)[0] - 1) < 1e-9)) {
            throw new IllegalStateException(ours + " and " + theirs + " disagree");
        }
        return octave / seconds;
    }

    /** Returns the last {@code columns} numbers of the line that follows {@code linesBefore} others. */
    private static double[] lastRow(String file, int linesBefore, int columns) {
        try (Stream<String> lines = Files.lines(Path.of(file))) {
            String[] cells = lines.skip(linesBefore).findFirst().orElseThrow().split(",", -1);
            return Arrays.stream(cells, cells.length - columns, cells.length)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean hasOctaveQueueing() {
        String[] packages = new File("/usr/share/octave/packages").list();
        return Arrays.stream(Objects.requireNonNullElse(packages, new String[0]))
                .anyMatch(name -> name.startsWith("queueing"));
    }
}
