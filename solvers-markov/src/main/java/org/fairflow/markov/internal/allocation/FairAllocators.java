package org.fairflow.markov.internal.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.SparseVector;

/** Picks the quickest algorithm that gives a network's alpha-fair allocation. */
public final class FairAllocators {
    private static final double SAME_COST = 1e-14;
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
        double[] costs = maxMin ? unitCosts(groups) : treeCosts(polytope).orElse(null);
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
     * Returns each group's cost at its root, if the constraints form a forest and every cost is the product of one
     * factor for the group and one for the constraint.
     */
    private static Optional<double[]> treeCosts(Polytope polytope) {
        List<SparseVector> constraints = new ArrayList<>();
        for (int l = 0; l < polytope.constraintCount(); l++) {
            constraints.add(polytope.users(l));
        }
        constraints.sort(Comparator.comparingInt(SparseVector::size).reversed());
        double[] costs = new double[polytope.classCount()];
        int[] parents = new int[costs.length];
        for (int l = 0; l < constraints.size() && constraints.get(l).size() > 0; l++) {
            SparseVector users = constraints.get(l);
            int parent = parents[users.indices()[0]];
            for (int k = 0; k < users.size(); k++) {
                int g = users.indices()[k];
                costs[g] = parents[g] == 0 ? users.costs()[k] : costs[g];
                double ratio = users.costs()[k] / costs[g] / (users.costs()[0] / costs[users.indices()[0]]);
                if (parents[g] != parent || Math.abs(ratio - 1) > SAME_COST) {
                    return Optional.empty();
                }
                parents[g] = l + 1;
            }
        }
        return Optional.of(costs);
    }
}
