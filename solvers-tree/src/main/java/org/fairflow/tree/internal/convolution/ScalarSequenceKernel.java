package org.fairflow.tree.internal.convolution;

/** The reference kernel. */
final class ScalarSequenceKernel implements SequenceKernel {
    private final double[] parts = new double[RUN];

    @Override
    public double dot(double[] x, int from, double[] y, int at, int count) {
        int whole = count & -(4 * RUN);
        for (int part = 0; part < RUN; part++) {
            double sum0 = 0;
            double sum1 = 0;
            double sum2 = 0;
            double sum3 = 0;
            for (int k = part; k < whole; k += 4 * RUN) {
                sum0 += x[from + k] * y[at + k];
                sum1 += x[from + k + RUN] * y[at + k + RUN];
                sum2 += x[from + k + 2 * RUN] * y[at + k + 2 * RUN];
                sum3 += x[from + k + 3 * RUN] * y[at + k + 3 * RUN];
            }
            double sum = (sum0 + sum1) + (sum2 + sum3);
            for (int k = whole + part; k < count; k += RUN) {
                sum += x[from + k] * y[at + k];
            }
            parts[part] = sum;
        }
        return SequenceKernel.total(parts, 0);
    }

    @Override
    public void addMultiple(double weight, double[] x, int from, double[] sum, int at, int count) {
        for (int k = 0; k < count; k++) {
            sum[at + k] += weight * x[from + k];
        }
    }

    @Override
    public void recur(Recurrence terms, double[] x, int from, int to) {
        terms.apply(x, from, to);
    }

    @Override
    public void decimate(double[] filter, double[] x, int stride, double[] out, int at, int count) {
        for (int k = 0; k < count; k++) {
            for (int part = 0; part < RUN; part += 4) {
                double sum0 = 0;
                double sum1 = 0;
                double sum2 = 0;
                double sum3 = 0;
                for (int m = part, n = k * stride + part; m < filter.length; m += RUN, n += RUN) {
                    sum0 += filter[m] * x[n];
                    sum1 += filter[m + 1] * x[n + 1];
                    sum2 += filter[m + 2] * x[n + 2];
                    sum3 += filter[m + 3] * x[n + 3];
                }
                parts[part] = sum0;
                parts[part + 1] = sum1;
                parts[part + 2] = sum2;
                parts[part + 3] = sum3;
            }
            out[at + k] = SequenceKernel.total(parts, 0);
        }
    }

    @Override
    public void interpolate(double[] weights, int width, double[] x, int advance, double[] out, int cells) {
        for (int c = 0; c < cells; c++) {
            for (int r = 0; r < width; r += 4) {
                double sum0 = 0;
                double sum1 = 0;
                double sum2 = 0;
                double sum3 = 0;
                for (int m = r, j = c * advance; m < weights.length; m += width, j++) {
                    sum0 += weights[m] * x[j];
                    sum1 += weights[m + 1] * x[j];
                    sum2 += weights[m + 2] * x[j];
                    sum3 += weights[m + 3] * x[j];
                }
                out[c * width + r] = sum0;
                out[c * width + r + 1] = sum1;
                out[c * width + r + 2] = sum2;
                out[c * width + r + 3] = sum3;
            }
        }
    }
}
