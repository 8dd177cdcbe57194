package org.fairflow.markov.internal.chain;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.markov.internal.Component;
import org.fairflow.markov.internal.allocation.Allocator;
import org.fairflow.markov.internal.allocation.FlowGroups;

/**
 * The transitions of one component's Markov chain, for one thread. Rates are kept as traffic, in the network's unit:
 * over the mean size they are events per second. A class of no load gets a vanishing one, which gives the limit of its
 * throughput.
 */
final class FlowChain {
    private static final double VANISHING = 1e-14;

    private final FlowGroups groups;
    private final Allocator allocator;
    private final PackedState lattice;
    private final double[] loads;
    private final double[] sizes;
    private final double[] loneRates;
    private final int[][] overlaps;
    private final int[] flows;
    private final int[] joined;
    private final double[] rates;

    FlowChain(Component component, FlowGroups groups, Allocator allocator) {
        this.groups = groups;
        this.allocator = allocator;
        lattice = new PackedState(groups.count());
        overlaps = overlaps(groups);
        flows = new int[groups.count()];
        joined = new int[groups.count()];
        rates = new double[groups.count()];
        sizes = new double[groups.count()];
        loneRates = new double[groups.count()];
        loads = new double[groups.classCount()];
        for (int g = 0; g < sizes.length; g++) {
            int i = groups.classOf(g);
            sizes[g] = component.meanSize(i);
            loneRates[g] = served(lattice.unit(g))[g];
            loads[i] = Math.max(loads[i], Math.max(component.load(i), VANISHING * loneRates[g]));
        }
    }

    /** Returns, for each pair of groups, how many links they share. */
    private static int[][] overlaps(FlowGroups groups) {
        int[][] overlaps = new int[groups.count()][groups.count()];
        for (int g = 0; g < overlaps.length; g++) {
            for (int other = 0; other < overlaps.length; other++) {
                int[] links = Components.links(groups.routes(other));
                for (int link : Components.links(groups.routes(g))) {
                    overlaps[g][other] += Arrays.binarySearch(links, link) >= 0 ? 1 : 0;
                }
            }
        }
        return overlaps;
    }

    /** Returns the load that a state's routing sends to a group's links, over the load they get on average. */
    double favour(long state, int group, IntToDoubleFunction meanOffered) {
        if (loads.length == rates.length) {
            return 1;
        }
        double[] offered = offered(state);
        double now = 0;
        double usual = 0;
        for (int other = 0; other < offered.length; other++) {
            now += overlaps[group][other] * offered[other];
            usual += overlaps[group][other] * meanOffered.applyAsDouble(other);
        }
        return now / usual;
    }

    FlowGroups groups() {
        return groups;
    }

    PackedState lattice() {
        return lattice;
    }

    double load(int trafficClass) {
        return loads[trafficClass];
    }

    double meanSize(int group) {
        return sizes[group];
    }

    double loneRate(int group) {
        return loneRates[group];
    }

    /** Returns each group's total rate in a state. The array is valid until the next call. */
    double[] served(long state) {
        lattice.unpack(state, flows);
        allocator.allocate(flows, rates);
        return rates;
    }

    /** Returns the load that each group is offered in a state. The array is valid until the next call. */
    double[] offered(long state) {
        if (loads.length == rates.length) {
            return loads;
        }
        lattice.unpack(state, flows);
        Arrays.fill(rates, 0);
        for (int i = 0; i < loads.length; i++) {
            int ties = groups.joinable(i, flows, joined);
            for (int k = 0; k < ties; k++) {
                rates[joined[k]] = loads[i] / ties;
            }
        }
        return rates;
    }
}
