package org.fairflow.markov.internal.allocation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairflow.core.internal.problem.Nesting;
import org.fairflow.core.internal.problem.Polytope;

/** Picks the quickest algorithm that gives a network's alpha-fair allocation. */
public final class FairAllocators {

    // Keeps sums of shares within the range of a double when alpha is near 0.
    private static final double LEAST_SHARE = 1e-150;

    private FairAllocators() {}

    static Allocator of(FlowGroups groups) {
        Allocator allocator = direct(groups);
        return allocator instanceof WaterFilling ? allocator : new RecentStates(allocator, groups.count());
    }

    /** Returns an allocator that remembers no states, for a caller that visits each once. */
    public static Allocator direct(FlowGroups groups) {
        Polytope polytope = groups.polytope().orElse(null);
        boolean maxMin = Double.isInfinite(groups.alpha());
        if (polytope == null) {
            RouteMatrix matrix = RouteMatrix.of(groups);
            return maxMin ? new MaxMinProgram(groups, matrix) : new InteriorPoint(groups, matrix);
        }
        double[] costs = waterFillingCosts(groups, polytope).orElse(null);
        if (costs != null) {
            return new WaterFilling(groups, polytope, shares(groups, costs));
        }
        return new PriceNewton(groups, RouteMatrix.of(polytope));
    }

    static double[] unitCosts(FlowGroups groups) {
        double[] costs = new double[groups.count()];
        Arrays.fill(costs, 1);
        return costs;
    }

    /**
     * Returns the proportions in which flows share a bottleneck where they have the given costs: (κ/cost)^(1/α), or κ
     * under max-min sharing. The largest is 1.
     */
    static double[] shares(FlowGroups groups, double[] costs) {
        int[] all = new int[groups.count()];
        Arrays.setAll(all, g -> g);
        return shares(groups, all, costs);
    }

    /** Returns the same for some of the groups, with a cost for each of those. */
    public static double[] shares(FlowGroups groups, int[] some, double[] costs) {
        boolean maxMin = Double.isInfinite(groups.alpha());
        double[] shares = new double[some.length];
        double largest = 0;
        for (int g = 0; g < shares.length; g++) {
            shares[g] = groups.weight(some[g]) / (maxMin ? 1 : costs[g]);
            largest = Math.max(largest, shares[g]);
        }
        for (int g = 0; g < shares.length; g++) {
            shares[g] = Math.max(LEAST_SHARE, StrictMath.pow(shares[g] / largest, maxMin ? 1 : 1 / groups.alpha()));
        }
        return shares;
    }

    /**
     * Returns balanced fairness over the groups, which throws {@link LimitException} rather than hold more than
     * {@code mostStates} states.
     */
    public static Allocator balanced(FlowGroups groups, Polytope polytope, int mostStates) {
        double[] ceilings = BalanceFunction.ceilings(polytope, groups.count());
        double[] limits = new double[ceilings.length];
        Arrays.setAll(limits, g -> Math.min(groups.rateLimit(g), ceilings[g]));
        boolean separateQueues = IntStream.range(0, limits.length)
                .allMatch(g -> polytope.route(g).size() == 1 && limits[g] == ceilings[g]);
        return separateQueues
                ? new WaterFilling(groups, polytope, ceilings)
                : new BalanceFunction(polytope, limits, ceilings, Integer.highestOneBit(mostStates), Long.MAX_VALUE);
    }

    /** Returns the costs with which water-filling gives the allocation over a polytope, or nothing if it does not. */
    public static Optional<double[]> waterFillingCosts(FlowGroups groups, Polytope polytope) {
        if (Double.isInfinite(groups.alpha())) {
            return Optional.of(unitCosts(groups));
        }
        return Optional.of(Nesting.of(polytope)).filter(Nesting::isForest).map(Nesting::classCost);
    }
}
