package org.fairflow.tree.internal.lanes;

/** The reference kernel. */
final class ScalarLaneKernel implements LaneKernel {
    @Override
    public void filter(
            double[] taps, int first, int stride, int count, double[] x, int from, double[] out, int at, int used) {
        for (int lane = 0; lane < used; lane++) {
            slide(taps, first + lane, stride, count, x, from + lane, out, at + lane);
        }
    }

    private static void slide(
            double[] taps, int first, int stride, int count, double[] x, int from, double[] out, int at) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        double sum4 = 0;
        double sum5 = 0;
        double x0 = x[from];
        double x1 = x[from + LANES];
        double x2 = x[from + 2 * LANES];
        double x3 = x[from + 3 * LANES];
        double x4 = x[from + 4 * LANES];

        for (int j = 0; j < count; j++) {
            double tap = taps[first + j * stride];
            double x5 = x[from + (j + 5) * LANES];
            sum0 += tap * x0;
            sum1 += tap * x1;
            sum2 += tap * x2;
            sum3 += tap * x3;
            sum4 += tap * x4;
            sum5 += tap * x5;
            x0 = x1;
            x1 = x2;
            x2 = x3;
            x3 = x4;
            x4 = x5;
        }
        out[at] = sum0;
        out[at + LANES] = sum1;
        out[at + 2 * LANES] = sum2;
        out[at + 3 * LANES] = sum3;
        out[at + 4 * LANES] = sum4;
        out[at + 5 * LANES] = sum5;
    }

    @Override
    public void dot(double[] x, int from, double[] y, int at, int count, double[] out, int used) {
        for (int lane = 0; lane < used; lane++) {
            double sum = 0;
            for (int k = lane; k < count * LANES; k += LANES) {
                sum += x[from + k] * y[at + k];
            }
            out[lane] = sum;
        }
    }

    @Override
    public void recur(int[] sizes, double[] weights, int first, int end, double[] x, int from, int count, int used) {
        for (int n = 1, last = first - 1; n < count; n++) {
            while (last + 1 < end && sizes[last + 1] <= n) {
                last++;
            }
            for (int lane = 0; lane < used; lane++) {
                double sum = 0;
                for (int j = last; j >= first; j--) {
                    sum += weights[j * LANES + lane] * x[from + (n - sizes[j]) * LANES + lane];
                }
                x[from + n * LANES + lane] = sum * (1.0 / n);
            }
        }
    }

    @Override
    public void transform(double[] x, int from, int count, double[] c, double[] out, int at, int used) {
        for (int lane = 0; lane < used; lane++) {
            double distance = count - 1;
            for (int k = lane; k < count * LANES; k += LANES, distance--) {
                out[at + k] = (x[from + k] + c[lane] + c[LANES + lane] * distance) * c[2 * LANES + lane] + TINY - TINY;
            }
        }
    }
}
