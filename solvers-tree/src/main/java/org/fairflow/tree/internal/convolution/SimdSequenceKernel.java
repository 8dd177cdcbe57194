package org.fairflow.tree.internal.convolution;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarSequenceKernel} with neighbouring terms in the lanes. No vector is passed to a method, as it could be boxed. */
final class SimdSequenceKernel implements SequenceKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > RUN ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final double[] COUNTING = {0, 1, 2, 3, 4, 5, 6, 7};

    private final double[] parts = new double[AT_ONCE * RUN];

    @Override
    public double dot(double[] x, int from, double[] y, int at, int count) {
        for (int part = 0; part < RUN; part += LANES) {
            dotLanes(x, from + part, y, at + part, count, part);
        }
        return SequenceKernel.total(parts, 0);
    }

    private void dotLanes(double[] x, int from, double[] y, int at, int count, int part) {
        DoubleVector sum0 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        int whole = count & -(4 * RUN);
        for (int k = 0; k < whole; k += 4 * RUN) {
            sum0 = sum0.add(
                    DoubleVector.fromArray(SPECIES, x, from + k).mul(DoubleVector.fromArray(SPECIES, y, at + k)));
            sum1 = sum1.add(DoubleVector.fromArray(SPECIES, x, from + k + RUN)
                    .mul(DoubleVector.fromArray(SPECIES, y, at + k + RUN)));
            sum2 = sum2.add(DoubleVector.fromArray(SPECIES, x, from + k + 2 * RUN)
                    .mul(DoubleVector.fromArray(SPECIES, y, at + k + 2 * RUN)));
            sum3 = sum3.add(DoubleVector.fromArray(SPECIES, x, from + k + 3 * RUN)
                    .mul(DoubleVector.fromArray(SPECIES, y, at + k + 3 * RUN)));
        }
        DoubleVector sum = sum0.add(sum1).add(sum2.add(sum3));
        for (int k = whole; k < count; k += RUN) {
            sum = sum.add(DoubleVector.fromArray(SPECIES, x, from + k).mul(DoubleVector.fromArray(SPECIES, y, at + k)));
        }
        sum.intoArray(parts, part);
    }

    @Override
    public void addMultiple(double weight, double[] x, int from, double[] sum, int at, int count) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, weight);
        int whole = count & -LANES;
        for (int k = 0; k < whole; k += LANES) {
            DoubleVector.fromArray(SPECIES, sum, at + k)
                    .add(factor.mul(DoubleVector.fromArray(SPECIES, x, from + k)))
                    .intoArray(sum, at + k);
        }
        for (int k = whole; k < count; k++) {
            sum[at + k] += weight * x[from + k];
        }
    }

    @Override
    public void recur(Recurrence terms, double[] x, int from, int to) {
        int[] lags = terms.lags;
        double[] weights = terms.weights;
        int count = terms.count;
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector counting = DoubleVector.fromArray(SPECIES, COUNTING, 0);
        for (int n = from; n < to; n += LANES) {
            int at = terms.origin + n;
            DoubleVector sum = DoubleVector.broadcast(SPECIES, 0.0);
            for (int j = count - 1; j >= 0; j--) {
                sum = sum.add(DoubleVector.broadcast(SPECIES, weights[j])
                        .mul(DoubleVector.fromArray(SPECIES, x, at + lags[j])));
            }
            sum.mul(one.div(counting.add(DoubleVector.broadcast(SPECIES, (double) n))))
                    .intoArray(x, at);
            if (terms.lineRows > 0) {
                recurLines(terms, x, at);
            }
        }
    }

    private static void recurLines(Recurrence terms, double[] x, int at) {
        DoubleVector term = DoubleVector.fromArray(SPECIES, x, at);
        for (int j = 0; j < terms.count; j++) {
            if (terms.odds[j] > 0) {
                int earlier = at + terms.lags[j];
                term.sub(DoubleVector.broadcast(SPECIES, terms.odds[j])
                                .mul(DoubleVector.fromArray(SPECIES, x, earlier)))
                        .intoArray(x, earlier + terms.sizes[j]);
            }
        }
    }

    @Override
    public void decimate(double[] filter, double[] x, int stride, double[] out, int at, int count) {
        for (int k = 0; k < count; k += AT_ONCE) {
            for (int part = 0; part < RUN; part += LANES) {
                decimateLanes(filter, part, x, k * stride, stride);
            }
            for (int j = 0; j < AT_ONCE; j++) {
                out[at + k + j] = SequenceKernel.total(parts, j * RUN);
            }
        }
    }

    private void decimateLanes(double[] filter, int part, double[] x, int from, int stride) {
        DoubleVector sum0 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int m = part; m < filter.length; m += RUN) {
            DoubleVector taps = DoubleVector.fromArray(SPECIES, filter, m);
            sum0 = sum0.add(taps.mul(DoubleVector.fromArray(SPECIES, x, from + m)));
            sum1 = sum1.add(taps.mul(DoubleVector.fromArray(SPECIES, x, from + stride + m)));
            sum2 = sum2.add(taps.mul(DoubleVector.fromArray(SPECIES, x, from + 2 * stride + m)));
            sum3 = sum3.add(taps.mul(DoubleVector.fromArray(SPECIES, x, from + 3 * stride + m)));
        }
        sum0.intoArray(parts, part);
        sum1.intoArray(parts, RUN + part);
        sum2.intoArray(parts, 2 * RUN + part);
        sum3.intoArray(parts, 3 * RUN + part);
    }

    @Override
    public void interpolate(double[] weights, int width, double[] x, int advance, double[] out, int cells) {
        int taps = weights.length / width;
        for (int c = 0; c < cells; c += AT_ONCE) {
            for (int r = 0; r < width; r += LANES) {
                interpolateLanes(weights, r, width, taps, x, c * advance, advance, out, c * width + r);
            }
        }
    }

    private static void interpolateLanes(
            double[] weights, int r, int width, int taps, double[] x, int from, int advance, double[] out, int at) {
        DoubleVector sum0 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int j = 0; j < taps; j++) {
            DoubleVector weight = DoubleVector.fromArray(SPECIES, weights, r + j * width);
            sum0 = sum0.add(weight.mul(DoubleVector.broadcast(SPECIES, x[from + j])));
            sum1 = sum1.add(weight.mul(DoubleVector.broadcast(SPECIES, x[from + advance + j])));
            sum2 = sum2.add(weight.mul(DoubleVector.broadcast(SPECIES, x[from + 2 * advance + j])));
            sum3 = sum3.add(weight.mul(DoubleVector.broadcast(SPECIES, x[from + 3 * advance + j])));
        }
        sum0.intoArray(out, at);
        sum1.intoArray(out, at + width);
        sum2.intoArray(out, at + 2 * width);
        sum3.intoArray(out, at + 3 * width);
    }
}
