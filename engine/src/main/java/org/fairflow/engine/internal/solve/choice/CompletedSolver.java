package org.fairflow.engine.internal.solve.choice;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Feature;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/**
 * Stands between a solver and the {@link Feature}s that it does not list, so that none is silently ignored. It declines
 * subscribers, takes speed tests from a method that gives them, and adds the errors of {@link StandInPaths} and
 * {@link SpreadSubscribers}.
 *
 * @param all every solver of networks
 */
public record CompletedSolver(Solver<Problem> solver, List<Solver<Problem>> all) implements Solver<Problem> {
    /** Ranks an exact plan that needs a second method just after one that does not. */
    private static final double NEARLY_EXACT = 1e-12;

    /** Returns the solvers as a problem must meet them. */
    public static List<Solver<Problem>> of(List<Solver<Problem>> solvers, Problem problem) {
        return problem.features().isEmpty() && !StandInPaths.occurIn(problem)
                ? solvers
                : solvers.stream()
                        .<Solver<Problem>>map(solver -> new CompletedSolver(solver, solvers))
                        .toList();
    }

    @Override
    public Method method() {
        return solver.method();
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Set<Feature> lacking = problem.features();
        lacking.removeAll(solver.features());
        boolean needsSpeedTests = lacking.remove(Feature.SPEED_TEST);
        if (!lacking.isEmpty()) {
            return new Verdict.Declined(lacking.iterator().next().refusal());
        }
        for (int part = 0; part < problem.classCount(); part++) {
            if (problem.subscribers(part) > 0 && problem.routes(part).size() > 1) {
                return new Verdict.Declined(
                        "class '" + problem.trafficClass(part).name()
                                + "' has subscribers and several routes, which needs split: static");
            }
        }
        Verdict verdict = solver.assess(problem, options);
        if (needsSpeedTests && verdict instanceof Plan plan) {
            verdict = new AmendedPlan(plan, NEARLY_EXACT, solution -> addSpeedTests(problem, options, solution));
        }
        if (SpreadSubscribers.occurIn(problem) && verdict instanceof Plan plan) {
            verdict = new AmendedPlan(plan, 0, solution -> SpreadSubscribers.correct(problem, solution));
        }
        if (StandInPaths.occurIn(problem) && verdict instanceof Plan plan) {
            verdict = new AmendedPlan(plan, 0, solution -> StandInPaths.widenErrors(problem, solution));
        }
        return verdict;
    }

    private void addSpeedTests(Problem problem, Options options, Solution solution) {
        List<Solver<Problem>> able = all.stream()
                .filter(other -> other.features().containsAll(problem.features()))
                .toList();
        Choice choice;
        Solution tests;
        try {
            choice = new Chooser<>(able, problem, options.withMethod(Method.AUTO)).choose(Set.of());
            tests = choice.plan().solve();
        } catch (LimitException e) {
            solution.note("No method gives speed tests for this network within the budget.");
            return;
        }
        Accuracy theirs = tests.accuracy(0);
        if (theirs == null) {
            solution.note("No method gives speed tests for this network to a known accuracy.");
            return;
        }
        solution.note("The speed tests are by method " + Messages.key(choice.method()) + ".");
        solution.classes().set(Metric.SPEED_TEST_PASS, tests.classes().column(Metric.SPEED_TEST_PASS));
        if (theirs != Accuracy.EXACT) {
            solution.classes().set(Metric.SPEED_TEST_PASS_ERROR, tests.classes().column(Metric.SPEED_TEST_PASS_ERROR));
        }
        if (theirs.compareTo(Objects.requireNonNull(solution.accuracy(0))) > 0) {
            solution.answered(0, theirs);
            IntStream.range(0, problem.classCount())
                    .forEach(part -> solution.classes().add(Metric.ERROR, part, 0));
        }
    }
}
