package org.fairflow.benchmarks;

import java.util.List;

/** The speed of the state-space method. */
final class StateSpaceTargets {
    private StateSpaceTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atLeast(
                        "six-class ring, one thread against a memoised hash-map recursion",
                        50,
                        35,
                        meter -> ring(meter, "memoised") / ring(meter, "oneThread")),
                Target.atLeast(
                        "six-class ring, two threads against one",
                        1.6,
                        1.15,
                        meter -> ring(meter, "oneThread") / ring(meter, "twoThreads")),
                Target.atLeast(
                        "star at 95% load to 1e-4, against plain truncation",
                        20,
                        20,
                        meter -> meter.seconds(StarBenchmark.class, "plainTruncation")
                                / meter.seconds(StarBenchmark.class, "polesRemoved")));
    }

    /** Forty levels are 9.4 million states, and about what a six-class ring needs at 75% load. */
    private static double ring(Meter meter, String method) {
        return meter.seconds(RingBenchmark.class, method, "depth=40");
    }
}
