package org.fairflow.lp.internal.simplex;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * Proves a proposed basis of a covering program optimal, or pivots on until it is, in exact arithmetic.
 *
 * <p>It is the dual simplex method with Bland's rule. The inverse of the basis is kept as whole numbers over its
 * determinant, so each pivot divides without remainder.
 * It is the last resort, for programs that floating point gets wrong, which is why it cannot be left to ojAlgo.
 */
final class ExactSimplex {
    private static final int MOST_ROWS = 400;
    private static final int DEMAND_BITS = 62;

    private final int rows;
    private final int paid;

    /** The columns and then the surpluses, with row i multiplied by 10 to the power {@code shifts[i]}. */
    private final List<IntegerVector> variables = new ArrayList<>();

    private final int[] shifts;
    private final BigDecimal[] units;
    private final int[] basis;
    private final BigInteger[][] inverse;
    private BigInteger determinant = BigInteger.ONE;

    private ExactSimplex(CoveringProgram program) {
        rows = program.rows();
        paid = program.paid();
        shifts = new int[rows];
        Arrays.fill(shifts, Integer.MIN_VALUE);
        addVariables(program.columns());
        units = new BigDecimal[rows];
        Arrays.setAll(units, i -> IntegerVector.decimal(program.units()[i]).scaleByPowerOfTen(shifts[i]));
        basis = new int[rows];
        inverse = new BigInteger[rows][rows];
        reset();
    }

    /**
     * Returns the optimal price of each row, in the program's own units.
     *
     * @param demand as {@link ScaledProgram#scale} wrote it
     * @param proposed the variables to start from, the likeliest first
     */
    static double[] duals(CoveringProgram program, double[] demand, int[] proposed) {
        if (program.rows() > MOST_ROWS) {
            throw new LimitException("the capacity set needs a linear program of " + program.rows()
                    + " rows whose numbers are too far apart to solve reliably; leave out the smallest loads");
        }
        ExactSimplex simplex = new ExactSimplex(program);
        simplex.startFrom(proposed);
        IntegerVector whole = simplex.whole(demand);
        for (int row = simplex.leaving(whole); row >= 0; row = simplex.leaving(whole)) {
            simplex.pivot(row, simplex.entering(row));
        }
        return simplex.duals();
    }

    private void addVariables(List<SparseVector> columns) {
        for (SparseVector column : columns) {
            for (int k = 0; k < column.size(); k++) {
                int row = column.indices()[k];
                shifts[row] = Math.max(
                        shifts[row], IntegerVector.decimal(column.costs()[k]).scale());
            }
        }
        for (SparseVector column : columns) {
            BigInteger[] entries = new BigInteger[column.size()];
            Arrays.setAll(
                    entries,
                    k -> IntegerVector.decimal(column.costs()[k])
                            .setScale(shifts[column.indices()[k]])
                            .unscaledValue());
            variables.add(new IntegerVector(column.indices(), entries));
        }
        for (int i = 0; i < rows; i++) {
            variables.add(IntegerVector.single(i, BigInteger.ONE.negate()));
        }
    }

    private IntegerVector whole(double[] demand) {
        SortedMap<Integer, BigDecimal> entries = new TreeMap<>();
        for (int i = 0; i < rows; i++) {
            entries.put(
                    i,
                    BigDecimal.valueOf((long) Math.scalb(demand[i], DEMAND_BITS))
                            .multiply(units[i]));
        }
        return IntegerVector.along(entries);
    }

    /** Goes to the basis of surpluses, which is dual feasible because no cost is negative. */
    private void reset() {
        determinant = BigInteger.ONE;
        for (int i = 0; i < rows; i++) {
            basis[i] = variables.size() - rows + i;
            Arrays.fill(inverse[i], BigInteger.ZERO);
            inverse[i][i] = BigInteger.ONE.negate();
        }
    }

    private void startFrom(int[] proposed) {
        boolean[] settled = new boolean[rows];
        for (int variable : proposed) {
            IntegerVector column = variables.get(variable);
            int row = 0;
            while (row < rows && (settled[row] || column.dot(inverse[row]).signum() == 0)) {
                row++;
            }
            if (row < rows) {
                pivot(row, variable);
                settled[row] = true;
            }
        }
        BigInteger[] prices = prices();
        for (int j = 0; j < variables.size(); j++) {
            if (reducedCost(j, prices).signum() < 0) {
                reset();
                return;
            }
        }
    }

    private int leaving(IntegerVector demand) {
        int leaving = -1;
        for (int i = 0; i < rows; i++) {
            if ((leaving < 0 || basis[i] < basis[leaving])
                    && demand.dot(inverse[i]).signum() < 0) {
                leaving = i;
            }
        }
        return leaving;
    }

    private int entering(int row) {
        BigInteger[] prices = prices();
        int entering = -1;
        BigInteger leastCost = BigInteger.ONE;
        BigInteger itsGain = BigInteger.ZERO;
        for (int j = 0; j < variables.size(); j++) {
            BigInteger gain = variables.get(j).dot(inverse[row]).negate();
            if (gain.signum() > 0) {
                BigInteger cost = reducedCost(j, prices);
                if (cost.multiply(itsGain).compareTo(leastCost.multiply(gain)) < 0) {
                    entering = j;
                    leastCost = cost;
                    itsGain = gain;
                }
            }
        }
        return entering;
    }

    private void pivot(int row, int variable) {
        IntegerVector column = variables.get(variable);
        BigInteger pivot = column.dot(inverse[row]);
        if (pivot.signum() < 0) {
            pivot = pivot.negate();
            Arrays.setAll(inverse[row], k -> inverse[row][k].negate());
        }
        for (int i = 0; i < rows; i++) {
            BigInteger factor = column.dot(inverse[i]);
            boolean changes = i != row && (factor.signum() != 0 || !pivot.equals(determinant));
            for (int k = 0; k < rows && changes; k++) {
                inverse[i][k] = inverse[i][k]
                        .multiply(pivot)
                        .subtract(factor.multiply(inverse[row][k]))
                        .divide(determinant);
            }
        }
        determinant = pivot;
        basis[row] = variable;
    }

    /** Returns the prices of the whole-number rows, times the determinant. */
    private BigInteger[] prices() {
        BigInteger[] prices = new BigInteger[rows];
        Arrays.fill(prices, BigInteger.ZERO);
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < rows && basis[i] < paid; k++) {
                prices[k] = prices[k].add(inverse[i][k]);
            }
        }
        return prices;
    }

    private BigInteger reducedCost(int variable, BigInteger[] prices) {
        return (variable < paid ? determinant : BigInteger.ZERO)
                .subtract(variables.get(variable).dot(prices));
    }

    private double[] duals() {
        BigInteger[] prices = prices();
        double[] duals = new double[rows];
        Arrays.setAll(
                duals, i -> IntegerVector.ratio(new BigDecimal(prices[i], -shifts[i]), new BigDecimal(determinant)));
        return duals;
    }
}
