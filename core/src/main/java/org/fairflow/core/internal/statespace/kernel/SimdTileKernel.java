package org.fairflow.core.internal.statespace.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link ScalarTileKernel} on the Vector API. */
final class SimdTileKernel implements TileKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > LANES ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.length();

    /** Read from the right place, it keeps the first lanes of a vector and clears the rest. */
    private static final double[] TAIL = {1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0};

    @Override
    public void clear(double[] out, int at, int count) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        for (int n = 0; n < count; n += WIDTH) {
            zero.intoArray(out, at + n);
        }
    }

    @Override
    public void affine(double c, double a, double[] x, int from, double[] out, int at, int count) {
        for (int n = 0; n < count; n += WIDTH) {
            load(x, from + n).mul(a).add(c).intoArray(out, at + n);
        }
    }

    @Override
    public void spread(double[] x, int block, Predecessors below, int from, double[] out, int at, int count) {
        int[] places = below.places;
        int[] strides = below.strides;
        double[] present = below.present;
        int next = below.strideAfter(from);
        for (int state = from; state < from + count; state = strides[next++]) {
            int source = block + places[state];
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                load(x, source + lane).mul(load(present, state + lane)).intoArray(out, at - from + state + lane);
            }
        }
    }

    @Override
    public void greatestSum(double[] a, double[][] x, int[] ends, double[] out, int length) {
        for (int n = 0; n < length; n += 4 * WIDTH) {
            greatestSumOfFour(a, x, ends, out, n);
        }
    }

    /** Keeps four vectors of states in registers through all the sums, since unaligned stores cost more than loads. */
    private static void greatestSumOfFour(double[] a, double[][] x, int[] ends, double[] out, int n) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector most0 = zero;
        DoubleVector most1 = zero;
        DoubleVector most2 = zero;
        DoubleVector most3 = zero;
        int k = 0;
        for (int end : ends) {
            DoubleVector sum0 = zero;
            DoubleVector sum1 = zero;
            DoubleVector sum2 = zero;
            DoubleVector sum3 = zero;
            for (; k != end; k++) {
                DoubleVector weight = DoubleVector.broadcast(SPECIES, a[k]);
                double[] term = x[k];
                sum0 = sum0.add(load(term, n).mul(weight));
                sum1 = sum1.add(load(term, n + WIDTH).mul(weight));
                sum2 = sum2.add(load(term, n + 2 * WIDTH).mul(weight));
                sum3 = sum3.add(load(term, n + 3 * WIDTH).mul(weight));
            }
            most0 = most0.blend(sum0, most0.lt(sum0));
            most1 = most1.blend(sum1, most1.lt(sum1));
            most2 = most2.blend(sum2, most2.lt(sum2));
            most3 = most3.blend(sum3, most3.lt(sum3));
        }
        most0.intoArray(out, n);
        most1.intoArray(out, n + WIDTH);
        most2.intoArray(out, n + 2 * WIDTH);
        most3.intoArray(out, n + 3 * WIDTH);
    }

    @Override
    public void raisePerFlow(double a, double[] x, double[] flows, double[] out, int length) {
        for (int n = 0; n < length; n += WIDTH) {
            load(out, n).max(load(x, n).mul(a).div(load(flows, n).max(1))).intoArray(out, n);
        }
    }

    @Override
    public void flushAndSum(double[] x, int length, double[] sums, int at) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector negligible = DoubleVector.broadcast(SPECIES, NEGLIGIBLE);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = load(sums, at + lane);
            for (int n = lane; n < length; n += LANES) {
                DoubleVector value = load(x, n);
                DoubleVector kept = value.blend(zero, value.lt(negligible));
                kept.intoArray(x, n);
                sum = sum.add(kept);
            }
            sum.intoArray(sums, at + lane);
        }
    }

    @Override
    public void dot(double c, double a, double[] x, int from, double[] y, int at, int count, double[] sums, int place) {
        int whole = (count - 1) & -LANES;
        DoubleVector constant = DoubleVector.broadcast(SPECIES, c);
        DoubleVector slope = DoubleVector.broadcast(SPECIES, a);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = load(sums, place + lane);
            for (int n = lane; n < whole; n += LANES) {
                sum = sum.add(load(x, from + n).mul(slope).add(constant).mul(load(y, at + n)));
            }
            DoubleVector tail = load(y, at + whole + lane).mul(load(TAIL, LANES - (count - whole) + lane));
            sum.add(load(x, from + whole + lane).mul(slope).add(constant).mul(tail))
                    .intoArray(sums, place + lane);
        }
    }

    private static DoubleVector load(double[] values, int at) {
        return DoubleVector.fromArray(SPECIES, values, at);
    }
}
