package org.fairflow.markov.internal.allocation;

import java.util.Arrays;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * A small positive semidefinite system, built and solved in place. An equation that depends on earlier ones is dropped
 * and its unknown set to 0, as links that carry the same flows require. Commons Math and ojAlgo do not drop such
 * equations in place, and would allocate in every state.
 */
public final class Cholesky {
    private static final double DEPENDENT = 1e-15;

    // The lower triangle.
    private final double[][] rows;
    private final double[] inversePivots;

    public Cholesky(int size) {
        rows = new double[size][];
        Arrays.setAll(rows, i -> new double[i + 1]);
        inversePivots = new double[size];
    }

    void clear() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }

    double diagonal(int i) {
        return rows[i][i];
    }

    /** Adds to an entry on or below the diagonal. */
    public void add(int i, int j, double value) {
        rows[i][j] += value;
    }

    /** Adds {@code factor} times the outer product of a sparse vector with itself. */
    void addOuter(SparseVector vector, double factor) {
        int[] indices = vector.indices();
        double[] values = vector.costs();
        for (int i = 0; i < indices.length; i++) {
            double[] row = rows[indices[i]];
            double scaled = factor * values[i];
            for (int j = 0; j <= i; j++) {
                row[indices[j]] += scaled * values[j];
            }
        }
    }

    /** Replaces the right-hand side by the solution, and the matrix by its factors L D Lᵀ. */
    public void solve(double[] x) {
        for (int i = 0; i < rows.length; i++) {
            factorRow(i);
            for (int j = 0; j < i; j++) {
                x[i] -= rows[i][j] * x[j];
            }
        }
        for (int i = 0; i < rows.length; i++) {
            x[i] *= inversePivots[i];
        }
        for (int i = rows.length - 1; i > 0; i--) {
            for (int j = 0; j < i; j++) {
                x[j] -= rows[i][j] * x[i];
            }
        }
    }

    private void factorRow(int i) {
        double[] row = rows[i];
        for (int j = 1; j < i; j++) {
            double[] above = rows[j];
            double sum = row[j];
            for (int k = 0; k < j; k++) {
                sum -= row[k] * above[k];
            }
            row[j] = sum;
        }
        double pivot = row[i];
        for (int j = 0; j < i; j++) {
            double multiplier = row[j] * inversePivots[j];
            pivot -= multiplier * row[j];
            row[j] = multiplier;
        }
        inversePivots[i] = pivot > DEPENDENT * row[i] ? 1 / pivot : 0;
    }
}
