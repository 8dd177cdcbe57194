package org.fairflow.multirate.internal.recursion;

import java.util.Arrays;

/** A growing list of terms that are not negative, whose sum over any range is found without a subtraction. */
final class RangeSums {
    private static final int FIRST_LENGTH = 64;

    /** Level h holds the sum of each finished run of 2^h terms. */
    private final double[][] levels = new double[Integer.SIZE][FIRST_LENGTH];

    private int size;

    void clear() {
        size = 0;
    }

    double get(int index) {
        return levels[0][index];
    }

    void add(double term) {
        double sum = term;
        for (int level = 0, at = size++; ; level++, at >>= 1) {
            if (at == levels[level].length) {
                levels[level] = Arrays.copyOf(levels[level], 2 * at);
            }
            levels[level][at] = sum;
            if (at % 2 == 0) {
                return;
            }
            sum += levels[level][at - 1];
        }
    }

    /** Returns the sum of the terms from the one numbered {@code first} to the last. */
    double from(int first) {
        double sum = 0;
        for (int level = 0, low = first, high = size; low < high; level++, low >>= 1, high >>= 1) {
            sum += low % 2 == 1 ? levels[level][low++] : 0;
            sum += high % 2 == 1 ? levels[level][--high] : 0;
        }
        return sum;
    }

    /** Multiplies the terms by a tiny factor, and drops those that would be subnormal. All before {@code first} are 0. */
    void shrink(int first, double factor) {
        for (int level = 0; size >> level > 0; level++) {
            shrink(levels[level], first >> level, size >> level, factor);
        }
    }

    static void shrink(double[] values, int from, int to, double factor) {
        double least = Double.MIN_NORMAL / factor;
        for (int k = from; k < to; k++) {
            values[k] = values[k] >= least ? values[k] * factor : 0;
        }
    }
}
