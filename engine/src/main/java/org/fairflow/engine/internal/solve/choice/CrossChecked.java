package org.fairflow.engine.internal.solve.choice;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.series.Truncated;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/**
 * A {@link Truncated} method whose errors are checked against a second method's answer. A series can settle on a wrong value
 * where many flows are needed to fill a link, or near saturation, and nothing in its own terms shows that.
 */
record CrossChecked(Solver<Problem> solver, Solver<Problem> checker) implements Solver<Problem> {
    /** The part of the budget that the check may add. */
    private static final long BUDGET_DIVISOR = 10;

    private static final Duration LEAST_BUDGET = Duration.ofMillis(20);

    /** A second answer whose error is more than this part of it says nothing more. */
    private static final double MOST_TELLING = 0.3;

    /** The weight of what lies beyond the order. It is light where much of the second method's error is a weakness of its own: with costs, and where the poles say nothing. */
    private static final double WEIGHT = 1.5;

    private static final double LIGHT_WEIGHT = 0.4;

    /** The lower bound is the sum of the poles. Where it is below this part of the answer, the answer rests on none of them. */
    private static final double PLAIN_BELOW = 0.15;

    @Override
    public Method method() {
        return solver.method();
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Verdict verdict = solver.assess(problem, options);
        return verdict instanceof Plan plan && plan instanceof Truncated truncated
                ? new AmendedPlan(plan, 0, solution -> check(problem, options, truncated.order(), solution.classes()))
                : verdict;
    }

    /**
     * The second method's error measures how the links interact. The part of that which lies in states of more flows than the
     * order is added, and it fades more slowly where they interact much. If the two then disagree, or the other is surer, the error reaches all that the other allows.
     */
    private void check(Problem problem, Options options, int order, Columns own) {
        Duration budget = options.withMethod(Method.AUTO)
                .budget()
                .dividedBy(BUDGET_DIVISOR)
                .plus(LEAST_BUDGET);
        if (!(checker.assess(problem, options.withMethod(checker.method()).withBudget(budget)) instanceof Plan plan)) {
            return;
        }
        Columns other = plan.solve().classes();
        double weight = hasCosts(problem) ? LIGHT_WEIGHT : WEIGHT;
        double utilization = problem.region().gauge().of(problem.loads());
        for (int i = 0; i < own.width(); i++) {
            double throughput = own.get(Metric.THROUGHPUT, 0, i);
            double stated = own.get(Metric.ERROR, 0, i);
            double otherError = other.get(Metric.ERROR, 0, i);
            double distance = Math.abs(throughput - other.get(Metric.THROUGHPUT, 0, i));
            double interaction = Math.min(otherError / throughput, MOST_TELLING);
            boolean plain = own.get(Metric.LOWER, 0, i) < PLAIN_BELOW * throughput;
            double unseen = (plain ? LIGHT_WEIGHT : weight)
                    * StrictMath.pow(utilization, (order - 1) / (1 + interaction / MOST_TELLING));
            double error = stated + unseen * interaction * throughput;
            double reach = distance + otherError;
            double farthest =
                    Math.max(own.get(Metric.UPPER, 0, i) - throughput, throughput - own.get(Metric.LOWER, 0, i));
            boolean holds =
                    (order > 1 || plain) && error < otherError && distance <= error + otherError / (plain ? 1 : 4);
            own.column(Metric.ERROR)[i] = Math.min(holds ? error : reach, Math.max(stated, farthest));
        }
    }

    private static boolean hasCosts(Problem problem) {
        return IntStream.range(0, problem.classCount())
                .mapToObj(problem::routes)
                .flatMap(List::stream)
                .flatMapToDouble(route -> Arrays.stream(route.costs()))
                .anyMatch(cost -> cost != 1);
    }
}
