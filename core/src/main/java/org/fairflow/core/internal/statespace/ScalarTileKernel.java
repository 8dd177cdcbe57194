package org.fairflow.core.internal.statespace;

import java.util.Arrays;

/** The reference kernel, in loops simple enough for the compiler to vectorise most of them itself. */
final class ScalarTileKernel implements TileKernel {
    @Override
    public void fill(double value, double[] out, int at, int count) {
        Arrays.fill(out, at, at + count, value);
    }

    @Override
    public void subtract(double total, double[] x, int from, double[] out, int at, int count) {
        for (int n = 0; n < count; n++) {
            out[at + n] = total - x[from + n];
        }
    }

    @Override
    public void add(double[] base, double a, double[] x, double b, double[] y, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = base[n] + (a * x[n] + b * y[n]);
        }
    }

    @Override
    public void raise(double[] base, double a, double[] x, double b, double[] y, double[] out, int length) {
        for (int n = 0; n < length; n++) {
            out[n] = Math.max(out[n], base[n] + (a * x[n] + b * y[n]));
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
    public void dot(double[] x, double[] y, int length, double[] sums, int at) {
        for (int lane = 0; lane < LANES; lane += 2) {
            double even = sums[at + lane];
            double odd = sums[at + lane + 1];
            for (int n = lane; n < length; n += LANES) {
                even += x[n] * y[n];
                odd += x[n + 1] * y[n + 1];
            }
            sums[at + lane] = even;
            sums[at + lane + 1] = odd;
        }
    }
}
