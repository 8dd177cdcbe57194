package org.fairflow.tree.internal.convolution;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarConvolutionKernel} with neighbouring outputs in the lanes. No vector is passed to a method of this class,
 * since one that the compiler fails to inline would put it on the heap.
 */
final class SimdConvolutionKernel implements ConvolutionKernel {
    private static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > RUN ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public void filter(
            double[] taps, int from, int to, double[] signal, int length, int origin, double[] out, int at, int count) {
        for (int n = 0; n < RUN; n += LANES) {
            filterLanes(taps, from, to, signal, origin + n, out, at + n);
        }
    }

    private static void filterLanes(
            double[] taps, int from, int to, double[] signal, int origin, double[] out, int at) {
        DoubleVector sum0 = DoubleVector.fromArray(SPECIES, out, at);
        DoubleVector sum1 = DoubleVector.fromArray(SPECIES, out, at + RUN);
        DoubleVector sum2 = DoubleVector.fromArray(SPECIES, out, at + 2 * RUN);
        DoubleVector sum3 = DoubleVector.fromArray(SPECIES, out, at + 3 * RUN);
        for (int k = from; k < to; k++) {
            DoubleVector tap = DoubleVector.broadcast(SPECIES, taps[k]);
            sum0 = sum0.add(tap.mul(DoubleVector.fromArray(SPECIES, signal, origin - k)));
            sum1 = sum1.add(tap.mul(DoubleVector.fromArray(SPECIES, signal, origin + RUN - k)));
            sum2 = sum2.add(tap.mul(DoubleVector.fromArray(SPECIES, signal, origin + 2 * RUN - k)));
            sum3 = sum3.add(tap.mul(DoubleVector.fromArray(SPECIES, signal, origin + 3 * RUN - k)));
        }
        sum0.intoArray(out, at);
        sum1.intoArray(out, at + RUN);
        sum2.intoArray(out, at + 2 * RUN);
        sum3.intoArray(out, at + 3 * RUN);
    }

    @Override
    public void filterByPhase(double[] taps, int from, int to, double[] signal, int origin, double[] out, int at) {
        for (int n = 0; n < RUN; n += LANES) {
            for (int phase = 0; phase < RUN; phase++) {
                slide(taps, from + phase, to, signal, origin + n, out, at + n);
            }
        }
    }

    private static void slide(double[] taps, int from, int to, double[] signal, int origin, double[] out, int at) {
        DoubleVector sum0 = DoubleVector.fromArray(SPECIES, out, at);
        DoubleVector sum1 = DoubleVector.fromArray(SPECIES, out, at + RUN);
        DoubleVector sum2 = DoubleVector.fromArray(SPECIES, out, at + 2 * RUN);
        DoubleVector sum3 = DoubleVector.fromArray(SPECIES, out, at + 3 * RUN);
        DoubleVector s1 = DoubleVector.fromArray(SPECIES, signal, origin - from + RUN);
        DoubleVector s2 = DoubleVector.fromArray(SPECIES, signal, origin - from + 2 * RUN);
        DoubleVector s3 = DoubleVector.fromArray(SPECIES, signal, origin - from + 3 * RUN);
        for (int k = from; k < to; k += RUN) {
            DoubleVector tap = DoubleVector.broadcast(SPECIES, taps[k]);
            DoubleVector s0 = DoubleVector.fromArray(SPECIES, signal, origin - k);
            sum0 = sum0.add(tap.mul(s0));
            sum1 = sum1.add(tap.mul(s1));
            sum2 = sum2.add(tap.mul(s2));
            sum3 = sum3.add(tap.mul(s3));
            s3 = s2;
            s2 = s1;
            s1 = s0;
        }
        sum0.intoArray(out, at);
        sum1.intoArray(out, at + RUN);
        sum2.intoArray(out, at + 2 * RUN);
        sum3.intoArray(out, at + 3 * RUN);
    }

    @Override
    public void halve(double[] x, int im, double[] roots) {
        DoubleVector wr = DoubleVector.broadcast(SPECIES, roots[4]);
        DoubleVector wi = DoubleVector.broadcast(SPECIES, roots[5]);
        int half = im / 2;
        for (int a = 0; a < half; a += LANES) {
            DoubleVector ar = DoubleVector.fromArray(SPECIES, x, a);
            DoubleVector ai = DoubleVector.fromArray(SPECIES, x, im + a);
            DoubleVector zr = DoubleVector.fromArray(SPECIES, x, half + a);
            DoubleVector zi = DoubleVector.fromArray(SPECIES, x, im + half + a);
            DoubleVector br = zr.mul(wr).sub(zi.mul(wi));
            DoubleVector bi = zr.mul(wi).add(zi.mul(wr));
            ar.add(br).intoArray(x, a);
            ai.add(bi).intoArray(x, im + a);
            ar.sub(br).intoArray(x, half + a);
            ai.sub(bi).intoArray(x, im + half + a);
        }
    }

