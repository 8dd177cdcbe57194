package org.fairflow.benchmarks;

import java.util.List;

/** The speed targets of schedules. The baseline runs the same recursion with one ojAlgo solve for each state. */
final class ScheduleTargets {
    private ScheduleTargets() {}

    static List<Target> all() {
        return List.of(
                Target.atLeast(
                        "four classes and twelve schedules, over one ojAlgo solve a state",
                        20,
                        230,
                        m -> speedUp(m, "listedFacets")),
                Target.atLeast(
                        "the same by kept bases, as where facets are too many to list",
                        20,
                        20,
                        m -> speedUp(m, "keptBases")));
    }

    private static double speedUp(Meter meter, String method) {
        return meter.seconds(ScheduleBenchmark.class, "direct") / meter.seconds(ScheduleBenchmark.class, method);
    }
}
