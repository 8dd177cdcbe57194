package org.fairflow.simulator.internal.network;

import org.fairflow.markov.internal.allocation.Allocator;
import org.fairflow.markov.internal.allocation.StateKeys;

/**
 * One thread's direct-mapped cache of how fast each group's flows progress in a state, in mean sizes per unit of time.
 * A state's entry is the speed of every group followed by their reciprocals, so that an event needs no division.
 */
final class Speeds {
    private static final int MOST_NUMBERS = 1 << 18;
    private static final int MOST_SLOTS = 1 << 15;
    /** Keeps a reciprocal finite where a share has underflowed. */
    private static final double SLOWEST = 1e-300;

    private final Allocator allocator;
    private final double[] meanSizes;
    private final double[] rates;
    private final long[] keys;
    private final double[] table;

    /** Caches an allocator whose groups have the given mean sizes. */
    Speeds(Allocator allocator, double[] meanSizes) {
        this.allocator = allocator;
        this.meanSizes = meanSizes;
        rates = new double[meanSizes.length];
        keys = new long[slots(meanSizes.length)];
        table = new double[keys.length * 2 * meanSizes.length];
    }

    /** Returns how many states are kept. */
    static int slots(int groups) {
        return Math.min(MOST_SLOTS, Integer.highestOneBit(Math.max(1, MOST_NUMBERS / (2 * groups))));
    }

    double[] table() {
        return table;
    }

    /** Returns where a state's entry starts in the table, until the next call. No state has the key 0. */
    int locate(int[] flows, long key) {
        int slot = StateKeys.slot(key, keys.length);
        int at = slot * 2 * flows.length;
        if (keys[slot] != key) {
            fill(flows, at);
            keys[slot] = key;
        }
        return at;
    }

    private void fill(int[] flows, int at) {
        allocator.allocate(flows, rates);
        for (int g = 0; g < flows.length; g++) {
            double speed = flows[g] == 0 ? 1 : Math.max(SLOWEST, rates[g] / (flows[g] * meanSizes[g]));
            table[at + g] = flows[g] == 0 ? 0 : speed;
            table[at + flows.length + g] = 1 / speed;
        }
    }
}
