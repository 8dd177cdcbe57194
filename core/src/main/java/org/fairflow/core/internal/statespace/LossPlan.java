package org.fairflow.core.internal.statespace;

import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;

/** The exact blocking of a loss network, one component at a time. */
final class LossPlan implements Plan {
    private final Problem problem;
    private final Reduction reduction;
    private final FeasibleStates[] components;
    private final double seconds;

    private LossPlan(Problem problem, Reduction reduction, FeasibleStates[] components, double seconds) {
        this.problem = problem;
        this.reduction = reduction;
        this.components = components;
        this.seconds = seconds;
    }

    static Verdict assess(Problem problem, Reduction reduction) {
        double[] loads = problem.loads();
        boolean[] oversized = oversized(problem);
        for (int i = 0; i < loads.length; i++) {
            loads[i] = oversized[i] ? 0 : loads[i];
        }
        double[][] shared = reduction.loads(loads);
        FeasibleStates[] components = new FeasibleStates[shared.length];
        double seconds = 0;
        for (int c = 0; c < components.length; c++) {
            components[c] = new FeasibleStates((CoupledClasses.Linear) reduction.component(c), shared[c]);
            if (LossSum.bytes(components[c]) > Work.memory()) {
                return new Verdict.Declined("a class can have too many flows at once for the heap");
            }
            seconds += LossSum.seconds(components[c]);
        }
        return new LossPlan(problem, reduction, components, Math.min(seconds, Double.MAX_VALUE));
    }

    /** Returns which classes are always blocked, since one flow does not fit. */
    private static boolean[] oversized(Problem problem) {
        double[] limits = problem.rateLimits();
        double[] loneRates = problem.loneRates();
        boolean[] oversized = new boolean[limits.length];
        for (int i = 0; i < limits.length; i++) {
            oversized[i] = limits[i] > FeasibleStates.CAPACITY * loneRates[i];
        }
        return oversized;
    }

    @Override
    public double expectedError() {
        return 0;
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public Solution solve() {
        double[][] blocking = new double[components.length][];
        for (int c = 0; c < components.length; c++) {
            blocking[c] = new LossSum(components[c]).blocking();
        }
        Solution solution = Solution.of(problem);
        double[] column = solution.classes().column(Metric.BLOCKING);
        boolean[] oversized = oversized(problem);
        for (int i = 0; i < column.length; i++) {
            column[i] = oversized[i] ? 1 : blocking[reduction.home(i)][reduction.member(i)];
        }
        solution.answered(0, Accuracy.EXACT);
        return solution;
    }
}
