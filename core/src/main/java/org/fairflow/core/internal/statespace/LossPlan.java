package org.fairflow.core.internal.statespace;

import java.util.Arrays;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.LossDemands;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;

/** The exact blocking of a loss network, one component at a time. */
final class LossPlan implements Plan {
    private final Problem problem;
    private final Reduction reduction;
    private final FeasibleStates[] components;
    private final boolean[] oversized;
    private final double seconds;

    private LossPlan(Problem problem, Reduction reduction) {
        this.problem = problem;
        this.reduction = reduction;
        Polytope polytope = problem.region().polytope().orElseThrow();
        double[] loads = problem.loads();
        double[] rates = problem.rateLimits();
        long[][] byClass = LossDemands.of(polytope, rates, !problem.singleRoutes());
        double[][] erlangs = reduction.loads(new double[loads.length]);
        long[][][] demands = new long[erlangs.length][][];
        Arrays.setAll(demands, c -> new long[erlangs[c].length][reduction.constraints(c).length]);
        oversized = new boolean[loads.length];
        for (int i = 0; i < loads.length; i++) {
            oversized[i] = !LossDemands.fitAlone(byClass[i]);
            int home = reduction.home(i);
            erlangs[home][reduction.member(i)] += oversized[i] ? 0 : loads[i] / rates[i];
            for (int k = 0; k < byClass[i].length && !oversized[i]; k++) {
                int at = Arrays.binarySearch(
                        reduction.constraints(home), polytope.route(i).indices()[k]);
                if (at >= 0) {
                    demands[home][reduction.member(i)][at] = byClass[i][k];
                }
            }
        }
        components = new FeasibleStates[erlangs.length];
        Arrays.setAll(components, c -> new FeasibleStates(demands[c], erlangs[c]));
        seconds = Math.min(
                Double.MAX_VALUE,
                Arrays.stream(components).mapToDouble(LossSum::seconds).sum());
    }

    static Verdict assess(Problem problem, Reduction reduction, Options options) {
        LossPlan plan = new LossPlan(problem, reduction);
        if (plan.seconds > Work.FOR_EVER) {
            return new Verdict.Declined("the states that fit the links are too many to sum in any budget");
        }
        return plan.bytes() <= Work.memory(options)
                ? plan
                : new Verdict.Declined(
                        "a class can have too many flows at once for the heap", plan.bytes() <= Work.MOST_BYTES);
    }

    @Override
    public double bytes() {
        return Arrays.stream(components).mapToDouble(LossSum::bytes).max().orElse(0);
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

        for (int i = 0; i < column.length; i++) {
            column[i] = oversized[i] ? 1 : blocking[reduction.home(i)][reduction.member(i)];
        }
        solution.answered(0, Accuracy.EXACT);
        return solution;
    }
}
