package org.fairflow.multirate.internal.recursion;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The twin of {@link ScalarRecursion} for a vector of points. No method here takes or returns a vector: the compiler
 * soon stops inlining in code like this, and would then allocate each one.
 */
final class SimdRecursion implements RecursionKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public int advance(int[] far, double[] loads, Ring ring, double[] sums, int from, int to) {
        int n = from;
        boolean full = false;
        for (; n + BLOCK <= to && !full; n += BLOCK) {
            full = block(far, loads, ring.values(), sums, n);
        }
        return n;
    }

    /** Computes the block after step n, and returns whether a lane has passed the ceiling. */
    private static boolean block(int[] far, double[] loads, double[] ring, double[] sums, int n) {
        int mask = ring.length - 1;
        int at = n * LANES;
        DoubleVector s1 = DoubleVector.broadcast(SPECIES, FLOOR);
        DoubleVector s2 = s1;
        DoubleVector s3 = s1;
        DoubleVector s4 = s1;
        for (int j = 0; j < far.length; j++) {
            DoubleVector a = DoubleVector.fromArray(SPECIES, loads, j * LANES);
            int m = at - far[j] * LANES;
            s1 = s1.add(a.mul(DoubleVector.fromArray(SPECIES, ring, (m + LANES) & mask)));
            s2 = s2.add(a.mul(DoubleVector.fromArray(SPECIES, ring, (m + 2 * LANES) & mask)));
            s3 = s3.add(a.mul(DoubleVector.fromArray(SPECIES, ring, (m + 3 * LANES) & mask)));
            s4 = s4.add(a.mul(DoubleVector.fromArray(SPECIES, ring, (m + 4 * LANES) & mask)));
        }
        DoubleVector a3 = DoubleVector.fromArray(SPECIES, loads, far.length * LANES);
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, loads, (far.length + 1) * LANES);
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, loads, (far.length + 2) * LANES);
        DoubleVector p2 = DoubleVector.fromArray(SPECIES, ring, (at - 2 * LANES) & mask);
        DoubleVector p3 = DoubleVector.fromArray(SPECIES, ring, (at - LANES) & mask);
        DoubleVector p4 = DoubleVector.fromArray(SPECIES, ring, at & mask);
        double r1 = 1.0 / (n + 1);
        double r2 = 1.0 / (n + 2);
        double r3 = 1.0 / (n + 3);
        double r4 = 1.0 / (n + 4);
        DoubleVector p1 =
                s1.add(a3.mul(p2)).add(a2.mul(p3)).mul(r1).add(a1.mul(r1).mul(p4));
        p2 = s2.add(a3.mul(p3)).add(a2.mul(p4)).mul(r2).add(a1.mul(r2).mul(p1));
        p3 = s3.add(a3.mul(p4)).add(a2.mul(p1)).mul(r3).add(a1.mul(r3).mul(p2));
        p4 = s4.add(a3.mul(p1)).add(a2.mul(p2)).mul(r4).add(a1.mul(r4).mul(p3));
        p1.intoArray(ring, (at + LANES) & mask);
        p2.intoArray(ring, (at + 2 * LANES) & mask);
        p3.intoArray(ring, (at + 3 * LANES) & mask);
        p4.intoArray(ring, (at + 4 * LANES) & mask);
        DoubleVector mass = DoubleVector.fromArray(SPECIES, sums, 0);
        DoubleVector gain =
                mass.mul((double) BLOCK).add(p1.mul(3.0).add(p2.add(p2)).add(p3));
        DoubleVector.fromArray(SPECIES, sums, LANES).add(gain).intoArray(sums, LANES);
        mass = mass.add(p1.add(p2).add(p3.add(p4)));
        mass.intoArray(sums, 0);
        return mass.compare(VectorOperators.GT, CEILING).anyTrue();
    }
}
