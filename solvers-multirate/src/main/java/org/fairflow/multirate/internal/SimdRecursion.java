package org.fairflow.multirate.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link ScalarRecursion} for a vector of points. */
final class SimdRecursion implements RecursionKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public int advance(int[] demands, double[] loads, double[] ring, double[] sums, int from, int to) {
        int mask = ring.length / LANES - 1;
        DoubleVector floor = DoubleVector.broadcast(SPECIES, FLOOR);
        for (int n = from + 1; n <= to; n++) {
            DoubleVector sum = floor;
            for (int j = 0; j < demands.length; j++) {
                DoubleVector earlier = DoubleVector.fromArray(SPECIES, ring, ((n - demands[j]) & mask) * LANES);
                sum = sum.add(DoubleVector.fromArray(SPECIES, loads, j * LANES).mul(earlier));
            }
            DoubleVector p = sum.mul(1.0 / n);
            p.intoArray(ring, (n & mask) * LANES);
            DoubleVector before = DoubleVector.fromArray(SPECIES, sums, 0);
            DoubleVector.fromArray(SPECIES, sums, LANES).add(before).intoArray(sums, LANES);
            DoubleVector mass = before.add(p);
            mass.intoArray(sums, 0);
            if (mass.compare(VectorOperators.GT, CEILING).anyTrue()) {
                return n;
            }
        }
        return to;
    }
}
