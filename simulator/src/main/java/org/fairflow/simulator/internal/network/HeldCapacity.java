package org.fairflow.simulator.internal.network;

import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.LossDemands;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.markov.internal.allocation.FlowGroups;

/** The capacity that the flows of one replication hold under loss sharing. */
interface HeldCapacity {
    /** Lets flows fit that fill a set known by its gauge exactly, whatever the rounding of the gauge does. */
    double SLACK = 1 + 1e-12;

    /** Returns whether one more flow of a group can have its rate limit, given the flows of every group. */
    boolean fits(int group, int[] flows);

    /** Takes note of one flow more or less. */
    default void change(int group, int flows) {}

    /** Returns the occupancy of any region. Flows that are split over routes may be rearranged to make room. */
    static HeldCapacity of(Gauge gauge, FlowGroups groups) {
        double[] demands = new double[groups.count()];
        return (group, flows) -> {
            for (int g = 0; g < demands.length; g++) {
                demands[g] = (g == group ? flows[g] + 1 : flows[g]) * groups.rateLimit(g);
            }
            return gauge.of(demands) <= SLACK;
        };
    }

    /** Counts each constraint as {@link LossDemands} does. */
    final class OfPolytope implements HeldCapacity {

        private final Polytope polytope;
        private final long[][] needs;
        private final long[] held;

        OfPolytope(Polytope polytope, long[][] needs) {
            this.polytope = polytope;
            this.needs = needs;
            held = new long[polytope.constraintCount()];
        }

        @Override
        public boolean fits(int group, int[] flows) {
            int[] constraints = polytope.route(group).indices();
            for (int k = 0; k < constraints.length; k++) {
                if (held[constraints[k]] + needs[group][k] > LossDemands.FULL) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public void change(int group, int flows) {
            int[] constraints = polytope.route(group).indices();
            for (int k = 0; k < constraints.length; k++) {
                held[constraints[k]] += flows * needs[group][k];
            }
        }
    }
}
