package org.fairflow.lp.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.Usage;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * What ojAlgo makes of a covering program. It is the only class that loads ojAlgo.
 *
 * <p>ojAlgo's tolerances are absolute, and on badly scaled data it calls wrong answers optimal. So the demand, the rows
 * and the free columns are scaled to 1, and an answer counts as verified only if the primal and the dual solution are
 * both feasible and cost the same.
 */
final class FloatingSolution {
    private static final double TOLERANCE = 1e-11;
    private static final double TIGHT = 1e-9;
    private static final long MOST_ENTRIES = 3_000_000;

    private final CoveringProgram program;
    private final int columnCount;
    private final double[] prices;

    /** The value and the reduced cost of each column, and then of each row's surplus. */
    private final double[] values;

    private final double[] reducedCosts;
    private final double gap;

    /** Solves the program for a demand that {@link CoveringProgram#normalize} wrote. */
    FloatingSolution(CoveringProgram program, double[] demand) {
        this.program = program;
        int rows = program.rows();
        columnCount = program.columns().size();
        if ((long) rows * (columnCount + 2 * rows) > MOST_ENTRIES) {
            throw new LimitException("the capacity set needs a linear program of " + rows + " rows and " + columnCount
                    + " columns, which is too large; merge classes, or give fewer of them several routes or schedules");
        }
        prices = new double[rows];
        values = new double[columnCount + rows];
        reducedCosts = new double[values.length];
        Arrays.fill(reducedCosts, 0, program.paid(), 1);
        double[][] negated = negatedMatrix();
        solve(negated, demand);
        double difference = Arrays.stream(values, 0, program.paid()).sum();
        for (int i = 0; i < rows; i++) {
            values[columnCount + i] = -demand[i];
            reducedCosts[columnCount + i] = prices[i];
            difference -= prices[i] * demand[i];
            for (int j = 0; j < columnCount; j++) {
                values[columnCount + i] -= negated[i][j] * values[j];
                reducedCosts[j] += negated[i][j] * prices[i];
            }
        }
        gap = Math.abs(difference);
    }

    private double[][] negatedMatrix() {
        double[][] matrix = new double[program.rows()][columnCount];
        for (int j = 0; j < columnCount; j++) {
            Usage column = program.columns().get(j);
            double[] entries = new double[column.size()];
            Arrays.setAll(entries, k -> column.costs()[k] / program.units()[column.indices()[k]]);
            double scale = j < program.paid() ? 1 : Sparse.largest(entries);
            for (int k = 0; k < entries.length; k++) {
                matrix[column.indices()[k]][j] = -entries[k] / scale;
            }
        }
        return matrix;
    }

    private void solve(double[][] negated, double[] demand) {
        LinearSolver.Builder builder = LinearSolver.newBuilder(Arrays.copyOf(reducedCosts, columnCount));
        for (int i = 0; i < negated.length; i++) {
            builder.inequality(-demand[i], negated[i]);
        }
        Optimisation.Options options = new Optimisation.Options();
        options.iterations_abort = 50 * values.length;
        Optimisation.Result result = builder.build(options).solve();
        if (result.getState().isOptimal()) {
            for (int j = 0; j < columnCount; j++) {
                values[j] = result.doubleValue(j);
            }
            result.getDualSolution().map(duals -> duals.get().toRawCopy1D()).ifPresent(duals -> {
                Arrays.setAll(prices, i -> Math.abs(duals[i]) < 1e-14 ? 0 : Math.abs(duals[i]));
            });
        }
    }

    boolean verified() {
        boolean verified = gap <= TOLERANCE;
        for (int j = 0; j < values.length; j++) {
            verified &= values[j] >= -TOLERANCE && reducedCosts[j] >= -TOLERANCE;
        }
        return verified;
    }

    /** Returns the price of each row, in the program's own units. */
    double[] duals() {
        double[] duals = new double[prices.length];
        Arrays.setAll(duals, i -> prices[i] / program.units()[i]);
        return duals;
    }

    /** Returns the variables that may be basic, the likeliest first. A row's surplus is numbered after the columns. */
    int[] likelyBasis() {
        return IntStream.range(0, values.length)
                .filter(j -> Math.abs(reducedCosts[j]) <= TIGHT)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -values[j]))
                .mapToInt(j -> j)
                .toArray();
    }
}
