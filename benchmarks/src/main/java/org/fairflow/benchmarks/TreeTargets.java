package org.fairflow.benchmarks;

import java.util.List;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.tree.internal.TreeSolver;

/** The targets for trees. */
final class TreeTargets {
    private static final int LENGTH = 1024;

    private TreeTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atLeast(
                        "access network, a point of a sweep against every sum on the fine grid",
                        3,
                        2.2,
                        meter -> gain(meter, "round-plans", "0")),
                Target.atLeast(
                        "real plans, exact, against every sum on the fine grid",
                        3,
                        4,
                        meter -> gain(meter, "real-plans", "0")),
                Target.atLeast(
                        "real plans within 1e-6, against every sum on the fine grid",
                        25,
                        25,
                        meter -> gain(meter, "real-plans", "1e-6")),
                Target.atLeast(
                        "real plans on PONs of 2488.32, stopping at the tolerance against the finest grid in the budget",
                        4,
                        100,
                        TreeTargets::gainByStopping),
                Target.atMost(
                        "a million subscribers on 20,000 PONs, over plain loads",
                        2,
                        2,
                        meter -> access(meter, "solve", "many-subscribers", "0")
                                / access(meter, "solve", "many-pons", "0")),
                Target.atMost(
                        "metro tree, all throughputs over G alone",
                        4,
                        4,
                        meter -> seconds(meter, "metro") / seconds(meter, "metroNormalization")),
                Target.atLeast(
                        "20 unequal branches, convolution against saturation sets",
                        1000,
                        1300,
                        meter -> seconds(meter, "branchesBySaturationSets") / seconds(meter, "branchesByConvolution")),
                Target.atMost(
                        "ten times the links, time",
                        12,
                        18,
                        meter -> seconds(meter, "metro", "density=10") / seconds(meter, "metro")),
                Target.atMost(
                        "ten times the links, memory",
                        12,
                        23,
                        meter -> meter.bytes(TreeBenchmark.class, "metro", "density=10")
                                / meter.bytes(TreeBenchmark.class, "metro")),
                Target.atLeast(
                        "convolution kernel, percent of the peak multiply-add rate",
                        40,
                        30,
                        TreeTargets::percentOfPeak),
                Target.atMost(
                        "metro tree, 1 Mbit/s grid over 50 Mbit/s grid",
                        100,
                        220,
                        meter -> seconds(meter, "metro", "grid=1") / seconds(meter, "metro")));
    }

    private static double seconds(Meter meter, String method, String... parameters) {
        return meter.seconds(TreeBenchmark.class, method, parameters);
    }

    private static double gain(Meter meter, String network, String tolerance) {
        return access(meter, "fineGridPoint", network, "0") / access(meter, "sweepPoint", network, tolerance);
    }

    private static double access(Meter meter, String method, String network, String tolerance) {
        return meter.seconds(AccessTreeBenchmark.class, method, "network=" + network, "tolerance=" + tolerance);
    }

    /** No grid reaches the smaller tolerance, so that solve goes on to the finest. It takes seconds, and is timed just once. */
    private static double gainByStopping(Meter meter) {
        double finest = meter.once("real plans on PONs of 2488.32, on the finest grid", () -> {
            Plan plan = (Plan) new TreeSolver()
                    .assess(
                            Problem.of(TreeNetworks.realPlans(2488.32)),
                            Options.defaults().withThreads(1).withTolerance(1e-12));
            long start = System.nanoTime();
            plan.solve();
            return (System.nanoTime() - start) / 1e9;
        });
        return finest / access(meter, "solve", "untidy-pons", "0");
    }

    private static double percentOfPeak(Meter meter) {
        Class<?> type = ConvolutionBenchmark.class;
        double peak = ConvolutionBenchmark.PEAK_OPERATIONS
                / Math.min(meter.seconds(type, "separatePeak"), meter.seconds(type, "fusedPeak"));
        return 100.0 * LENGTH * LENGTH / meter.seconds(type, "convolve", "length=" + LENGTH) / peak;
    }
}
