package org.fairflow.core.internal.statespace.kernel;

import java.util.Arrays;

/** The reference kernel, in loops simple enough for the compiler to vectorise most of them itself. */
final class ScalarTileKernel implements TileKernel {
    private static final double[] ZEROS = new double[Tile.CAPACITY];

    @Override
    public void clear(double[] out, int at, int count) {
        Arrays.fill(out, at, at + count, 0);
    }

    @Override
    public void affine(double c, double a, double[] x, int from, double[] out, int at, int count) {
        for (int n = 0; n < count; n++) {
            out[at + n] = c + a * x[from + n];
        }
    }

    @Override
    public void spread(double[] x, int block, Predecessors below, int from, double[] out, int at, int count) {
        int[] places = below.places;
        double[] present = below.present;
        for (int n = 0; n < count; n++) {
            out[at + n] = x[block + places[from + n]] * present[from + n];
        }
    }

    @Override
    public void greatestSum(double[] a, double[][] x, int[] ends, double[] out, int length) {
        Arrays.fill(out, 0, length, 0);
        double[] partial = ZEROS;
        int start = 0;
        for (int end : ends) {
            for (int k = start; k < end; k += 2) {
                int second = Math.min(k + 1, end - 1);
                double b = second == k ? 0 : a[second];
                double[] base = k == start ? ZEROS : partial;
                if (k + 2 < end) {
                    partial = partial == ZEROS ? new double[length] : partial;
                    add(base, a[k], x[k], b, x[second], partial, length);
                } else {
                    raise(base, a[k], x[k], b, x[second], out, length);
                }
            }
            start = end;
        }
    }

    private static void add(double[] base, double a, double[] x, double b, double[] y, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = base[n] + a * x[n] + b * y[n];
        }
    }

    private static void raise(double[] base, double a, double[] x, double b, double[] y, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = Math.max(out[n], base[n] + a * x[n] + b * y[n]);
        }
    }

    @Override
    public void raisePerFlow(double a, double[] x, double[] flows, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = Math.max(out[n], a * x[n] / Math.max(flows[n], 1));
        }
    }

    @Override
    public void flushAndSum(double[] x, int length, double[] sums, int at) {
        for (int lane = 0; lane < LANES; lane++) {
            double sum = sums[at + lane];
            for (int n = lane; n < length; n += LANES) {
                if (x[n] < NEGLIGIBLE) {
                    x[n] = 0;
                }
                sum += x[n];
            }
            sums[at + lane] = sum;
        }
    }

    @Override
    public void dot(double c, double a, double[] x, int from, double[] y, int at, int count, double[] sums, int place) {
        int whole = count & -LANES;
        for (int lane = 0; lane < LANES; lane += 2) {
            double even = sums[place + lane];
            double odd = sums[place + lane + 1];
            for (int n = lane; n < whole; n += LANES) {
                even += (c + a * x[from + n]) * y[at + n];
                odd += (c + a * x[from + n + 1]) * y[at + n + 1];
            }
            sums[place + lane] = even;
            sums[place + lane + 1] = odd;
        }
        for (int n = whole; n < count; n++) {
            sums[place + n - whole] += (c + a * x[from + n]) * y[at + n];
        }
    }
}
