package org.fairflow.engine.internal.solve;

import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/**
 * A method whose errors are checked against a second method's answer. A series can settle on a wrong value where many flows
 * are needed to fill a link, and nothing in its own terms shows that.
 */
record CrossChecked(Solver<Problem> solver, Solver<Problem> checker) implements Solver<Problem> {
    /** The part of the budget that the check may add. */
    private static final long BUDGET_DIVISOR = 10;

    @Override
    public Method method() {
        return solver.method();
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Verdict verdict = solver.assess(problem, options);
        return verdict instanceof Plan plan
                ? new AmendedPlan(plan, 0, solution -> check(problem, options, solution))
                : verdict;
    }

    private void check(Problem problem, Options options, Solution solution) {
        Options brief = options.withMethod(checker.method())
                .withBudget(options.withMethod(Method.AUTO)
                        .budget()
                        .dividedBy(BUDGET_DIVISOR)
                        .plusMillis(1));
        if (checker.assess(problem, brief) instanceof Plan plan) {
            Columns own = solution.classes();
            Columns other = plan.solve().classes();
            for (int i = 0; i < own.width(); i++) {
                double throughput = own.get(Metric.THROUGHPUT, 0, i);
                double distance = Math.abs(throughput - other.get(Metric.THROUGHPUT, 0, i));
                double farthest =
                        Math.max(own.get(Metric.UPPER, 0, i) - throughput, throughput - own.get(Metric.LOWER, 0, i));
                double stated = own.get(Metric.ERROR, 0, i);
                own.column(Metric.ERROR)[i] = Math.min(
                        reconciled(stated, distance, other.get(Metric.ERROR, 0, i)), Math.max(stated, farthest));
            }
        }
    }

    /** The truth is within the other's error of the other's answer, and so within that plus the distance of this one. */
    static double reconciled(double error, double distance, double otherError) {
        boolean trusted = error < otherError && distance <= error + otherError;
        return trusted ? error : distance + otherError;
    }
}
