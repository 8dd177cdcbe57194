package org.fairflow.markov.internal.allocation;

import java.util.Arrays;

/** A direct-mapped cache before a costly allocator. A simulation returns to the same few states again and again. */
final class RecentStates implements Allocator {
    private static final int ENTRIES = 1 << 18;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final Allocator allocator;
    private final int width;
    private final int slots;
    // Every slot starts as the empty state, whose rates are 0.
    private final int[] knownFlows;
    private final double[] knownRates;

    RecentStates(Allocator allocator, int width) {
        this.allocator = allocator;
        this.width = width;
        slots = Integer.highestOneBit(Math.max(1, ENTRIES / width));
        knownFlows = new int[slots * width];
        knownRates = new double[slots * width];
    }

    @Override
    public void allocate(int[] flows, double[] rates) {
        long hash = 0;
        for (int g = 0; g < width; g++) {
            hash = (Long.rotateLeft(hash, 23) + flows[g]) * GOLDEN_RATIO;
        }
        int at = ((int) (hash >>> 40) & (slots - 1)) * width;
        if (Arrays.equals(knownFlows, at, at + width, flows, 0, width)) {
            System.arraycopy(knownRates, at, rates, 0, width);
        } else {
            allocator.allocate(flows, rates);
            System.arraycopy(flows, 0, knownFlows, at, width);
            System.arraycopy(rates, 0, knownRates, at, width);
        }
    }
}
