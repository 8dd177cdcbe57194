package org.fairflow.core.internal.approx.bounds;

import java.util.SplittableRandom;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;

/**
 * A plan for some of the facets of a capacity set, as a plan for the whole set.
 *
 * <p>The facets that are missing can only slow the flows. How much is read from the gauge at a few states like those that
 * the flows visit: if the set is on average tighter by δ there than its known facets, the throughputs are doubted as if
 * every capacity were smaller by δ. The upper bound of the facets holds for the set, and the lower bound is the set's own.
 */
record FacetPlan(Problem problem, Polytope facets, Plan plan) implements Plan {
    private static final int STATES = 64;

    /** About how many linear programs the search for facets solves for each class. */
    private static final int PROGRAMS_PER_CLASS = 3;

    /** The most that {@link Region#refinedFacets} adds. */
    private static final double REFINING_SECONDS = 0.5;

    /** The weights of the mean tightening and of the greatest, for a facet that is missing can slow a few classes much. */
    private static final double MEAN_WEIGHT = 3;

    private static final double WORST_WEIGHT = 0.4;

    /** Returns roughly how long it takes to find the facets. */
    static double seconds(Problem problem) {
        return GaugeCost.of(problem) * PROGRAMS_PER_CLASS * problem.classCount();
    }

    /** Returns the facets that matter, and searches on for more if the time allows. */
    static Polytope facets(Problem problem, double seconds) {
        Region region = problem.region();
        return (seconds >= REFINING_SECONDS ? region.refinedFacets(problem.loads()) : region.facets(problem.loads()))
                .orElseThrow();
    }

    @Override
    public double expectedError() {
        return plan.expectedError();
    }

    @Override
    public double seconds() {
        return plan.seconds() + STATES * GaugeCost.of(problem);
    }

    @Override
    public double bytes() {
        return plan.bytes();
    }

    @Override
    public Solution solve() {
        Solution solution = plan.solve();
        double[] throughputs = solution.classes().column(Metric.THROUGHPUT);
        double[] errors = solution.classes().column(Metric.ERROR);
        double[] uppers = solution.classes().column(Metric.UPPER);
        Bounds whole = Bounds.rough(problem, 0);
        double tightening = tightening(whole, throughputs);
        for (int i = 0; i < throughputs.length; i++) {
            double lower = Math.min(whole.lower(i), throughputs[i]);
            double slowing = tightening * whole.loneRate(i) / throughputs[i];
            double farthest = Math.max(throughputs[i] - lower, uppers[i] - throughputs[i]);
            errors[i] = Math.max(errors[i], Math.min(farthest, errors[i] + throughputs[i] * slowing / (1 + slowing)));
            solution.classes().column(Metric.LOWER)[i] = lower;
        }
        solution.note("The capacity set has too many facets to list, so the " + facets.constraintCount()
                + " that matter most at these loads stood in for it.");
        return solution;
    }

    /** A state has one flow of each of two classes, and in every other state about the mean number of flows of each. The seed is fixed. */
    private double tightening(Bounds whole, double[] throughputs) {
        SplittableRandom random = new SplittableRandom(1);
        Gauge gauge = problem.region().gauge();
        double[] loads = problem.loads();
        double[] rates = new double[loads.length];
        double sum = 0;
        double worst = 0;
        for (int state = 0; state < STATES; state++) {
            for (int i = 0; i < rates.length; i++) {
                double flows = loads[i] / throughputs[i] * -StrictMath.log(1 - random.nextDouble());
                rates[i] = state % 2 * Math.floor(flows + random.nextDouble()) * whole.loneRate(i);
            }
            for (int flow = 0; flow < 2; flow++) {
                int tagged = random.nextInt(rates.length);
                rates[tagged] += whole.loneRate(tagged);
            }
            double tighter = Math.max(0, gauge.of(rates) / facets.of(rates) - 1);
            sum += tighter;
            worst = Math.max(worst, tighter);
        }
        return MEAN_WEIGHT * sum / STATES + WORST_WEIGHT * worst;
    }
}
