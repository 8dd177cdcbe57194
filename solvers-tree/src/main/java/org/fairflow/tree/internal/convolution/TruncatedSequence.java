package org.fairflow.tree.internal.convolution;

import java.util.Arrays;

/** A sequence that is zero outside {@code lo} to {@code hi}, in an array that is reused. Term n is at {@code n - origin}. */
public final class TruncatedSequence {
    static final double[] EMPTY = {};

    public double[] values = EMPTY;
    public int origin;
    public int lo;
    public int hi = -1;

    /** Returns the array if it is long enough, or else a new one. A second growth leaves room, so that growth is rare. */
    static double[] atLeast(double[] array, int length) {
        return array.length >= length ? array : new double[array.length == 0 ? length : length + length / 4];
    }

    public int length() {
        return hi - lo + 1;
    }

    public double at(int n) {
        return n < lo || n > hi ? 0 : values[n - origin];
    }

    /** Takes a new range, starting at index 0 and with {@code spare} places after it, and leaves the terms undefined. */
    public void cover(int from, int to, int spare) {
        values = atLeast(values, to - from + 1 + spare);
        origin = from;
        lo = from;
        hi = to;
    }

    /** Becomes zero on a new range. */
    public void clear(int from, int to, int spare) {
        cover(from, to, spare);
        Arrays.fill(values, 0, length() + spare, 0);
    }

    /** Becomes part of another sequence, sharing its array. */
    void view(TruncatedSequence whole, int from, int to) {
        values = whole.values;
        origin = whole.origin;
        lo = Math.max(from, whole.lo);
        hi = Math.min(to, whole.hi);
    }

    /** Becomes a multiple of another sequence. */
    public void copy(TruncatedSequence other, double factor) {
        cover(other.lo, other.hi, 0);
        System.arraycopy(other.values, other.lo - other.origin, values, 0, length());
        if (factor != 1) {
            scale(values, length(), factor);
        }
    }

    public static void scale(double[] values, int count, double factor) {
        for (int k = 0; k < count; k++) {
            values[k] *= factor;
        }
    }

    /** Drops from each end the terms that sum to at most {@code mass}. Rounding noise of either sign cancels in that sum. */
    public void trim(double mass) {
        for (double sum = at(hi); hi > lo && Math.abs(sum) <= mass; sum += values[hi - origin]) {
            hi--;
        }
        for (double sum = at(lo); lo < hi && Math.abs(sum) <= mass; sum += values[lo - origin]) {
            lo++;
        }
    }

    /** Returns the sum of the terms from {@code from} to {@code to}. */
    public double sum(int from, int to) {
        int end = Math.min(to, hi) - origin;
        int k = Math.max(from, lo) - origin;
        double even = 0;
        double odd = 0;
        for (; k < end; k += 2) {
            even += values[k];
            odd += values[k + 1];
        }
        return even + odd + (k == end ? values[k] : 0);
    }

    /** Returns Σ this(n) other(n + shift). */
    public double dot(TruncatedSequence other, int shift) {
        int from = Math.max(lo, other.lo - shift);
        int count = Math.min(hi, other.hi - shift) - from + 1;
        double[] x = values;
        double[] y = other.values;
        int i = from - origin;
        int j = from + shift - other.origin;
        double even = 0;
        double odd = 0;
        int k = 0;
        for (; k < count - 1; k += 2) {
            even += x[i + k] * y[j + k];
            odd += x[i + k + 1] * y[j + k + 1];
        }
        return even + odd + (k < count ? x[i + k] * y[j + k] : 0);
    }
}
