package org.fairflow.simulator.internal.network;

import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.markov.internal.allocation.FlowGroups;

/** The capacity that the flows of one replication hold under loss sharing. */
interface HeldCapacity {
    /** Lets flows fit that fill a capacity exactly, as decimals, whatever rounding does. */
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

    /** Counts each constraint in whole 2⁻⁶⁰ths of its capacity, so that what flows give back is just what they took. */
    final class OfPolytope implements HeldCapacity {
        private static final double WHOLE = 0x1p60;
        private static final long FULL = (long) (WHOLE * SLACK);

        private final Polytope polytope;
        private final long[][] needs;
        private final long[] held;

        OfPolytope(Polytope polytope, long[][] needs) {
            this.polytope = polytope;
            this.needs = needs;
            held = new long[polytope.constraintCount()];
        }

        /** Returns what a flow of each group takes of each constraint on its route. */
        static long[][] needs(Polytope polytope, FlowGroups groups) {
            long[][] needs = new long[groups.count()][];
            for (int g = 0; g < needs.length; g++) {
                SparseVector route = polytope.route(g);
                needs[g] = new long[route.size()];
                for (int k = 0; k < route.size(); k++) {
                    double part = groups.rateLimit(g) * route.costs()[k] / polytope.capacity(route.indices()[k]);
                    needs[g][k] = (long) (Math.min(part, 2) * WHOLE);
                }
            }
            return needs;
        }

        @Override
        public boolean fits(int group, int[] flows) {
            int[] constraints = polytope.route(group).indices();
            for (int k = 0; k < constraints.length; k++) {
                if (held[constraints[k]] + needs[group][k] > FULL) {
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