    @Override
    public void unhalve(double[] x, int im, double[] roots) {
        DoubleVector wr = DoubleVector.broadcast(SPECIES, roots[4]);
        DoubleVector wi = DoubleVector.broadcast(SPECIES, roots[5]);
        int half = im / 2;
        for (int a = 0; a < half; a += LANES) {
            DoubleVector ar = DoubleVector.fromArray(SPECIES, x, a);
            DoubleVector ai = DoubleVector.fromArray(SPECIES, x, im + a);
            DoubleVector br = DoubleVector.fromArray(SPECIES, x, half + a);
            DoubleVector bi = DoubleVector.fromArray(SPECIES, x, im + half + a);
            DoubleVector zr = ar.sub(br);
            DoubleVector zi = ai.sub(bi);
            ar.add(br).intoArray(x, a);
            ai.add(bi).intoArray(x, im + a);
            zr.mul(wr).add(zi.mul(wi)).intoArray(x, half + a);
            zi.mul(wr).sub(zr.mul(wi)).intoArray(x, im + half + a);
        }
    }

    /**
     * The three products are a loop, not written out, to keep this method short. JDK 17 stops inlining at about fifty
     * vector operations, sooner or later by the run, and then boxes every vector of the rest.
     */
    @Override
    public void quarter(double[] x, int im, int at, int quarter, int count, double[] roots, int node) {
        int shift = Integer.numberOfTrailingZeros(quarter);
        for (int n = 0; n < count * quarter; n += LANES) {
            int j = n >> shift;
            int a = at + n + 3 * (j << shift);
            int b = a + quarter;
            int c = b + quarter;
            int d = c + quarter;
            double wr = roots[4 * (node + j)];
            double wi = roots[4 * (node + j) + 1];
            double ur = roots[8 * (node + j)];
            double ui = roots[8 * (node + j) + 1];
            for (int k = 1; k <= 3; k++) {
                DoubleVector tr = DoubleVector.broadcast(SPECIES, k == 1 ? ur : k == 2 ? wr : ur * wr - ui * wi);
                DoubleVector ti = DoubleVector.broadcast(SPECIES, k == 1 ? ui : k == 2 ? wi : ur * wi + ui * wr);
                DoubleVector zr = DoubleVector.fromArray(SPECIES, x, a + k * quarter);
                DoubleVector zi = DoubleVector.fromArray(SPECIES, x, im + a + k * quarter);
                zr.mul(tr).sub(zi.mul(ti)).intoArray(x, a + k * quarter);
                zr.mul(ti).add(zi.mul(tr)).intoArray(x, im + a + k * quarter);
            }
            DoubleVector ar = DoubleVector.fromArray(SPECIES, x, a);
            DoubleVector ai = DoubleVector.fromArray(SPECIES, x, im + a);
            DoubleVector br = DoubleVector.fromArray(SPECIES, x, b);
            DoubleVector bi = DoubleVector.fromArray(SPECIES, x, im + b);
            DoubleVector cr = DoubleVector.fromArray(SPECIES, x, c);
            DoubleVector ci = DoubleVector.fromArray(SPECIES, x, im + c);
            DoubleVector dr = DoubleVector.fromArray(SPECIES, x, d);
            DoubleVector di = DoubleVector.fromArray(SPECIES, x, im + d);
            DoubleVector p = ar.add(cr);
            DoubleVector q = br.add(dr);
            p.add(q).intoArray(x, a);
            p.sub(q).intoArray(x, b);
            p = ai.add(ci);
            q = bi.add(di);
            p.add(q).intoArray(x, im + a);
            p.sub(q).intoArray(x, im + b);
            p = ar.sub(cr);
            q = di.sub(bi);
            p.add(q).intoArray(x, c);
            p.sub(q).intoArray(x, d);
            p = ai.sub(ci);
            q = br.sub(dr);
            p.add(q).intoArray(x, im + c);
            p.sub(q).intoArray(x, im + d);
        }
    }

