package org.fairflow.lp.internal.simplex;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.fairflow.core.internal.problem.SparseVector;

/** Operations on sparse vectors of doubles. An instance adds them up, at a cost that is independent of their length. */
public final class Sparse {
    private final double[] sums;
    private final int[] touched;
    private int count;

    public Sparse(int length) {
        sums = new double[length];
        touched = new int[length];
    }

    /** Adds to one entry, unless the value is not positive. */
    public void add(int index, double value) {
        if (value > 0) {
            if (sums[index] == 0) {
                touched[count++] = index;
            }
            sums[index] += value;
        }
    }

    public void add(SparseVector vector, double factor) {
        for (int k = 0; k < vector.size(); k++) {
            add(vector.indices()[k], factor * vector.costs()[k]);
        }
    }

    /** Returns the sum so far, and starts again from zero. */
    public SparseVector take() {
        int[] indices = Arrays.copyOf(touched, count);
        Arrays.sort(indices);
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            values[k] = sums[indices[k]];
            sums[indices[k]] = 0;
        }
        count = 0;
        return new SparseVector(indices, values);
    }

    /** Returns the entries that are not zero. */
    public static SparseVector of(double[] dense) {
        int[] indices = new int[dense.length];
        Arrays.setAll(indices, k -> k);
        return filter(new SparseVector(indices, dense), k -> dense[k] != 0);
    }

    public static SparseVector single(int index, double value) {
        return new SparseVector(new int[] {index}, new double[] {value});
    }

    public static double get(SparseVector vector, int index) {
        int at = Arrays.binarySearch(vector.indices(), index);
        return at < 0 ? 0 : vector.costs()[at];
    }

    public static double dot(SparseVector shorter, SparseVector longer) {
        double sum = 0;
        for (int k = 0; k < shorter.size(); k++) {
            sum += shorter.costs()[k] * get(longer, shorter.indices()[k]);
        }
        return sum;
    }

    /** Returns the entries whose indices pass a test. */
    public static SparseVector filter(SparseVector vector, IntPredicate kept) {
        return renumber(vector, index -> kept.test(index) ? index : -1);
    }

    /** Returns the entries under new indices in the same order, without those whose new index is negative. */
    public static SparseVector renumber(SparseVector vector, IntUnaryOperator renumbering) {
        int[] indices = new int[vector.size()];
        double[] values = new double[vector.size()];
        int size = 0;
        for (int k = 0; k < vector.size(); k++) {
            indices[size] = renumbering.applyAsInt(vector.indices()[k]);
            values[size] = vector.costs()[k];
            size += indices[size] < 0 ? 0 : 1;
        }
        return new SparseVector(Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
    }

    public static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Returns a vector over its largest entry. */
    public static SparseVector proportions(SparseVector vector) {
        double largest = largest(vector.costs());
        double[] values = new double[vector.size()];
        Arrays.setAll(values, k -> vector.costs()[k] / largest);
        return new SparseVector(vector.indices(), values);
    }
}
