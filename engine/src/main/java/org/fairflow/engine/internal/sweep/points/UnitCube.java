package org.fairflow.engine.internal.sweep.points;

import java.util.Arrays;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Points of the open unit cube, each a function of its index and the seed. It belongs to one thread.
 *
 * <p>They are Sobol's sequence, which covers the cube more evenly than chance, in as many dimensions and for as many
 * points as Commons Math has it. Each coordinate is scrambled in the manner of Owen (1995): every binary digit is
 * flipped by a hash of those before it. That keeps the evenness, makes each point uniform, and breaks the likeness
 * that the first points show between dimensions. Past the sequence's reach, coordinates are independent.
 */
final class UnitCube {
    private static final int SOBOL_DIMENSIONS = 1000;
    private static final int SOBOL_BITS = 31;
    private static final long SOBOL_POINTS = Integer.MAX_VALUE;
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private final SobolSequenceGenerator sobol;
    private final long[] keys;
    private final double[] point;

    UnitCube(int dimensions, long seed) {
        sobol = new SobolSequenceGenerator(Math.min(dimensions, SOBOL_DIMENSIONS));
        keys = new long[dimensions];
        Arrays.setAll(keys, dimension -> mix(mix(seed) + GOLDEN * (dimension + 1)));
        point = new double[dimensions];
    }

    /** Returns a point, which is valid until the next call. */
    double[] at(long index) {
        double[] even = index >= SOBOL_POINTS
                ? new double[0]
                : index == sobol.getNextIndex() ? sobol.nextVector() : sobol.skipTo((int) index);
        for (int d = 0; d < point.length; d++) {
            long bits = mix(keys[d] + GOLDEN * (index + 1));
            if (d < even.length) {
                bits = scramble((long) (even[d] * (1L << SOBOL_BITS)), keys[d]) << (Long.SIZE - SOBOL_BITS)
                        | bits >>> SOBOL_BITS;
            }
            point[d] = ((double) (bits >>> 12) + 0.5) * 0x1p-52;
        }
        return point;
    }

    /** One hash of the digits before gives a flip for each of the 63 nodes of a tree over the next six digits. */
    private static long scramble(long digits, long key) {
        long marked = digits | 1L << SOBOL_BITS;
        long flips = 0;
        for (int left = SOBOL_BITS; left > 0; ) {
            long tree = mix(key ^ mix(marked >>> left));
            for (int node = 1; node < Long.SIZE && left > 0; ) {
                left--;
                flips |= (tree >>> node & 1) << left;
                node = 2 * node + (int) (digits >>> left & 1);
            }
        }
        return digits ^ flips;
    }

    /** The finalizer of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static long mix(long value) {
        long z = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
        z = (z ^ z >>> 27) * 0x94D049BB133111EBL;
        return z ^ z >>> 31;
    }
}
