package org.fairflow.lp.internal.simplex;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * What ojAlgo makes of a covering program. It is the only class that loads ojAlgo.
 *
 * <p>ojAlgo's tolerances are absolute, and on badly scaled data it calls wrong answers optimal. So it is given the scaled
 * program, and its answer is checked.
 */
final class OjAlgoSolution {
    private static final double TIGHT = 1e-9;

    private final ScaledProgram program;
    private final double[] prices;
    private final double[] values;
    private final double[] shortfall;
    private final boolean verified;

    /** Solves the program for a scaled demand. */
    OjAlgoSolution(ScaledProgram program, double[] demand) {
        this.program = program;
        prices = new double[program.rows()];
        values = new double[program.columnCount()];
        Optimisation.Result result = solve(program, demand);
        if (result.getState().isOptimal()) {
            Arrays.setAll(values, result::doubleValue);
            result.getDualSolution()
                    .map(duals -> duals.get().toRawCopy1D())
                    .ifPresent(duals -> Arrays.setAll(prices, i -> ScaledProgram.denoised(Math.abs(duals[i]))));
        }
        shortfall = demand.clone();
        verified = program.attains(IntStream.range(0, values.length).toArray(), values, prices, shortfall)
                && program.feasible(prices);
    }

    private static Optimisation.Result solve(ScaledProgram program, double[] demand) {
        LinearSolver.Builder builder = LinearSolver.newBuilder(program.costs());
        double[][] negated = program.matrix(-1);
        for (int i = 0; i < negated.length; i++) {
            builder.inequality(-demand[i], negated[i]);
        }
        Optimisation.Options options = new Optimisation.Options();
        options.iterations_abort = 50 * (program.rows() + program.columnCount());
        return builder.build(options).solve();
    }

    boolean verified() {
        return verified;
    }

    /** Returns the price of each row, in the program's own units. */
    double[] duals() {
        return program.duals(prices);
    }

    /** Returns the variables that may be basic, the likeliest first. A row's surplus is numbered after the columns. */
    int[] likelyBasis() {
        return IntStream.range(0, values.length + prices.length)
                .filter(j -> Math.abs(program.reducedCost(j, prices)) <= TIGHT)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> j < values.length ? -values[j] : shortfall[j - values.length]))
                .mapToInt(j -> j)
                .toArray();
    }
}
