package org.fairflow.core.internal.problem;

/**
 * A sparse row or column of the matrix of costs: the links of a route, or the classes on a link. The indices rise. The
 * arrays are shared and must not be changed.
 */
@SuppressWarnings("ArrayRecordComponent") // read in hot loops, and never compared
public record SparseVector(int[] indices, double[] costs) {
    public int size() {
        return indices.length;
    }

    /** Returns the sum of cost times value, reading the values from {@code offset} on. */
    public double dot(double[] values, int offset) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += costs[k] * values[offset + indices[k]];
        }
        return sum;
    }
}
