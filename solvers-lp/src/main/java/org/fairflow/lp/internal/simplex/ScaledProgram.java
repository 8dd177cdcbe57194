package org.fairflow.lp.internal.simplex;

import java.util.Arrays;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * A covering program with its rows, its free columns and its demand scaled to 1, so that absolute tolerances mean
 * something. It checks solutions: one is right if it and its prices are both feasible and cost the same.
 */
final class ScaledProgram {
    private static final double TOLERANCE = 1e-11;
    private static final long MOST_ENTRIES = 4_000_000;

    private final double[] units;
    private final int paid;
    private final SparseVector[] columns;

    ScaledProgram(CoveringProgram program) {
        units = program.units();
        paid = program.paid();
        columns = new SparseVector[program.columns().size()];
        if ((long) rows() * (columns.length + rows()) > MOST_ENTRIES) {
            throw new LimitException("the capacity set needs a linear program of " + rows() + " rows and "
                    + columns.length + " columns, which is too large; merge classes, or give them fewer routes or"
                    + " schedules");
        }
        for (int j = 0; j < columns.length; j++) {
            SparseVector column = program.columns().get(j);
            double[] entries = new double[column.size()];
            for (int k = 0; k < entries.length; k++) {
                entries[k] = column.costs()[k] / units[column.indices()[k]];
            }
            SparseVector inUnits = new SparseVector(column.indices(), entries);
            columns[j] = j < paid ? inUnits : Sparse.proportions(inUnits);
        }
    }

    int rows() {
        return units.length;
    }

    int columnCount() {
        return columns.length;
    }

    double[] costs() {
        double[] costs = new double[columns.length];
        Arrays.fill(costs, 0, paid, 1);
        return costs;
    }

    /** Returns the matrix by rows, times a sign. */
    double[][] matrix(int sign) {
        double[][] matrix = new double[rows()][columns.length];
        for (int j = 0; j < columns.length; j++) {
            for (int k = 0; k < columns[j].size(); k++) {
                matrix[columns[j].indices()[k]][j] = sign * columns[j].costs()[k];
            }
        }
        return matrix;
    }

    /** Writes a demand that is not zero in the rows' units, over the largest entry that gives. */
    void scale(double[] demand, double[] scaled) {
        double largest = 0;
        for (int i = 0; i < units.length; i++) {
            scaled[i] = demand[i] / units[i];
            largest = scaled[i] > largest ? scaled[i] : largest;
        }
        for (int i = 0; i < units.length && largest > 0; i++) {
            scaled[i] /= largest;
        }
    }

    /** Returns prices in the program's own units. */
    double[] duals(double[] prices) {
        double[] duals = new double[prices.length];
        for (int i = 0; i < duals.length; i++) {
            duals[i] = prices[i] / units[i];
        }
        return duals;
    }

    /** Returns a computed price, or 0 if it is negative or rounding noise. */
    static double denoised(double price) {
        return price < 1e-14 ? 0 : price;
    }

    /** Returns the reduced cost of a column, or of a row's surplus, which is numbered after the columns. */
    double reducedCost(int variable, double[] prices) {
        return variable >= columns.length
                ? prices[variable - columns.length]
                : (variable < paid ? 1 : 0) - columns[variable].dot(prices, 0);
    }

    boolean feasible(double[] prices) {
        boolean feasible = true;
        for (int j = 0; j < columns.length; j++) {
            feasible &= reducedCost(j, prices) >= -TOLERANCE;
        }
        return feasible;
    }

    /**
     * Returns whether some variables serve a demand at the cost that feasible prices give it.
     *
     * @param shortfall the scaled demand, which is left holding what is not served
     */
    boolean attains(int[] variables, double[] values, double[] prices, double[] shortfall) {
        double gap = -CoveringProgram.value(prices, shortfall);
        for (int v = 0; v < variables.length; v++) {
            if (variables[v] < columns.length && values[v] > 0) {
                SparseVector column = columns[variables[v]];
                gap += variables[v] < paid ? values[v] : 0;
                for (int k = 0; k < column.size(); k++) {
                    shortfall[column.indices()[k]] -= column.costs()[k] * values[v];
                }
            }
        }
        boolean attains = Math.abs(gap) <= TOLERANCE;
        for (double missing : shortfall) {
            attains &= missing <= TOLERANCE;
        }
        return attains;
    }
}
