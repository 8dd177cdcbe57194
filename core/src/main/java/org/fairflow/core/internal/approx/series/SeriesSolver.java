package org.fairflow.core.internal.approx.series;

import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.Approximation;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;

/**
 * Many classes, by expansion in the load with the poles removed; see {@link Series}. Order n uses the states of up to n
 * flows, so order 1 is the lower bound and order 2 has the light-traffic slope of Bonald, Penttinen and Virtamo (2006),
 * equation (15). The series need not converge, least of all under rate limits well below the capacities, so unless
 * an order is asked for, each class stops at the one that serves it best.
 */
public final class SeriesSolver extends Approximation {
    /** Higher orders are within reach only where the state space is, and gain little. */
    private static final int HIGHEST_UNASKED = 12;

    @Override
    public Method method() {
        return Method.SERIES;
    }

    @Override
    protected Verdict plan(Problem problem, Bounds bounds, Options options) {
        LoadExpansion expansion = new LoadExpansion(problem, bounds);
        double spare = Plan.budget(options) - bounds.refiningSeconds();
        // Naming the method raises the limit on time, and is no request to use all of it.
        double unasked = Plan.budget(options.withMethod(Method.AUTO)) - bounds.refiningSeconds();
        int order = options.order().orElse(expansion.chosen(HIGHEST_UNASKED, unasked));
        double seconds = expansion.seconds(order) + bounds.refiningSeconds();
        if (Double.isInfinite(seconds)) {
            return new Verdict.Declined("order " + order + " needs too much memory or precision; the highest here is "
                    + expansion.affordable(LoadExpansion.HIGHEST_ORDER, Double.MAX_VALUE) + ", and order "
                    + expansion.affordable(LoadExpansion.HIGHEST_ORDER, spare) + " fits the budget");
        }
        double expectedError = ranked(StrictMath.hypot(GOOD_ENOUGH, Series.expectedError(bounds, order)), options);
        return new SeriesPlan(problem, bounds, expansion, order, options.order().isPresent(), seconds, expectedError);
    }

    private record SeriesPlan(
            Problem problem,
            Bounds rough,
            LoadExpansion expansion,
            int order,
            boolean asked,
            double seconds,
            double expectedError)
            implements Plan, Truncated {
        @Override
        public double bytes() {
            return expansion.bytes(order);
        }

        @Override
        public Solution solve() {
            Bounds bounds = rough.refined(problem);
            Series series = new Series(bounds, expansion, order);
            double[] stretches = new double[problem.classCount()];
            double[] errors = new double[stretches.length];
            for (int i = 0; i < stretches.length; i++) {
                Series.Estimate estimate = asked ? series.last(i) : series.best(i);
                stretches[i] = estimate.stretch();
                errors[i] = estimate.error();
            }
            Solution solution = bounds.approximate(problem, stretches, errors);
            solution.note("The series was taken to order " + order + ".");
            return solution;
        }
    }
}
