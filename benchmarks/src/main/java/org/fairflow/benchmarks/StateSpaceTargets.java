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
                        32,
                        meter -> ring(meter, "memoised", 28) / ring(meter, "oneThread", 28)),
                Target.atLeast(
                        "six-class ring, two threads against one",
                        1.6,
                        1.05,
                        meter -> ring(meter, "oneThread", 48) / ring(meter, "twoThreads", 48)),
                Target.atLeast(
                        "star at 95% load to 1e-4, against plain truncation",
                        20,
                        30,
                        meter -> meter.seconds(StarBenchmark.class, "plainTruncation")
                                / meter.seconds(StarBenchmark.class, "polesRemoved")));
    }

    /** Levels 0 to 28 hold 1.3 million states, and 0 to 48 hold 26 million, too many for a hash map. */
    private static double ring(Meter meter, String method, int depth) {
        return meter.seconds(RingBenchmark.class, method, "depth=" + depth);
    }
}