    @Override
    public void unquarter(double[] x, int im, int at, int quarter, int count, double[] roots, int node) {
        int shift = Integer.numberOfTrailingZeros(quarter);
        for (int n = 0; n < count * quarter; n += LANES) {
            int j = n >> shift;
            int a = at + n + 3 * (j << shift);
            int b = a + quarter;
            int c = b + quarter;
            int d = c + quarter;
            double wr = roots[4 * (node + j)];
            double wi = roots[4 * (node + j) + 1];
            double ur = roots[8 * (node + j)];
            double ui = roots[8 * (node + j) + 1];
            DoubleVector ar = DoubleVector.fromArray(SPECIES, x, a);
            DoubleVector ai = DoubleVector.fromArray(SPECIES, x, im + a);
            DoubleVector br = DoubleVector.fromArray(SPECIES, x, b);
            DoubleVector bi = DoubleVector.fromArray(SPECIES, x, im + b);
            DoubleVector cr = DoubleVector.fromArray(SPECIES, x, c);
            DoubleVector ci = DoubleVector.fromArray(SPECIES, x, im + c);
            DoubleVector dr = DoubleVector.fromArray(SPECIES, x, d);
            DoubleVector di = DoubleVector.fromArray(SPECIES, x, im + d);
            DoubleVector p = ar.add(br);
            DoubleVector q = cr.add(dr);
            p.add(q).intoArray(x, a);
            p.sub(q).intoArray(x, c);
            p = ai.add(bi);
            q = ci.add(di);
            p.add(q).intoArray(x, im + a);
            p.sub(q).intoArray(x, im + c);
            p = ar.sub(br);
            q = ci.sub(di);
            p.add(q).intoArray(x, b);
            p.sub(q).intoArray(x, d);
            p = ai.sub(bi);
            q = dr.sub(cr);
            p.add(q).intoArray(x, im + b);
            p.sub(q).intoArray(x, im + d);
            for (int k = 1; k <= 3; k++) {
                DoubleVector tr = DoubleVector.broadcast(SPECIES, k == 1 ? ur : k == 2 ? wr : ur * wr - ui * wi);
                DoubleVector ti = DoubleVector.broadcast(SPECIES, k == 1 ? ui : k == 2 ? wi : ur * wi + ui * wr);
                DoubleVector zr = DoubleVector.fromArray(SPECIES, x, a + k * quarter);
                DoubleVector zi = DoubleVector.fromArray(SPECIES, x, im + a + k * quarter);
                zr.mul(tr).add(zi.mul(ti)).intoArray(x, a + k * quarter);
                zi.mul(tr).sub(zr.mul(ti)).intoArray(x, im + a + k * quarter);
            }
        }
    }

    @Override
    public void multiply(
            double[] x, double[] y, int im, int at, int count, double[] roots, int node, double[] scratch) {
        // Two loops, because a load that straddles two recent stores waits for both to retire.
        extend(y, im, at, count, roots, node, scratch);
        for (int n = 0; n < count * RUN; n += LANES) {
            multiplyLanes(x, im, at + (n & -RUN), scratch, 4 * (n & -RUN) + RUN + (n & (RUN - 1)), y, at + n);
        }
    }

    /** Writes each run of y as c y, y, real parts and then imaginary, in which its product with any power of z can be read. */
    private static void extend(double[] y, int im, int at, int count, double[] roots, int node, double[] scratch) {
        for (int n = 0; n < count * RUN; n += LANES) {
            int j = n / RUN;
            int to = n + 3 * RUN * j;
            DoubleVector cr = DoubleVector.broadcast(SPECIES, roots[2 * (node + j)]);
            DoubleVector ci = DoubleVector.broadcast(SPECIES, roots[2 * (node + j) + 1]);
            DoubleVector yr = DoubleVector.fromArray(SPECIES, y, at + n);
            DoubleVector yi = DoubleVector.fromArray(SPECIES, y, im + at + n);
            yr.mul(cr).sub(yi.mul(ci)).intoArray(scratch, to);
            yr.intoArray(scratch, to + RUN);
            yr.mul(ci).add(yi.mul(cr)).intoArray(scratch, to + 2 * RUN);
            yi.intoArray(scratch, to + 3 * RUN);
        }
    }

    private static void multiplyLanes(double[] x, int im, int run, double[] scratch, int origin, double[] y, int at) {
        DoubleVector sumr = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector sumi = sumr;
        for (int k = 0; k < RUN; k++) {
            DoubleVector xr = DoubleVector.broadcast(SPECIES, x[run + k]);
            DoubleVector xi = DoubleVector.broadcast(SPECIES, x[im + run + k]);
            DoubleVector yr = DoubleVector.fromArray(SPECIES, scratch, origin - k);
            DoubleVector yi = DoubleVector.fromArray(SPECIES, scratch, origin + 2 * RUN - k);
            sumr = sumr.add(yr.mul(xr).sub(yi.mul(xi)));
            sumi = sumi.add(yr.mul(xi).add(yi.mul(xr)));
        }
        sumr.intoArray(y, at);
        sumi.intoArray(y, im + at);
    }
}
