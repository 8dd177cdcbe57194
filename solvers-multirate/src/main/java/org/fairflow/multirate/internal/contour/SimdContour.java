package org.fairflow.multirate.internal.contour;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The twin of {@link ScalarContour} for a vector of points. Vectors are slow until they are compiled, so the methods are
 * small, and they hand on their results in arrays, since a vector that crosses a call that is not inlined is allocated.
 */
final class SimdContour implements ContourKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private final double[] real = new double[NODES * LANES];
    private final double[] imaginary = new double[NODES * LANES];

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void add(double[] table, int groups, double[] flows, double[] sums) {
        int row = ContourKernel.rowLength(groups);
        for (int node = 0; node < NODES; node++) {
            exponent(table, node * row, groups, flows, node * LANES);
        }
        for (int node = 0; node < NODES; node++) {
            size(flows, groups * LANES, node * LANES);
        }
        for (int node = 0; node < NODES; node++) {
            rotate(table, node * row + row - 3, node * LANES);
        }
        for (int j = 0; j <= groups; j++) {
            accumulate(table, row, j, sums);
        }
    }

    private void exponent(double[] table, int at, int groups, double[] flows, int node) {
        DoubleVector decay = DoubleVector.zero(SPECIES);
        DoubleVector phase = decay;
        for (int j = 0; j < groups; j++) {
            DoubleVector flow = DoubleVector.fromArray(SPECIES, flows, j * LANES);
            decay = decay.add(flow.mul(table[at + 2 * j]));
            phase = phase.add(flow.mul(table[at + 2 * j + 1]));
        }
        decay.intoArray(real, node);
        phase.intoArray(imaginary, node);
    }

    private void size(double[] flows, int cutoffs, int node) {
        DoubleVector decay = DoubleVector.fromArray(SPECIES, real, node);
        DoubleVector value = DoubleVector.broadcast(SPECIES, Elementary.DECAY[0]);
        for (int k = 1; k < Elementary.DECAY.length; k++) {
            value = value.mul(decay).add(Elementary.DECAY[k]);
        }
        for (int k = 0; k < Elementary.SQUARINGS; k++) {
            value = value.mul(value);
        }
        value.blend(0.0, decay.compare(VectorOperators.GT, DoubleVector.fromArray(SPECIES, flows, cutoffs)))
                .intoArray(real, node);
    }

    private void rotate(double[] table, int at, int node) {
        DoubleVector turns = DoubleVector.fromArray(SPECIES, imaginary, node)
                .mul(Elementary.TURNS_PER_RADIAN)
                .add(table[at]);
        DoubleVector x = turns.sub(turns.add(Elementary.ROUNDER).sub(Elementary.ROUNDER));
        DoubleVector square = x.mul(x);
        DoubleVector sine = DoubleVector.broadcast(SPECIES, Elementary.SINE[0]);
        DoubleVector cosine = DoubleVector.broadcast(SPECIES, Elementary.COSINE[0]);
        for (int k = 1; k < Elementary.SINE.length; k++) {
            sine = sine.mul(square).add(Elementary.SINE[k]);
            cosine = cosine.mul(square).add(Elementary.COSINE[k]);
        }
        sine = sine.mul(x);
        DoubleVector size = DoubleVector.fromArray(SPECIES, real, node);
        DoubleVector twice = size.add(size).mul(sine);
        DoubleVector along = size.sub(twice.mul(sine));
        DoubleVector across = twice.mul(cosine);
        along.mul(table[at + 1]).sub(across.mul(table[at + 2])).intoArray(real, node);
        along.mul(table[at + 2]).add(across.mul(table[at + 1])).intoArray(imaginary, node);
    }

    private void accumulate(double[] table, int row, int j, double[] sums) {
        DoubleVector sum = DoubleVector.fromArray(SPECIES, sums, j * LANES);
        for (int node = 0; node < NODES; node++) {
            int at = node * row + 2 * j;
            DoubleVector first =
                    DoubleVector.fromArray(SPECIES, real, node * LANES).mul(table[at]);
            DoubleVector second =
                    DoubleVector.fromArray(SPECIES, imaginary, node * LANES).mul(table[at + 1]);
            sum = sum.add(first.add(second));
        }
        sum.intoArray(sums, j * LANES);
    }
}
