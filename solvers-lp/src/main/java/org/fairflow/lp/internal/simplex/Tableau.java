package org.fairflow.lp.internal.simplex;

/**
 * The dense tableau of the dual simplex method on a scaled covering program, without its right-hand side. Row i says how
 * a basic variable moves with each of the others. It starts from the surpluses, which are dual feasible.
 */
final class Tableau {
    /** A basic variable above this counts as feasible, so demands far below the largest are ignored. */
    private static final double FEASIBLE = -1e-13;

    private static final double LEAST_PIVOT = 1e-11;

    /** How far a reduced cost may go below 0 for the sake of a larger pivot, as in Harris's ratio test. */
    private static final double LEEWAY = 1e-13;

    private final double[][] rows;
    private final double[] reducedCosts;
    private final int[] basic;
    private final int[] nonbasic;

    Tableau(ScaledProgram program) {
        rows = program.matrix(1);
        reducedCosts = program.costs();
        basic = new int[rows.length];
        nonbasic = new int[reducedCosts.length];
        for (int i = 0; i < basic.length; i++) {
            basic[i] = nonbasic.length + i;
        }
        for (int j = 0; j < nonbasic.length; j++) {
            nonbasic[j] = j;
        }
    }

    /**
     * Takes a row's variable out of the basis, and returns the step η that updates the basic values x: with t = xᵣ, xᵣ
     * becomes tηᵣ and every other xᵢ gains tηᵢ. It is empty if no pivot is large enough.
     */
    double[] leave(int row) {
        double[] pivotRow = rows[row];
        int column = entering(pivotRow);
        if (column < 0) {
            return new double[0];
        }
        double reciprocal = 1 / pivotRow[column];
        pivotRow[column] = -1;
        for (int j = 0; j < pivotRow.length; j++) {
            pivotRow[j] *= -reciprocal;
        }
        double[] step = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            step[i] = i == row ? -reciprocal : -reciprocal * substitute(rows[i], column, pivotRow);
        }
        substitute(reducedCosts, column, pivotRow);
        int left = basic[row];
        basic[row] = nonbasic[column];
        nonbasic[column] = left;
        return step;
    }

    private static double substitute(double[] row, int column, double[] pivotRow) {
        double factor = row[column];
        if (factor != 0) {
            row[column] = 0;
            for (int j = 0; j < row.length; j++) {
                row[j] += factor * pivotRow[j];
            }
        }
        return factor;
    }

    private int entering(double[] row) {
        double bound = Double.POSITIVE_INFINITY;
        for (int j = 0; j < row.length; j++) {
            if (row[j] > LEAST_PIVOT && reducedCosts[j] + LEEWAY < bound * row[j]) {
                bound = Math.max(reducedCosts[j] + LEEWAY, 0) / row[j];
            }
        }
        int entering = -1;
        double largest = LEAST_PIVOT;
        for (int j = 0; j < row.length; j++) {
            if (row[j] > largest && reducedCosts[j] <= bound * row[j]) {
                largest = row[j];
                entering = j;
            }
        }
        return entering;
    }

    int[] basicVariables() {
        return basic.clone();
    }

    /** Returns the price of each row: the reduced cost of its surplus. */
    double[] prices() {
        double[] prices = new double[rows.length];
        for (int j = 0; j < nonbasic.length; j++) {
            if (nonbasic[j] >= nonbasic.length) {
                prices[nonbasic[j] - nonbasic.length] = ScaledProgram.denoised(reducedCosts[j]);
            }
        }
        return prices;
    }

    /** Writes the basic values for a scaled demand. A surplus plus its demand is linear in the other variables. */
    void values(double[] demand, double[] values) {
        for (int i = 0; i < rows.length; i++) {
            values[i] = basic[i] < nonbasic.length ? 0 : -demand[basic[i] - nonbasic.length];
        }
        for (int j = 0; j < nonbasic.length; j++) {
            for (int i = 0; nonbasic[j] >= nonbasic.length && i < rows.length; i++) {
                values[i] += rows[i][j] * demand[nonbasic[j] - nonbasic.length];
            }
        }
    }

    /** Returns the row whose value is the most negative, or −1 if all are feasible. */
    static int mostNegative(double[] values) {
        int row = -1;
        double lowest = FEASIBLE;
        for (int i = 0; i < values.length; i++) {
            if (values[i] < lowest) {
                lowest = values[i];
                row = i;
            }
        }
        return row;
    }

    /** Applies a step from {@link #leave} to the basic values. */
    static void advance(double[] values, int row, double[] step) {
        double moved = values[row];
        values[row] = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] += moved * step[i];
        }
    }
}
