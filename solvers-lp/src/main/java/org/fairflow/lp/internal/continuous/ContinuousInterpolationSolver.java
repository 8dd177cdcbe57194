package org.fairflow.lp.internal.continuous;

import org.fairflow.core.Accuracy;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.interpolation.RationalFit;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/**
 * Continuous classes by the rational function (22) of Bonald, Penttinen and Virtamo (2006), fitted as in their section
 * 6.3 to the first two derivatives at no load and to the stability limit.
 *
 * <p>The error is the distance to the expansion taken two orders further, plus that expansion's own error.
 */
public final class ContinuousInterpolationSolver implements Solver<ContinuousModel> {
    private static final int CHECK_ORDER = 4;

    /** On the distance to the longer expansion, whose higher terms are themselves rough. */
    private static final double MARGIN = 1.25;

    @Override
    public Method method() {
        return Method.INTERPOLATION;
    }

    @Override
    public Verdict assess(ContinuousModel model, Options options) {
        double r = Math.min(1, model.load() / StabilityLimit.roughCapacity(model.system()));
        double seconds =
                LightTraffic.seconds(model) + checkPoints(model) * SampledExpansion.seconds(model, CHECK_ORDER);
        return new FitPlan(
                model,
                0.1 * StrictMath.pow(r, 4) + 0.005 * StrictMath.pow(r, 3),
                seconds,
                options.order().isEmpty());
    }

    private static int checkPoints(ContinuousModel model) {
        return LightTraffic.points(model, CHECK_ORDER + 2);
    }

    /** The expected error is what two cells show. A user who asks for an order wants the expansion instead. */
    private record FitPlan(ContinuousModel model, double expectedError, double seconds, boolean automatic)
            implements Plan {
        @Override
        public Solution solve() {
            Continuum continuum = new Continuum(model);
            LightTraffic light = new LightTraffic(model, continuum);
            Terms check = LightTraffic.integrate(
                    continuum, CHECK_ORDER, checkPoints(model), ImportanceDensity.favouringSlowFlows(model.system()));
            double r = continuum.utilization();
            Solution solution =
                    continuum.solution(Accuracy.APPROXIMATE, check.meanDelay().at(r));
            light.addTo(solution);
            boolean rational = true;
            for (int p = 0; p < continuum.positions().size(); p++) {
                double lone = continuum.loneRate(p);
                RationalFit fit = RationalFit.fromDerivatives(lone, light.slope(p), light.curvature(p));
                DelaySeries longer = check.delay(p).startingAs(light.delay(p));
                double expanded = lone / longer.at(r);
                double quadrature = Math.abs(expanded - lone / check.delay(p).at(r));
                solution.classes().column(Metric.THROUGHPUT)[p] = fit.at(r);
                solution.classes().column(Metric.ERROR)[p] = MARGIN * Math.abs(fit.at(r) - expanded)
                        + quadrature
                        + expanded * (longer.truncation(r) + continuum.limitError(2));
                rational &= fit.isRational();
            }
            if (!rational) {
                solution.note("At some positions the rational fit has a pole or a zero below the capacity, so an"
                        + " exponential with the same derivatives stands in for it.");
            }
            return solution;
        }
    }
}
