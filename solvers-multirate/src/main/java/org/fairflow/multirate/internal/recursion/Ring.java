package org.fairflow.multirate.internal.recursion;

import java.util.Arrays;

/**
 * The latest terms of some sequences, one in each lane. Terms before the first read as 0.
 *
 * <p>The number of places is a power of two. A run of the first places may be repeated after the last, so that a kernel
 * finds that many terms in a row from any {@link #place}, with no wrapping between them.
 */
final class Ring {
    private final double[] values;
    private final int mask;
    private final int lanes;
    private final int run;

    /** In each lane, all terms before this one are 0. */
    private final int[] live;

    /** Makes room for more than {@code span} terms of each sequence, and repeats {@code run} places. */
    Ring(long span, int lanes, int run) {
        this.mask = (int) length(Math.max(span, run)) - 1;
        this.run = run;
        this.lanes = lanes;
        this.values = new double[(mask + 1 + run) * lanes];
        this.live = new int[lanes];
    }

    /** Returns the memory that one lane takes. */
    static double bytes(long span) {
        return (double) Double.BYTES * length(span);
    }

    private static long length(long span) {
        return 2 * Long.highestOneBit(Math.max(span, 1));
    }

    /** Returns the terms. Term n of a lane is at {@code place(n) * lanes + lane}. */
    double[] values() {
        return values;
    }

    int place(int n) {
        return n & mask;
    }

    /** Copies terms that were written into {@link #values()}, between two places of one run, to where they repeat. */
    void repeat(int from, int to) {
        int length = mask + 1;
        if (from < run) {
            copy(from, Math.min(to, run), length);
        } else if (to > length) {
            copy(Math.max(from, length), to, -length);
        }
    }

    private void copy(int from, int to, int shift) {
        System.arraycopy(values, from * lanes, values, (from + shift) * lanes, (to - from) * lanes);
    }

    double get(int lane, int n) {
        return values[place(n) * lanes + lane];
    }

    void set(int lane, int n, double term) {
        int place = place(n);
        values[place * lanes + lane] = term;
        if (place < run) {
            values[(place + mask + 1) * lanes + lane] = term;
        }
    }

    void clear() {
        Arrays.fill(values, 0);
        Arrays.fill(live, 0);
    }

    /**
     * Multiplies the terms of a lane up to the latest by a tiny factor, and drops those that would be subnormal. A term
     * survives only a few calls and is skipped afterwards, so the cost does not grow with the length of the ring.
     */
    void shrink(int lane, int latest, double factor) {
        double least = Double.MIN_NORMAL / factor;
        int first = Math.max(live[lane], latest - mask);
        while (first <= latest && get(lane, first) < least) {
            values[place(first++) * lanes + lane] = 0;
        }
        for (int n = first; n <= latest; ) {
            int count = Math.min(latest - n, mask - place(n)) + 1;
            int start = place(n) * lanes + lane;
            for (int k = 0; k < count; k++) {
                double term = values[start + k * lanes];
                values[start + k * lanes] = term >= least ? term * factor : 0;
            }
            n += count;
        }
        live[lane] = first;
        repeat(0, run);
    }
}
