package org.fairflow.tree.internal.convolution;

import java.util.Arrays;

/** A sequence that is zero outside {@code lo} to {@code hi}, in an array that is reused. Term n is at {@code n - origin}. */
public class TruncatedSequence {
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
    public void view(TruncatedSequence whole, int from, int to) {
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

    /** Becomes another sequence on a range, with zeros where that has no terms. */
    public void copy(TruncatedSequence other, int from, int to) {
        cover(from, to, 0);
        int first = Math.min(Math.max(from, other.lo), to + 1);
        int end = Math.max(first, Math.min(to, other.hi) + 1);
        Arrays.fill(values, 0, first - from, 0);
        if (end > first) {
            System.arraycopy(other.values, first - other.origin, values, first - from, end - first);
        }
        Arrays.fill(values, end - from, length(), 0);
    }

    /** Puts zeros before the first term, if needed for the sequence to start by {@code first}. */
    public void startBy(int first, TruncatedSequence scratch) {
        if (first < lo) {
            scratch.copy(this, first, hi);
            copy(scratch, 1);
        }
    }

    public void scale(double factor) {
        scale(values, hi - origin + 1, factor);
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

    /** Adds a mass at a position, shared between the terms on either side so as to keep its mean. */
    public void deposit(double position, double mass) {
        int below = (int) position;
        values[below - origin] += (below + 1 - position) * mass;
        if (position > below) {
            values[below + 1 - origin] += (position - below) * mass;
        }
    }

    /** Returns the value at a position, on the line between the terms on either side. */
    public double between(double position) {
        int below = (int) position;
        return (below + 1 - position) * at(below) + (position - below) * at(below + 1);
    }
}
