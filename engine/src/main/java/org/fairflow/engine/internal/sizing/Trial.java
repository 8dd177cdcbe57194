package org.fairflow.engine.internal.sizing;

import java.util.List;
import org.fairflow.core.Metric;

/**
 * How a candidate fares against one target.
 *
 * @param strain the ratio of what is asked to what is given: at most 1 where the target is met
 * @param trafficClass the class that has the target, or {@link #NO_CLASS}
 * @param failure the failure under which it was judged, or {@link #INTACT}
 */
public record Trial(double strain, int trafficClass, Metric metric, double got, double wanted, int failure) {
    public static final int NO_CLASS = -1;
    public static final int INTACT = -1;

    /** The trial of a candidate that has no target left to miss. */
    static final Trial UNTESTED = new Trial(0, NO_CLASS, Metric.UTILIZATION, 0, 1, INTACT);

    /** A target that is met exactly in decimals may be missed by a few roundings in binary. */
    private static final double ROUNDING = 1e-13;

    static Trial overloaded(int failure) {
        return new Trial(Double.POSITIVE_INFINITY, NO_CLASS, Metric.UTILIZATION, 1, 1, failure);
    }

    /** Returns the first of the most strained. */
    static Trial worst(List<Trial> trials) {
        Trial worst = trials.isEmpty() ? UNTESTED : trials.get(0);
        for (Trial trial : trials) {
            worst = trial.strain > worst.strain ? trial : worst;
        }
        return worst;
    }

    public boolean meets() {
        return strain <= 1 + ROUNDING;
    }

    public boolean isOverloaded() {
        return metric == Metric.UTILIZATION && !meets();
    }
}
