package org.fairflow.multirate.internal;

import java.util.Arrays;

/** The latest terms of some sequences, one in each lane. Terms before the first read as 0. */
final class Ring {
    private final double[] values;
    private final int mask;
    private final int lanes;

    /** In each lane, all terms before this one are 0. */
    private final int[] live;

    /** Makes room for more than {@code span} terms of each sequence. */
    Ring(long span, int lanes) {
        this.mask = (int) length(span) - 1;
        this.lanes = lanes;
        this.values = new double[(mask + 1) * lanes];
        this.live = new int[lanes];
    }

    /** Returns the memory that one lane takes. */
    static double bytes(long span) {
        return (double) Double.BYTES * length(span);
    }

    private static long length(long span) {
        return 2 * Long.highestOneBit(Math.max(span, 1));
    }

    /** Returns the terms. Term n of a lane is at {@code n * lanes + lane}, modulo the length, a power of two. */
    double[] values() {
        return values;
    }

    double get(int lane, int n) {
        return values[(n & mask) * lanes + lane];
    }

    void set(int lane, int n, double term) {
        values[(n & mask) * lanes + lane] = term;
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
        for (int n = first; n <= latest; n++) {
            int at = (n & mask) * lanes + lane;
            if (values[at] >= least) {
                values[at] *= factor;
            } else {
                values[at] = 0;
                first += first == n ? 1 : 0;
            }
        }
        live[lane] = first;
    }
}
