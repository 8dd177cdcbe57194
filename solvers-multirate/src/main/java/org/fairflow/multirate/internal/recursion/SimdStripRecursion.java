package org.fairflow.multirate.internal.recursion;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The twin of {@link ScalarRecursion} for one point, with one step in each lane of a vector.
 *
 * <p>Within a strip of {@link #STRIP} steps, no step waits for another in the terms of demands at least that long, nor in
 * the division by n, so vectors take those. The serial loop keeps the demands 1 to 3 and at most {@link #MIDDLING}
 * others, which is all that a link may have below a strip. Terms are still added by falling demand.
 */
final class SimdStripRecursion implements RecursionKernel {
    /** Four vectors must fit a strip. */
    private static final VectorSpecies<Double> SPECIES = 4 * DoubleVector.SPECIES_PREFERRED.length() <= STRIP
            ? DoubleVector.SPECIES_PREFERRED
            : DoubleVector.SPECIES_512;

    private static final int LANES = SPECIES.length();
    private static final double[] OFFSETS =
            IntStream.rangeClosed(1, STRIP).asDoubleStream().toArray();

    /** For each step the sum over the long demands, and then for each step 1/n. */
    private final double[] strip = new double[2 * STRIP];

    /** The demands between a block and a strip, falling, and their loads. A slot that is not needed has no load. */
    private final int[] middlingDemands = new int[MIDDLING];

    private final double[] middlingLoads = new double[MIDDLING];

    @Override
    public int lanes() {
        return 1;
    }

    /** The serial loop reads the strip before the one that it writes. */
    @Override
    public int run() {
        return 2 * STRIP;
    }

    @Override
    public int advance(int[] far, double[] loads, Ring ring, double[] sums, int from, int to) {
        int count = 0;
        while (count < far.length && far[count] >= STRIP) {
            count++;
        }
        for (int slot = 0; slot < MIDDLING; slot++) {
            int j = count + slot;
            middlingDemands[slot] = j < far.length ? far[j] : STRIP;
            middlingLoads[slot] = j < far.length ? loads[j] : 0;
        }
        int n = from;
        while (n + BLOCK <= to && sums[0] <= CEILING) {
            prepare(far, count, loads, ring, n);
            int first = ring.place(n + 1 - STRIP) + STRIP;
            int steps = finish(far, loads, ring.values(), sums, first, Math.min(STRIP, to - n));
            ring.repeat(first, first + steps);
            n += steps;
        }
        return n;
    }

    /** Fills {@link #strip} for the steps after n, from the first {@code count} demands. */
    private void prepare(int[] far, int count, double[] loads, Ring ring, int n) {
        double[] p = ring.values();
        for (int k = 0; k < STRIP; k += LANES) {
            DoubleVector steps = DoubleVector.fromArray(SPECIES, OFFSETS, k).add((double) n);
            DoubleVector.broadcast(SPECIES, 1.0).div(steps).intoArray(strip, STRIP + k);
        }
        for (int k = 0; k < STRIP; k += 4 * LANES) {
            DoubleVector s0 = DoubleVector.broadcast(SPECIES, FLOOR);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            DoubleVector s3 = s0;
            for (int j = 0; j < count; j++) {
                DoubleVector a = DoubleVector.broadcast(SPECIES, loads[j]);
                int m = ring.place(n + k + 1 - far[j]);
                s0 = s0.add(a.mul(DoubleVector.fromArray(SPECIES, p, m)));
                s1 = s1.add(a.mul(DoubleVector.fromArray(SPECIES, p, m + LANES)));
                s2 = s2.add(a.mul(DoubleVector.fromArray(SPECIES, p, m + 2 * LANES)));
                s3 = s3.add(a.mul(DoubleVector.fromArray(SPECIES, p, m + 3 * LANES)));
            }
            s0.intoArray(strip, k);
            s1.intoArray(strip, k + LANES);
            s2.intoArray(strip, k + 2 * LANES);
            s3.intoArray(strip, k + 3 * LANES);
        }
    }

    /** Writes the blocks of at most {@code steps} steps from {@code p[first]} on, and returns the steps taken. */
    private int finish(int[] far, double[] loads, double[] p, double[] sums, int first, int steps) {
        double b0 = middlingLoads[0];
        double b1 = middlingLoads[1];
        double b2 = middlingLoads[2];
        int m0 = first - middlingDemands[0];
        int m1 = first - middlingDemands[1];
        int m2 = first - middlingDemands[2];
        double a3 = loads[far.length];
        double a2 = loads[far.length + 1];
        double a1 = loads[far.length + 2];
        double p2 = p[first - 3];
        double p3 = p[first - 2];
        double p4 = p[first - 1];
        double mass = sums[0];
        double area = sums[1];
        int k = 0;
        for (; k < STRIP && k <= steps - BLOCK && mass <= CEILING; k += BLOCK) {
            // The masks change no index. They keep the compiler from splitting this short loop in three to drop checks.
            int i0 = (m0 + k) & Integer.MAX_VALUE;
            int i1 = (m1 + k) & Integer.MAX_VALUE;
            int i2 = (m2 + k) & Integer.MAX_VALUE;
            double s1 = strip[k] + b0 * p[i0] + b1 * p[i1] + b2 * p[i2];
            double s2 = strip[k + 1] + b0 * p[i0 + 1] + b1 * p[i1 + 1] + b2 * p[i2 + 1];
            double s3 = strip[k + 2] + b0 * p[i0 + 2] + b1 * p[i1 + 2] + b2 * p[i2 + 2];
            double s4 = strip[k + 3] + b0 * p[i0 + 3] + b1 * p[i1 + 3] + b2 * p[i2 + 3];
            double p1 = ScalarRecursion.step(s1 + a3 * p2 + a2 * p3, a1, p4, strip[STRIP + k]);
            p2 = ScalarRecursion.step(s2 + a3 * p3 + a2 * p4, a1, p1, strip[STRIP + k + 1]);
            p3 = ScalarRecursion.step(s3 + a3 * p4 + a2 * p1, a1, p2, strip[STRIP + k + 2]);
            p4 = ScalarRecursion.step(s4 + a3 * p1 + a2 * p2, a1, p3, strip[STRIP + k + 3]);
            p[first + k] = p1;
            p[first + k + 1] = p2;
            p[first + k + 2] = p3;
            p[first + k + 3] = p4;
            area += BLOCK * mass + (3 * p1 + (p2 + p2) + p3);
            mass += (p1 + p2) + (p3 + p4);
        }
        sums[0] = mass;
        sums[1] = area;
        return k;
    }
}
