package org.fairflow.markov.internal.chain;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.fairflow.core.Options;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.markov.internal.Component;
import org.fairflow.markov.internal.allocation.Allocator;
import org.fairflow.markov.internal.allocation.FlowGroups;
import org.fairflow.markov.internal.allocation.WaterFilling;
import org.fairflow.markov.internal.timing.MarkovTimings;

/**
 * A forecast of the states, time and memory that one component's chain needs, good to a factor of a few. The constants
 * are measured.
 */
final class ChainCost {
    private static final double TYPICAL_VISITS = 15;
    // The truncations before the last, together with it.
    private static final double ALL_ROUNDS = 2.2;

    private static final double HEAP_SHARE = 0.6;
    // The most by which the last truncation passes the forecast, as a rule.
    private static final double OVERGROWTH = 6;

    private final FlowGroups groups;
    private final int maxStates;
    private final double secondsToAllocate;
    // Per state; classes on separate time scales need more levels and cycles.
    private final double visits;
    private final double[] offered;
    // The mean flows of each group that its rate limit explains, which are Poisson, and the rest, which are geometric.
    private final double[] paced;
    private final double[] queued;
    // The flows over which the tail at each group's bottleneck falls by a factor of e.
    private final double[] tails;

    ChainCost(Component component, FlowGroups groups, Allocator allocator, Options options) {
        maxStates = maxStates(groups.count(), options);
        this.groups = groups;
        secondsToAllocate = allocator instanceof WaterFilling ? MarkovTimings.WATER_FILLING : MarkovTimings.ALLOCATION;
        offered = new double[groups.count()];
        paced = new double[offered.length];
        queued = new double[offered.length];
        tails = new double[offered.length];
        DoubleSummaryStatistics sizes = IntStream.range(0, component.classCount())
                .mapToDouble(component::meanSize)
                .summaryStatistics();
        visits = TYPICAL_VISITS * (1 + Math.min(3, StrictMath.log10(sizes.getMax() / sizes.getMin())));
        EvenSpread routing = EvenSpread.balanced(component, groups);
        for (int g = 0; g < offered.length; g++) {
            offered[g] = routing.share(g) * component.load(groups.classOf(g));
            paced[g] = offered[g] / groups.rateLimit(g);
            double rate = 0;
            double utilization = EvenSpread.FULLEST;
            for (SparseVector route : groups.routes(g)) {
                rate += routing.spare(route);
                utilization = Math.min(utilization, routing.utilization(route));
            }
            queued[g] = offered[g] / rate;
            tails[g] = -1 / StrictMath.log(utilization);
        }
    }

    /** Returns rough means to start from. */
    Moments guess(FlowChain chain) {
        double[] loads = new double[offered.length];
        double[] flows = new double[offered.length];
        for (int g = 0; g < loads.length; g++) {
            loads[g] = Math.max(offered[g], 0.01 * chain.load(groups.classOf(g)));
            flows[g] = Math.max(queued[g], loads[g] / chain.loneRate(g));
        }
        return new Moments(chain, flows, loads);
    }

    /**
     * Returns the states needed for a relative error. They fill a simplex whose longest side is the reach of the longest
     * tail. Classes that share a bottleneck rise together, so the other sides grow more slowly than their tails.
     */
    double states(double error) {
        double depth = 2 - StrictMath.log(error);
        double[] sides = new double[offered.length];
        int longest = 0;
        for (int g = 1; g < sides.length; g++) {
            longest = queued[g] > queued[longest] ? g : longest;
        }
        double copies = 1;
        for (int g = 0; g < sides.length; g++) {
            double spread = Math.max(2.6 * Math.sqrt(queued[g]), Math.min(1, 1 / StrictMath.log1p(1 / queued[g])));
            double side = g == longest ? tails[g] : Math.min(tails[g], spread);
            sides[g] = depth * side + 4 * Math.sqrt(depth * paced[g]);
            if (queued[g] + paced[g] < error) {
                sides[g] = 0;
                copies++; // a vanishing class adds one layer
            }
            if (paced[g] + Math.min(sides[g], depth * (1 + queued[g])) / 2 > new PackedState(sides.length).most()) {
                return Double.POSITIVE_INFINITY;
            }
        }
        Arrays.sort(sides);
        double states = copies;
        for (int k = 1; k <= sides.length; k++) {
            states *= 1 + sides[sides.length - k] / k;
        }
        return states;
    }

    /** Returns the time to reach a relative error, infinite if the states would not fit in memory. */
    double seconds(double error) {
        double states = states(error);
        return states > maxStates()
                ? Double.POSITIVE_INFINITY
                : ALL_ROUNDS * states * (secondsToBuild() + visits * secondsToVisit());
    }

    /** Returns the time to find a state and link it to its neighbours. */
    double secondsToBuild() {
        return secondsToAllocate
                + (groups.hasShortestQueue() ? MarkovTimings.ROUTED_LINKING : MarkovTimings.LINKING) * groups.count();
    }

    /** Returns the time that a multigrid cycle spends on a state. */
    double secondsToVisit() {
        return MarkovTimings.VISIT + MarkovTimings.GROUP_VISIT * groups.count();
    }

    /** Returns the most states that fit in memory. */
    int maxStates() {
        return maxStates;
    }

    /** Returns whether a larger heap would hold more states. */
    boolean heapLimitsStates() {
        return maxStates < mostIndexed(groups.count());
    }

    double bytes(double error) {
        return Math.min(maxStates, OVERGROWTH * states(error)) * stateBytes(groups.count());
    }

    static int maxStates(int groups, Options options) {
        return (int) Math.min(MemoryBudget.of(options).share(HEAP_SHARE) / stateBytes(groups), mostIndexed(groups));
    }

    private static double stateBytes(int groups) {
        return 200 + 70.0 * groups;
    }

    /** Keeps the index of every transition within an int. */
    private static int mostIndexed(int groups) {
        return (int) (30e6 / Math.max(1, groups / 4.0));
    }
}
