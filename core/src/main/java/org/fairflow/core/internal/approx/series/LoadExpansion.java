package org.fairflow.core.internal.approx.series;

import org.fairflow.core.internal.CoreTimings;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.approx.bounds.GaugeCost;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.Problem;

/** The expansion of a problem's stretches in the load: what each order costs, and the cheaper way to its terms. */
public final class LoadExpansion {
    /** Factorials of more flows than this, times the weights, could leave the range of a double. */
    static final int HIGHEST_ORDER = 60;

    private static final int HIGHEST_GROUP = 12;
    private static final double MOST_STORED_STATES = 4e6;

    // The rounding error past which an order is refused, and past which it is not taken unasked.
    private static final double MOST_NOISE = 1e-5;
    private static final double QUIET = 5e-10;

    private static final double OPERATION = 1e-9 * CoreTimings.SERIES_NANOS_PER_OPERATION;

    private final Problem problem;
    private final Bounds bounds;
    private final boolean linear;
    private final double[] loads;
    private final double[] groupCounts;

    /** The mean number of flows at their lone rates: in all, and the most on one link. */
    private double flows;

    private double localFlows;

    /** The mean length of a route, weighted by how many kinds it meets. */
    private double hops;

    /** The chance that two kinds cross the same link, summed over the links. */
    private double overlap;

    public LoadExpansion(Problem problem, Bounds bounds) {
        this.problem = problem;
        this.bounds = bounds;
        linear = bounds.linear();
        loads = linear ? new double[bounds.reduced().kindCount()] : problem.loads();
        for (int kind = 0; kind < loads.length; kind++) {
            loads[kind] = linear ? bounds.reduced().load(kind) : loads[kind] / bounds.loneRate(kind);
            flows += loads[kind];
        }
        groupCounts = linear ? Groups.counts(bounds.reduced(), HIGHEST_GROUP) : new double[0];
        if (linear) {
            survey(bounds.reduced());
        }
    }

    private void survey(ReducedPolytope reduced) {
        for (int link = 0; link < reduced.linkCount(); link++) {
            int[] kinds = reduced.users(link).indices();
            double local = 0;
            for (int kind : kinds) {
                local += loads[kind];
                hops += (double) kinds.length * reduced.route(kind).size();
            }
            localFlows = Math.max(localFlows, local);
            overlap += (double) kinds.length * kinds.length;
        }
        hops /= overlap;
        overlap /= (double) loads.length * loads.length;
    }

    /** Returns the place of a class among the terms of one degree. */
    int kind(int trafficClass) {
        return linear ? bounds.reduced().kind(trafficClass) : trafficClass;
    }

    /** Returns roughly how long {@link #terms} takes: for ever where memory or precision would run out. */
    public double seconds(int order) {
        return Math.min(levelSeconds(order), groupSeconds(order));
    }

    /** Returns about the most memory that {@link #terms} holds. */
    double bytes(int order) {
        return groupSeconds(order) < levelSeconds(order)
                ? 0
                : 2.0 * Double.BYTES * Levels.states(loads.length + 1, order - 1);
    }

    /** Returns the highest order up to {@code highest} that takes at most the given time, or else 1. */
    int affordable(int highest, double seconds) {
        int order = 1;
        while (order < highest && seconds(order + 1) <= seconds) {
            order++;
        }
        return order;
    }

    /** Returns the order to take unasked: the highest affordable one whose terms keep nearly all their digits. */
    public int chosen(int highest, double seconds) {
        int order = affordable(highest, seconds);
        while (order > 2 && noises(order)[order - 1] > QUIET) {
            order--;
        }
        return order;
    }

    /** Returns the terms of each kind's stretch, by degree from 0 to {@code order - 1} and then by kind. */
    double[][] terms(int order) {
        if (groupSeconds(order) < levelSeconds(order)) {
            return Groups.terms(bounds.reduced(), order);
        }
        Row.Rule rule = linear
                ? new LinkRule(bounds.reduced())
                : new GaugeRule(problem.region().gauge(), bounds.gaugeBounds().loneRates());
        return Levels.terms(loads, rule, order);
    }

    /**
     * Returns about the rounding error of the sum of the terms up to each degree. They are differences of far greater sums
     * when flows are many.
     */
    double[] noises(int order) {
        double summed = groupSeconds(order) < levelSeconds(order) ? localFlows : flows;
        double[] noises = new double[order];
        for (int degree = 0; degree < order; degree++) {
            noises[degree] = noise(summed, degree + 1);
        }
        return noises;
    }

    private static double noise(double flows, int order) {
        double sum = 0;
        double term = Math.ulp(1.0);
        for (int degree = 1; degree < order; degree++) {
            term *= 2 * flows / degree;
            sum += term;
        }
        return sum;
    }

    private double levelSeconds(int order) {
        if (order > HIGHEST_ORDER
                || noise(flows, order) > MOST_NOISE
                || Levels.states(loads.length + 1, order - 1) > MOST_STORED_STATES) {
            return Double.POSITIVE_INFINITY;
        }
        double seconds = 0;
        for (int size = 2; size <= order; size++) {
            double distinct = (size - 1.0) * loads.length / (loads.length + size - 2);
            double perState = linear
                    ? OPERATION * (2 + distinct * (2 + Math.min(3 * hops, (1 + size) * overlap)))
                    : GaugeCost.of(problem, distinct + 1);
            double perRow = OPERATION * (30 + 3 * size + distinct * (15 + 15 * hops));
            seconds += perState * Levels.states(loads.length, size) + perRow * Levels.states(loads.length, size - 1);
        }
        return seconds;
    }

    private double groupSeconds(int order) {
        if (!linear || order > HIGHEST_GROUP || noise(localFlows, order) > MOST_NOISE) {
            return Double.POSITIVE_INFINITY;
        }
        double perHop = 6 + Math.min(60, bounds.reduced().linkCount() / 1000.0); // many links miss the cache
        double seconds = 0;
        for (int size = 1; size <= order; size++) {
            double subsets = StrictMath.pow(2, size - 1);
            double perGroup = 20 + perHop * hops + subsets * size * (2 + hops / 2) + StrictMath.pow(3, size - 1);
            seconds += OPERATION * perGroup * Math.min(groupCounts[size], Levels.states(loads.length, size));
        }
        return seconds;
    }
}
