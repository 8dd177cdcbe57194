package org.fairflow.simulator.internal.sampling;

import java.util.Arrays;
import org.fairflow.core.internal.problem.LossDemands;

/** The flows in progress in a loss network, and what they leave free. It belongs to one thread. */
final class LossState {
    final LossNetwork network;
    final int[] flows;
    final long[] free;

    LossState(LossNetwork network) {
        this.network = network;
        flows = new int[network.classCount()];
        free = new long[network.linkCount()];
        Arrays.fill(free, LossDemands.FULL);
    }

    /** Adds flows to a class, or takes them away, and returns whether a link of its route then blocks some class. */
    boolean change(int trafficClass, int change) {
        int[] route = network.routes[trafficClass];
        long[] demands = network.demands[trafficClass];
        boolean tight = false;
        flows[trafficClass] += change;
        for (int k = 0; k < route.length; k++) {
            free[route[k]] -= change * demands[k];
            tight |= free[route[k]] < network.widest[route[k]];
        }
        return tight;
    }

    /** Returns how many links have no room for one more flow of a class. */
    int blockers(int trafficClass) {
        int[] route = network.routes[trafficClass];
        long[] demands = network.demands[trafficClass];
        int blockers = 0;
        for (int k = 0; k < route.length; k++) {
            blockers += free[route[k]] < demands[k] ? 1 : 0;
        }
        return blockers;
    }

    /** Returns how many more flows of a class fit, up to {@code most}, which must itself fit an empty network. */
    int room(int trafficClass, int most) {
        int[] route = network.routes[trafficClass];
        long[] demands = network.demands[trafficClass];
        long room = most;
        for (int k = 0; k < route.length; k++) {
            if (room * demands[k] > free[route[k]]) {
                room = free[route[k]] / demands[k];
            }
        }
        return (int) room;
    }

    long occupancy(int link) {
        return LossDemands.FULL - free[link];
    }
}
