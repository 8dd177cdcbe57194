package org.fairflow.core.internal.approx.interpolation;

import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.Approximation;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.approx.series.LoadExpansion;
import org.fairflow.core.internal.approx.series.Series;
import org.fairflow.core.internal.approx.series.Truncated;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;

/**
 * The interpolation of Bonald, Penttinen and Virtamo (2006), section 5.1: a {@link RationalFit} to the light-traffic slope
 * (15) and the slope in {@link HeavyTraffic}. The paper has no estimate of the error. Here it is the distance to a short
 * {@link Series} plus the error of that.
 */
public final class InterpolationSolver extends Approximation {
    private static final int HIGHEST_CHECK = 5;
    private static final double CHECK_SECONDS = 0.05;

    // The mean errors, as parts of the spread of the bounds, measured on seeded networks.
    private static final double SMOOTH_ERROR = 0.2;
    private static final double POLYTOPE_ERROR = 0.39;

    @Override
    public Method method() {
        return Method.INTERPOLATION;
    }

    @Override
    protected Verdict plan(Problem problem, Bounds bounds, Options options) {
        LoadExpansion expansion = new LoadExpansion(problem, bounds);
        double spare = Math.min(CHECK_SECONDS, Plan.budget(options) / 2);
        int order = Math.max(2, expansion.chosen(HIGHEST_CHECK, spare));
        if (Double.isInfinite(expansion.seconds(order))) {
            return new Verdict.Declined("with so many flows, the light-traffic slope is lost in rounding");
        }
        boolean smooth = problem.network().capacitySet().isPresent();
        double expectedError = ranked((smooth ? SMOOTH_ERROR : POLYTOPE_ERROR) * bounds.spread(), options);
        return new InterpolationPlan(problem, bounds, expansion, order, expectedError);
    }

    private record InterpolationPlan(
            Problem problem, Bounds rough, LoadExpansion expansion, int checkOrder, double expectedError)
            implements Plan, Truncated {
        /** The slope in heavy traffic takes the links to be independent, as the first order does. */
        @Override
        public int order() {
            return 1;
        }

        @Override
        public double seconds() {
            return expansion.seconds(checkOrder) + rough.refiningSeconds();
        }

        @Override
        public Solution solve() {
            Bounds bounds = rough.refined(problem);
            Series series = new Series(bounds, expansion, checkOrder);
            HeavyTraffic heavy = new HeavyTraffic(problem, bounds);
            double[] stretches = new double[problem.classCount()];
            double[] errors = new double[stretches.length];
            int substitutes = 0;
            for (int i = 0; i < stretches.length; i++) {
                double lone = bounds.loneRate(i);
                double position = heavy.position(i);
                double throughput = lone;
                if (position > 0) {
                    RationalFit fit =
                            RationalFit.fromSlopes(lone, -lone * (series.term(i, 1) / position), heavy.slope(i));
                    throughput = fit.at(position);
                    substitutes += fit.isRational() ? 0 : 1;
                }
                stretches[i] = lone / bounds.clip(i, throughput);
                Series.Estimate check = series.best(i);
                errors[i] = Math.abs(stretches[i] - check.stretch()) + check.error();
            }
            Solution solution = bounds.approximate(problem, stretches, errors);
            addSlopes(series, heavy, solution);
            if (substitutes > 0) {
                solution.note("For " + substitutes + " of " + stretches.length + " classes the rational function would"
                        + " have a pole, so another curve with the same slopes stands in.");
            }
            return solution;
        }

        /** Gives the slopes per unit of the network's utilization, whichever resource ends a class's own line. */
        private void addSlopes(Series series, HeavyTraffic heavy, Solution solution) {
            double utilization = problem.region().gauge().of(problem.loads());
            for (int i = 0; i < problem.classCount() && utilization > 0; i++) {
                solution.classes().column(Metric.LIGHT_SLOPE)[i] =
                        0 - rough.loneRate(i) * (series.term(i, 1) / utilization);
                if (heavy.position(i) > 0) {
                    solution.classes().column(Metric.HEAVY_SLOPE)[i] =
                            heavy.slope(i) * (heavy.position(i) / utilization);
                }
            }
        }
    }
}
