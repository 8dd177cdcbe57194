package org.fairflow.markov.internal.allocation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairflow.core.internal.problem.Nesting;
import org.fairflow.core.internal.problem.Polytope;

/** Picks the quickest algorithm that gives a network's alpha-fair allocation. */
public final class FairAllocators {

    private FairAllocators() {}

    /**
     * Returns the weighted alpha-fair allocation of a network of links: the rates x per flow that maximize
     * Σ n κ x^(1−α)/(1−α) within the capacities and rate limits. Under max-min sharing x/κ is max-min fair. The rates
     * depend on the state alone, never on earlier calls.
     */
    public static Allocator of(FlowGroups groups) {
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
            return new WaterFilling(groups, polytope, groups.shares(costs));
        }
        return new PriceNewton(groups, RouteMatrix.of(polytope));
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
                : new BalanceFunction(
                        polytope,
                        limits,
                        ceilings,
                        BalanceFunction.noLines(limits.length),
                        Integer.highestOneBit(mostStates),
                        present -> 0,
                        0);
    }

    /** Returns the costs with which water-filling gives the allocation over a polytope, or nothing if it does not. */
    public static Optional<double[]> waterFillingCosts(FlowGroups groups, Polytope polytope) {
        if (Double.isInfinite(groups.alpha())) {
            return Optional.of(groups.unitCosts());
        }
        return Optional.of(Nesting.of(polytope)).filter(Nesting::isForest).map(Nesting::classCost);
    }
}
