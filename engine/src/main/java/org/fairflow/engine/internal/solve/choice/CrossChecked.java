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

    // The weight of what lies beyond the order. It is light where much of the second method's error is a weakness of
    // its own: with costs, and where the poles say nothing.
    private static final double WEIGHT = 2;
    private static final double COSTS_WEIGHT = 0.15;
    private static final double PLAIN_WEIGHT = 0.4;

    // Past this order the terms themselves show how the series converges. What lies beyond is then at most a multiple
    // of the series' own error: less where it chose its order, for it then saw the later terms too.
    private static final int HIGHEST_BLIND_ORDER = 4;
    private static final double MOST_UNSEEN_IF_ASKED = 10;
    private static final double MOST_UNSEEN_IF_CHOSEN = 3.5;

    /** Under that limit it fades with each order by only this power of the utilization. */
    private static final double SLOW_FADING = 0.6;

    /** A blind order is doubted once it is this part of the second method's error away from it. */
    private static final double SUSPECT = 0.25;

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
        boolean costs = hasCosts(problem);
        double weight = costs ? COSTS_WEIGHT : WEIGHT;
        double utilization = problem.region().gauge().of(problem.loads());
        boolean blind = order <= HIGHEST_BLIND_ORDER;
        double mostUnseen = options.order().isPresent() ? MOST_UNSEEN_IF_ASKED : MOST_UNSEEN_IF_CHOSEN;
        for (int i = 0; i < own.width(); i++) {
            double throughput = own.get(Metric.THROUGHPUT, 0, i);
            double stated = own.get(Metric.ERROR, 0, i);
            double otherError = other.get(Metric.ERROR, 0, i);
            double distance = Math.abs(throughput - other.get(Metric.THROUGHPUT, 0, i));
            double interaction = Math.min(otherError / throughput, MOST_TELLING);
            boolean plain = own.get(Metric.LOWER, 0, i) < PLAIN_BELOW * throughput;
            double unseen = (plain ? PLAIN_WEIGHT : weight)
                    * interaction
                    * throughput
                    * StrictMath.pow(
                            utilization, (blind ? 1 : SLOW_FADING) * (order - 1) / (1 + interaction / MOST_TELLING));
            double error = stated + (blind ? unseen : Math.min(unseen, mostUnseen * stated));
            double reach = distance + otherError;
            double farthest =
                    Math.max(own.get(Metric.UPPER, 0, i) - throughput, throughput - own.get(Metric.LOWER, 0, i));
            boolean agree = distance <= error + otherError * (blind && !plain && !costs ? SUSPECT : 1);
            boolean holds = (order > 1 || plain) && error < otherError && agree;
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
