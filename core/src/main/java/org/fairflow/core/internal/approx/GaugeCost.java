package org.fairflow.core.internal.approx;

import org.fairflow.core.internal.Problem;
import org.fairflow.core.internal.Usage;

/** The time that the gauge of a set with no known polytope takes, from the size of its description. */
final class GaugeCost {
    private static final double CLOSED_FORM_PER_CLASS = 6e-8;
    private static final double PROGRAM = 2e-5;
    private static final double PROGRAM_PER_ENTRY = 2e-8;

    private GaugeCost() {}

    /** Returns roughly the seconds of one call, taking a linear program to start afresh. */
    static double of(Problem problem) {
        double classes = problem.classCount();
        if (problem.network().capacitySet().isPresent()) {
            return CLOSED_FORM_PER_CLASS * (classes + 2);
        }
        double columns = problem.network().schedules().size();
        for (int i = 0; i < classes; i++) {
            for (Usage route : problem.routes(i)) {
                columns += Math.min(1, route.size());
            }
        }
        return PROGRAM + PROGRAM_PER_ENTRY * columns * (classes + problem.linkCount());
    }
}
