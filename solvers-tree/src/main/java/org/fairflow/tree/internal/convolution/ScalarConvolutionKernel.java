package org.fairflow.tree.internal.convolution;

/**
 * The reference kernel. With u the constant of node 4k, w = u² and v = uw, the quarters a, b, c, d of node k become
 * (a + wc) ± (ub + vd) and (a − wc) ± i (ub − vd). Names end in r and i for real and imaginary parts.
 */
final class ScalarConvolutionKernel implements ConvolutionKernel {
    @Override
    public void filter(
            double[] taps, int from, int to, double[] signal, int length, int origin, double[] out, int at, int count) {
        for (int n = 0; n < Math.min(BLOCK, count); n += 4) {
            int first = Math.max(from, origin + n - BLOCK - length + 1);
            slide(taps, first, Math.min(to, origin + n + 4 - BLOCK), 1, signal, origin + n, out, at + n);
        }
    }

    @Override
    public void filterByPhase(double[] taps, int from, int to, double[] signal, int origin, double[] out, int at) {
        for (int n = 0; n < RUN; n++) {
            for (int phase = 0; phase < RUN; phase++) {
                slide(taps, from + phase, to, RUN, signal, origin + n, out, at + n);
            }
        }
    }

    /** Adds every {@code stride}th tap to four outputs that are {@code stride} apart. */
    private static void slide(
            double[] taps, int from, int to, int stride, double[] signal, int origin, double[] out, int at) {
        double sum0 = out[at];
        double sum1 = out[at + stride];
        double sum2 = out[at + 2 * stride];
        double sum3 = out[at + 3 * stride];
        double s1 = signal[origin - from + stride];
        double s2 = signal[origin - from + 2 * stride];
        double s3 = signal[origin - from + 3 * stride];
        for (int k = from; k < to; k += stride) {
            double tap = taps[k];
            double s0 = signal[origin - k];
            sum0 += tap * s0;
            sum1 += tap * s1;
            sum2 += tap * s2;
            sum3 += tap * s3;
            s3 = s2;
            s2 = s1;
            s1 = s0;
        }
        out[at] = sum0;
        out[at + stride] = sum1;
        out[at + 2 * stride] = sum2;
        out[at + 3 * stride] = sum3;
    }

    @Override
    public void halve(double[] x, int im, double[] roots) {
        double wr = roots[4];
        double wi = roots[5];
        for (int a = 0, b = im / 2; b < im; a++, b++) {
            double br = x[b] * wr - x[im + b] * wi;
            double bi = x[b] * wi + x[im + b] * wr;
            x[b] = x[a] - br;
            x[im + b] = x[im + a] - bi;
            x[a] += br;
            x[im + a] += bi;
        }
    }

    @Override
    public void unhalve(double[] x, int im, double[] roots) {
        double wr = roots[4];
        double wi = roots[5];
        for (int a = 0, b = im / 2; b < im; a++, b++) {
            double br = x[a] - x[b];
            double bi = x[im + a] - x[im + b];
            x[a] += x[b];
            x[im + a] += x[im + b];
            storeTurnedBack(x, b, im, br, bi, wr, wi);
        }
    }

    @Override
    public void quarter(double[] x, int im, int at, int quarter, int count, double[] roots, int node) {
        for (int j = 0; j < count; j++) {
            double wr = roots[4 * (node + j)];
            double wi = roots[4 * (node + j) + 1];
            double ur = roots[8 * (node + j)];
            double ui = roots[8 * (node + j) + 1];
            double vr = ur * wr - ui * wi;
            double vi = ur * wi + ui * wr;
            for (int a = at + 4 * j * quarter, end = a + quarter; a < end; a++) {
                int b = a + quarter;
                int c = b + quarter;
                int d = c + quarter;
                double br = x[b] * ur - x[im + b] * ui;
                double bi = x[b] * ui + x[im + b] * ur;
                double cr = x[c] * wr - x[im + c] * wi;
                double ci = x[c] * wi + x[im + c] * wr;
                double dr = x[d] * vr - x[im + d] * vi;
                double di = x[d] * vi + x[im + d] * vr;
                double ar = x[a];
                double ai = x[im + a];
                storeSumAndDifference(x, a, b, ar + cr, br + dr);
                storeSumAndDifference(x, im + a, im + b, ai + ci, bi + di);
                storeSumAndDifference(x, c, d, ar - cr, di - bi);
                storeSumAndDifference(x, im + c, im + d, ai - ci, br - dr);
            }
        }
    }

    @Override
    public void unquarter(double[] x, int im, int at, int quarter, int count, double[] roots, int node) {
        for (int j = 0; j < count; j++) {
            double wr = roots[4 * (node + j)];
            double wi = roots[4 * (node + j) + 1];
            double ur = roots[8 * (node + j)];
            double ui = roots[8 * (node + j) + 1];
            double vr = ur * wr - ui * wi;
            double vi = ur * wi + ui * wr;
            for (int a = at + 4 * j * quarter, end = a + quarter; a < end; a++) {
                int b = a + quarter;
                int c = b + quarter;
                int d = c + quarter;
                double pr = x[a] + x[b];
                double pi = x[im + a] + x[im + b];
                double qr = x[a] - x[b];
                double qi = x[im + a] - x[im + b];
                double sr = x[c] + x[d];
                double si = x[im + c] + x[im + d];
                double tr = x[im + c] - x[im + d];
                double ti = x[d] - x[c];
                x[a] = pr + sr;
                x[im + a] = pi + si;
                storeTurnedBack(x, b, im, qr + tr, qi + ti, ur, ui);
                storeTurnedBack(x, c, im, pr - sr, pi - si, wr, wi);
                storeTurnedBack(x, d, im, qr - tr, qi - ti, vr, vi);
            }
        }
    }

    @Override
    public void multiply(
            double[] x, double[] y, int im, int at, int count, double[] roots, int node, double[] scratch) {
        for (int j = 0; j < count; j++) {
            int run = at + j * RUN;
            double cr = roots[2 * (node + j)];
            double ci = roots[2 * (node + j) + 1];
            for (int n = 0; n < RUN; n++) {
                double yr = y[run + n];
                double yi = y[im + run + n];
                scratch[n] = yr * cr - yi * ci;
                scratch[RUN + n] = yr;
                scratch[2 * RUN + n] = yr * ci + yi * cr;
                scratch[3 * RUN + n] = yi;
            }
            for (int n = 0; n < RUN; n++) {
                double sumr = 0;
                double sumi = 0;
                for (int k = 0; k < RUN; k++) {
                    double yr = scratch[RUN + n - k];
                    double yi = scratch[3 * RUN + n - k];
                    sumr += yr * x[run + k] - yi * x[im + run + k];
                    sumi += yr * x[im + run + k] + yi * x[run + k];
                }
                y[run + n] = sumr;
                y[im + run + n] = sumi;
            }
        }
    }

    private static void storeSumAndDifference(double[] x, int sum, int difference, double p, double q) {
        x[sum] = p + q;
        x[difference] = p - q;
    }

    /** Stores z times the conjugate of w. */
    private static void storeTurnedBack(double[] x, int at, int im, double zr, double zi, double wr, double wi) {
        x[at] = zr * wr + zi * wi;
        x[im + at] = zi * wr - zr * wi;
    }
}
