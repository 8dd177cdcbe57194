package org.fairflow.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** The targets of the sweep engine and of start-up. */
final class SweepTargets {
    private SweepTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atLeast(
                        "a double as text, over Jackson's printer",
                        1.5,
                        1.5,
                        meter -> meter.seconds(DecimalBenchmark.class, "jackson")
                                / meter.seconds(DecimalBenchmark.class, "own")),
                Target.atLeast(
                        "a sweep to CSV on two threads, against one",
                        1.8,
                        1.5,
                        meter -> meter.seconds(SweepBenchmark.class, "oneThread")
                                / meter.seconds(SweepBenchmark.class, "twoThreads")),
                Target.atMost(
                        "a sweep to CSV, over the solver alone",
                        2,
                        2.3,
                        meter -> meter.seconds(SweepBenchmark.class, "oneThread")
                                / meter.seconds(SweepBenchmark.class, "solverAlone")),
                Target.atMost(
                        "solve on a small file, over a Java program that prints one line",
                        6,
                        8,
                        meter -> meter.fairflow("solve", "examples/link.yaml") / printOneLine(meter)));
    }

    private static double printOneLine(Meter meter) {
        Path bin = Path.of(System.getProperty("java.home"), "bin");
        String source = Meter.scratch(
                "Line.java", "class Line { public static void main(String[] a) { System.out.println(1); } }");
        Meter.output(bin.resolve("javac").toString(), source);
        return meter.process(bin.resolve("java").toString(), "-cp", Meter.scratch(""), "Line");
    }
}
