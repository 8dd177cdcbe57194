package org.fairflow.multirate.internal;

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

    /** For each step of a block, the sum over the far demands. */
    private final double[] partial = new double[BLOCK * LANES];

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public int advance(int[] far, double[] loads, double[] ring, double[] sums, int from, int to) {
        int mask = ring.length / LANES - 1;
        int n = from;
        boolean full = false;
        for (; n + BLOCK <= to && !full; n += BLOCK) {
            farTerms(far, loads, ring, mask, n);
            nearTerms(loads, far.length, ring, mask, n);
            full = total(ring, mask, sums, n);
        }
        return n;
    }

    private void farTerms(int[] far, double[] loads, double[] ring, int mask, int n) {
        DoubleVector s1 = DoubleVector.broadcast(SPECIES, FLOOR);
        DoubleVector s2 = s1;
        DoubleVector s3 = s1;
        DoubleVector s4 = s1;
        for (int j = 0; j < far.length; j++) {
            DoubleVector a = DoubleVector.fromArray(SPECIES, loads, j * LANES);
            int m = n - far[j];
            s1 = s1.add(a.mul(DoubleVector.fromArray(SPECIES, ring, ((m + 1) & mask) * LANES)));
            s2 = s2.add(a.mul(DoubleVector.fromArray(SPECIES, ring, ((m + 2) & mask) * LANES)));
            s3 = s3.add(a.mul(DoubleVector.fromArray(SPECIES, ring, ((m + 3) & mask) * LANES)));
            s4 = s4.add(a.mul(DoubleVector.fromArray(SPECIES, ring, ((m + 4) & mask) * LANES)));
        }
        s1.intoArray(partial, 0);
        s2.intoArray(partial, LANES);
        s3.intoArray(partial, 2 * LANES);
        s4.intoArray(partial, 3 * LANES);
    }

    private void nearTerms(double[] loads, int row, double[] ring, int mask, int n) {
        DoubleVector a3 = DoubleVector.fromArray(SPECIES, loads, row * LANES);
        DoubleVector a2 = DoubleVector.fromArray(SPECIES, loads, (row + 1) * LANES);
        DoubleVector a1 = DoubleVector.fromArray(SPECIES, loads, (row + 2) * LANES);
        DoubleVector third = DoubleVector.fromArray(SPECIES, ring, ((n - 2) & mask) * LANES);
        DoubleVector second = DoubleVector.fromArray(SPECIES, ring, ((n - 1) & mask) * LANES);
        DoubleVector last = DoubleVector.fromArray(SPECIES, ring, (n & mask) * LANES);
        for (int k = 0; k < BLOCK; k++) {
            double inverse = 1.0 / (n + k + 1);
            DoubleVector sum = DoubleVector.fromArray(SPECIES, partial, k * LANES)
                    .add(a3.mul(third))
                    .add(a2.mul(second));
            third = second;
            second = last;
            last = sum.mul(inverse).add(a1.mul(inverse).mul(second));
            last.intoArray(ring, ((n + k + 1) & mask) * LANES);
        }
    }

    private static boolean total(double[] ring, int mask, double[] sums, int n) {
        DoubleVector p1 = DoubleVector.fromArray(SPECIES, ring, ((n + 1) & mask) * LANES);
        DoubleVector p2 = DoubleVector.fromArray(SPECIES, ring, ((n + 2) & mask) * LANES);
        DoubleVector p3 = DoubleVector.fromArray(SPECIES, ring, ((n + 3) & mask) * LANES);
        DoubleVector p4 = DoubleVector.fromArray(SPECIES, ring, ((n + 4) & mask) * LANES);
        DoubleVector mass = DoubleVector.fromArray(SPECIES, sums, 0);
        DoubleVector.fromArray(SPECIES, sums, LANES)
                .add(mass.mul((double) BLOCK).add(p1.mul(3.0).add(p2.add(p2)).add(p3)))
                .intoArray(sums, LANES);
        mass = mass.add(p1.add(p2).add(p3.add(p4)));
        mass.intoArray(sums, 0);
        return mass.compare(VectorOperators.GT, CEILING).anyTrue();
    }
}
