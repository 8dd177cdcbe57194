package org.fairflow.benchmarks;

import java.util.List;

/** The speed of the flow-level simulator. */
final class SimulatorTargets {
    private SimulatorTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atLeast(
                        "one link with 1,000 flows, against rescanning the flows at each event",
                        10,
                        8,
                        meter -> meter.seconds(SimulatedLinkBenchmark.class, "rescanning", "flows=1000")
                                / event(meter, 1000)),
                // The goal is log(100,000) / log(100).
                Target.atMost(
                        "an event with 100,000 flows, over one with 100",
                        2.5,
                        2.2,
                        meter -> event(meter, 100_000) / event(meter, 100)),
                Target.atMost(
                        "4 million events of weighted splitting, over drawing their random numbers",
                        20,
                        20,
                        meter -> meter.seconds(SimulatedSplitBenchmark.class, "simulate")
                                / meter.seconds(SimulatedSplitBenchmark.class, "drawRandomNumbers")));
    }

    private static double event(Meter meter, int flows) {
        return meter.seconds(SimulatedLinkBenchmark.class, "simulator", "flows=" + flows);
    }
}
