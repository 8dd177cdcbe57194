package org.fairflow.core.internal.approx.bounds;

import java.util.Map;
import org.fairflow.core.internal.CoreTimings;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;

/** The time that the gauge of a set with no known polytope takes, from the size of its description. */
public final class GaugeCost {

    private GaugeCost() {}

    /** Returns roughly the seconds of one call in which every class has a rate. */
    static double of(Problem problem) {
        return of(problem, problem.classCount());
    }

    /**
     * Returns roughly the seconds of one call in which only {@code present} classes have a rate. A linear program is
     * scanned for the rows and columns that those classes bring into play, and is then solved on these alone.
     */
    public static double of(Problem problem, double present) {
        double classes = problem.classCount();
        if (problem.network().capacitySet().isPresent()) {
            return 1e-9 * CoreTimings.PROBE_NANOS_PER_CLASS * (classes + 2);
        }
        double served = 0;
        for (Map<String, Double> schedule : problem.network().schedules()) {
            served += schedule.size();
        }
        double routes = 0;
        double hops = 0;
        for (int i = 0; i < classes; i++) {
            for (SparseVector route : problem.routes(i)) {
                routes += Math.min(1, route.size());
                hops += route.size();
            }
        }
        double share = Math.min(1, present / classes);
        double columns = Math.min(problem.network().schedules().size(), share * served) + share * routes;
        double rows = share * classes + Math.min(problem.linkCount(), share * hops);
        return 1e-9
                * (CoreTimings.PROGRAM_NANOS
                        + CoreTimings.PROGRAM_NANOS_PER_ENTRY * (served + hops)
                        + CoreTimings.PROGRAM_NANOS_PER_ACTIVE_ENTRY * columns * rows);
    }
}
