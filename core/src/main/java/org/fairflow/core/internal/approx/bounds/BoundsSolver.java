package org.fairflow.core.internal.approx.bounds;

import java.util.Arrays;
import java.util.Set;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Feature;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;

/**
 * The {@link Bounds}, beside the three that Bonald and Virtamo (2004) compare in section 5. The throughput lies halfway
 * between the bounds on the delay, and its error reaches both, so it is a guarantee.
 */
public final class BoundsSolver extends Approximation {
    /** Without a polytope, the delay is taken to exceed a lone flow's by this times what one supporting plane adds. */
    private static final double SMOOTH_EXCESS = 1.25;

    /** The mean error of the middle, as a part of {@link Bounds#spread()}. */
    private static final double MEAN_ERROR = 0.4;

    @Override
    public Method method() {
        return Method.BOUNDS;
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SUBSCRIBERS);
    }

    @Override
    protected Verdict plan(Problem problem, Bounds bounds, Options options) {
        return new BoundsPlan(problem, bounds, ranked(MEAN_ERROR * bounds.spread(), options));
    }

    private record BoundsPlan(Problem problem, Bounds rough, double expectedError) implements Plan {
        @Override
        public double seconds() {
            return rough.refiningSeconds();
        }

        @Override
        public Solution solve() {
            Bounds bounds = rough.linear() ? rough.tightened() : rough.refined(problem);
            Polytope polytope = problem.region().polytope().orElse(null);
            double[] stretches = new double[bounds.classCount()];
            for (int i = 0; i < stretches.length; i++) {
                double least = bounds.loneRate(i) / bounds.upper(i);
                stretches[i] = (least + bounds.loneRate(i) / bounds.lower(i)) / 2;
                if (polytope == null) {
                    double likely = Math.max(least, 1 + bounds.poleTail(i, 1));
                    stretches[i] = Math.min(stretches[i], 1 + SMOOTH_EXCESS * (likely - 1));
                }
            }
            double[] unknown = new double[stretches.length];
            Arrays.fill(unknown, Double.POSITIVE_INFINITY);
            Solution solution = bounds.approximate(problem, stretches, unknown);
            solution.classes().set(Metric.DETERMINISTIC, solution.classes().column(Metric.UPPER));
            if (polytope == null) {
                solution.note("The bounds lower, upper and deterministic are proven. The store-and-forward and"
                        + " parking-lot bounds need a capacity set made of links.");
            } else {
                addLinkBounds(polytope, solution);
            }
            return solution;
        }

        private void addLinkBounds(Polytope polytope, Solution solution) {
            double[] loads = problem.loads();
            double[] limits = problem.rateLimits();
            double[] slacks = new double[polytope.constraintCount()];
            for (int l = 0; l < slacks.length; l++) {
                slacks[l] = polytope.capacity(l) * (1 - polytope.utilization(l, loads));
            }
            ParkingLot parkingLot = new ParkingLot(problem, polytope);
            int missing = 0;
            for (int i = 0; i < loads.length; i++) {
                SparseVector route = polytope.route(i);
                int lines = problem.subscribers(i);
                double delay = 1 / (limits[i] - (lines == 0 ? 0 : loads[i] / lines));
                for (int hop = 0; hop < route.size(); hop++) {
                    delay += route.costs()[hop] / slacks[route.indices()[hop]];
                }
                solution.classes().column(Metric.STORE_AND_FORWARD)[i] = 1 / delay;
                double throughput = lines == 0 ? parkingLot.throughput(i) : Double.NaN;
                if (Double.isNaN(throughput)) {
                    missing++;
                } else {
                    solution.classes().column(Metric.PARKING_LOT)[i] = throughput;
                }
            }
            solution.note(
                    "The bounds lower, upper, store_and_forward (a lower bound) and deterministic (an upper bound)"
                            + " are proven; parking_lot is a conjectured lower bound.");
            if (missing > 0) {
                solution.note(
                        "There is no parking_lot for " + missing + " of " + loads.length + " classes: it needs"
                                + " unit costs, no subscribers, and each link of the route to carry all the classes of the one before.");
            }
        }
    }
}
