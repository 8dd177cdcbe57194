package org.fairflow.benchmarks;

import java.util.List;

/** The targets for trees. */
final class TreeTargets {
    private static final int LENGTH = 1024;

    private TreeTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atMost(
                        "metro tree, all throughputs over G alone",
                        4,
                        3,
                        meter -> seconds(meter, "metro") / seconds(meter, "metroNormalization")),
                Target.atLeast(
                        "20 unequal branches, convolution against saturation sets",
                        1000,
                        1300,
                        meter -> seconds(meter, "branchesBySaturationSets") / seconds(meter, "branchesByConvolution")),
                Target.atMost(
                        "ten times the links, time",
                        12,
                        12,
                        meter -> seconds(meter, "metro", "density=10") / seconds(meter, "metro")),
                Target.atMost(
                        "ten times the links, memory",
                        12,
                        10,
                        meter -> meter.bytes(TreeBenchmark.class, "metro", "density=10")
                                / meter.bytes(TreeBenchmark.class, "metro")),
                Target.atLeast(
                        "convolution kernel, percent of the peak multiply-add rate",
                        40,
                        50,
                        TreeTargets::percentOfPeak),
                Target.atMost(
                        "metro tree, 1 Mbit/s grid over 50 Mbit/s grid",
                        100,
                        120,
                        meter -> seconds(meter, "metro", "grid=1") / seconds(meter, "metro")));
    }

    private static double seconds(Meter meter, String method, String... parameters) {
        return meter.seconds(TreeBenchmark.class, method, parameters);
    }

    private static double percentOfPeak(Meter meter) {
        Class<?> type = ConvolutionBenchmark.class;
        double peak = ConvolutionBenchmark.PEAK_OPERATIONS
                / Math.min(meter.seconds(type, "separatePeak"), meter.seconds(type, "fusedPeak"));
        return 100.0 * LENGTH * LENGTH / meter.seconds(type, "convolve", "length=" + LENGTH) / peak;
    }
}
