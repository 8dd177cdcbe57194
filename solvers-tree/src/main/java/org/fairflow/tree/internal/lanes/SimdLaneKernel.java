package org.fairflow.tree.internal.lanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ScalarLaneKernel} with the points in the lanes of vectors. No vector is passed to a method, as it could be boxed. */
final class SimdLaneKernel implements LaneKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    @Override
    public void filter(
            double[] taps, int first, int stride, int count, double[] x, int from, double[] out, int at, int used) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            slide(taps, first + lane, stride, count, x, from + lane, out, at + lane);
        }
    }

    private static void slide(
            double[] taps, int first, int stride, int count, double[] x, int from, double[] out, int at) {
        DoubleVector sum0 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        DoubleVector sum4 = sum0;
        DoubleVector sum5 = sum0;
        DoubleVector x0 = DoubleVector.fromArray(SPECIES, x, from);
        DoubleVector x1 = DoubleVector.fromArray(SPECIES, x, from + LANES);
        DoubleVector x2 = DoubleVector.fromArray(SPECIES, x, from + 2 * LANES);
        DoubleVector x3 = DoubleVector.fromArray(SPECIES, x, from + 3 * LANES);
        DoubleVector x4 = DoubleVector.fromArray(SPECIES, x, from + 4 * LANES);

        for (int j = 0; j < count; j++) {
            DoubleVector tap = DoubleVector.fromArray(SPECIES, taps, first + j * stride);
            DoubleVector x5 = DoubleVector.fromArray(SPECIES, x, from + (j + 5) * LANES);
            sum0 = sum0.add(tap.mul(x0));
            sum1 = sum1.add(tap.mul(x1));
            sum2 = sum2.add(tap.mul(x2));
            sum3 = sum3.add(tap.mul(x3));
            sum4 = sum4.add(tap.mul(x4));
            sum5 = sum5.add(tap.mul(x5));
            x0 = x1;
            x1 = x2;
            x2 = x3;
            x3 = x4;
            x4 = x5;
        }
        sum0.intoArray(out, at);
        sum1.intoArray(out, at + LANES);
        sum2.intoArray(out, at + 2 * LANES);
        sum3.intoArray(out, at + 3 * LANES);
        sum4.intoArray(out, at + 4 * LANES);
        sum5.intoArray(out, at + 5 * LANES);
    }

    @Override
    public void dot(double[] x, int from, double[] y, int at, int count, double[] out, int used) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.broadcast(SPECIES, 0.0);
            for (int k = lane; k < count * LANES; k += LANES) {
                sum = sum.add(
                        DoubleVector.fromArray(SPECIES, x, from + k).mul(DoubleVector.fromArray(SPECIES, y, at + k)));
            }
            sum.intoArray(out, lane);
        }
    }

    @Override
    public void recur(int[] sizes, double[] weights, int first, int end, double[] x, int from, int count, int used) {
        for (int n = 1, last = first - 1; n < count; n++) {
            while (last + 1 < end && sizes[last + 1] <= n) {
                last++;
            }
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                DoubleVector sum = DoubleVector.broadcast(SPECIES, 0.0);
                for (int j = last; j >= first; j--) {
                    sum = sum.add(DoubleVector.fromArray(SPECIES, weights, j * LANES + lane)
                            .mul(DoubleVector.fromArray(SPECIES, x, from + (n - sizes[j]) * LANES + lane)));
                }
                sum.mul(DoubleVector.broadcast(SPECIES, 1.0 / n)).intoArray(x, from + n * LANES + lane);
            }
        }
    }

    @Override
    public void transform(double[] x, int from, int count, double[] c, double[] out, int at, int used) {
        DoubleVector tiny = DoubleVector.broadcast(SPECIES, TINY);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector shift = DoubleVector.fromArray(SPECIES, c, lane);
            DoubleVector slope = DoubleVector.fromArray(SPECIES, c, LANES + lane);
            DoubleVector factor = DoubleVector.fromArray(SPECIES, c, 2 * LANES + lane);
            double distance = count - 1;
            for (int k = lane; k < count * LANES; k += LANES, distance--) {
                DoubleVector.fromArray(SPECIES, x, from + k)
                        .add(shift)
                        .add(slope.mul(DoubleVector.broadcast(SPECIES, distance)))
                        .mul(factor)
                        .add(tiny)
                        .sub(tiny)
                        .intoArray(out, at + k);
            }
        }
    }
}
