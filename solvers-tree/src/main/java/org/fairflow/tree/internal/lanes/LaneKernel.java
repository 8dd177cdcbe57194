package org.fairflow.tree.internal.lanes;

/**
 * The inner loops over sequences of several points. Term n of the point in lane k is at {@code n * LANES + k} from the start of
 * its sequence, and every index that a method takes is that of lane 0. No operation joins two lanes, and the scalar and SIMD
 * kernels agree bit for bit. A kernel may leave the lanes from {@code used} on undefined.
 */
interface LaneKernel {
    int LANES = 4;

    /** The outputs of one call of {@link #filter}. */
    int OUTPUTS = 6;

    /** Adding this and taking it away rounds tiny terms to 0, so that no product is subnormal, which can be slow. */
    double TINY = 1e-40;

    /** Sets out(n) = Σ taps(j) x(n + j), over j below {@code count}, for {@link #OUTPUTS} terms. The taps are {@code stride} apart. */
    void filter(double[] taps, int first, int stride, int count, double[] x, int from, double[] out, int at, int used);

    /** Sets out = Σ x(n) y(n), over n below {@code count}. */
    void dot(double[] x, int from, double[] y, int at, int count, double[] out, int used);

    /** Sets x(n) = Σ weights(j) x(n − sizes[j]) / n for n from 1 to before {@code count}, over rising sizes up to n. */
    void recur(int[] sizes, double[] weights, int first, int end, double[] x, int from, int count, int used);

    /** Sets out(n) = (x(n) + c(0) + c(1) (count − 1 − n)) c(2) for n below {@code count}. */
    void transform(double[] x, int from, int count, double[] c, double[] out, int at, int used);
}
