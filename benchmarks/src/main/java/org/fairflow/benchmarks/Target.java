package org.fairflow.benchmarks;

import java.util.function.ToDoubleFunction;

/**
 * A ratio of two measurements from one run.
 *
 * @param goal the ratio that the project aims for
 * @param floor the worst ratio that passes the guard: what the code reaches, less a margin for noise
 */
record Target(String work, boolean higherIsBetter, double goal, double floor, ToDoubleFunction<Meter> ratio) {
    static Target atLeast(String work, double goal, double floor, ToDoubleFunction<Meter> ratio) {
        return new Target(work, true, goal, floor, ratio);
    }

    static Target atMost(String work, double goal, double floor, ToDoubleFunction<Meter> ratio) {
        return new Target(work, false, goal, floor, ratio);
    }

    boolean reaches(double measured, double mark) {
        return higherIsBetter ? measured >= mark : measured <= mark;
    }
}
