package org.fairflow.multirate.internal.recursion;

import java.util.Arrays;

/**
 * The sums of p at rising marks on the grid, the first at 0: the mass since the mark before, all the mass, and H. The
 * mass after any mark is found without a subtraction, so a tiny probability keeps its digits.
 */
final class CumulativeSums {
    /** A mark, its mass twice over and its two sums, in arrays that grow by doubling. */
    static final double BYTES_PER_MARK = 2 * 40;

    private static final int FIRST_LENGTH = 16;

    /** Level h holds the mass of each finished run of 2^h marks. */
    private final double[][] levels = new double[Integer.SIZE][FIRST_LENGTH];

    private long[] marks = new long[FIRST_LENGTH];
    private double[] masses = new double[FIRST_LENGTH];
    private double[] areas = new double[FIRST_LENGTH];
    private int size;

    /** Everything before this mark has shrunk to 0. */
    private int live;

    /** Goes back to the one mark at 0. */
    void restart() {
        levels[0][0] = RecursionKernel.START;
        masses[0] = RecursionKernel.START;
        size = 1;
        live = 0;
    }

    int last() {
        return size - 1;
    }

    long mark(int index) {
        return marks[index];
    }

    /** Returns the mass between a mark and the one before. */
    double mass(int index) {
        return levels[0][index];
    }

    double total() {
        return masses[size - 1];
    }

    /** Adds a mark, with the mass since the last one and the part of H at the mark that is due to that mass. */
    void add(long mark, double mass, double area) {
        if (size == marks.length) {
            marks = Arrays.copyOf(marks, 2 * size);
            masses = Arrays.copyOf(masses, 2 * size);
            areas = Arrays.copyOf(areas, 2 * size);
        }
        marks[size] = mark;
        areas[size] = area(size - 1, mark, 0) + area;
        masses[size] = masses[size - 1] + mass;
        double sum = mass;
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

    /** Returns the part of H at {@code whole + fraction} that is due to the mass up to a mark. */
    double area(int index, long whole, double fraction) {
        return areas[index] + masses[index] * ((double) (whole - marks[index]) + fraction);
    }

    /** Returns the sum of {@link #mass} from one mark to the last. */
    double massFrom(int first) {
        double sum = 0;
        for (int level = 0, low = first, high = size; low < high; level++, low >>= 1, high >>= 1) {
            sum += low % 2 == 1 ? levels[level][low++] : 0;
            sum += high % 2 == 1 ? levels[level][--high] : 0;
        }
        return sum;
    }

    /** Multiplies every sum by a tiny factor, and drops those that would be subnormal. */
    void shrink(double factor) {
        for (int level = 0; size >> level > 0; level++) {
            shrink(levels[level], live >> level, size >> level, factor);
        }
        shrink(masses, live, size, factor);
        shrink(areas, live, size, factor);
        while (live < size && masses[live] == 0 && areas[live] == 0) {
            live++;
        }
    }

    private static void shrink(double[] values, int from, int to, double factor) {
        double least = Double.MIN_NORMAL / factor;
        for (int k = from; k < to; k++) {
            values[k] = values[k] >= least ? values[k] * factor : 0;
        }
    }
}
