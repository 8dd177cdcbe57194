package org.fairflow.engine.internal.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/** Chooses the method for one subject: the one named, or under {@code auto} the most accurate within the budget. */
record Chooser<P>(List<Solver<P>> solvers, P subject, Options options) {
    /** Returns the plan to run, leaving the given methods out of an automatic choice. */
    Choice choose(Set<Method> excluded) {
        return options.method() == Method.AUTO ? automatic(excluded) : named(options.method());
    }

    private Choice automatic(Set<Method> excluded) {
        List<Choice> plans = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        for (Solver<P> solver : solvers) {
            if (excluded.contains(solver.method())) {
                continue;
            }
            Verdict verdict = solver.assess(subject, options);
            if (verdict instanceof Plan plan) {
                Choice choice = new Choice(solver.method(), plan, Optional.empty());
                if (choice.exact() && plan.automatic() && fits(choice, options)) {
                    return choice;
                }
                plans.add(choice);
            } else {
                refusals.add("\n  " + Messages.key(solver.method()) + ": " + ((Verdict.Declined) verdict).reason());
            }
        }
        if (plans.isEmpty()) {
            throw new LimitException("no method applies to this model; change what stands in the way of one:"
                    + String.join("", refusals));
        }
        return best(plans);
    }

    private Choice best(List<Choice> plans) {
        plans.sort(Comparator.comparing((Choice choice) -> !choice.plan().automatic())
                .thenComparingDouble(choice -> choice.plan().expectedError())
                .thenComparingDouble(choice -> choice.plan().seconds()));
        Choice finest = plans.get(0);
        for (Choice choice : plans) {
            if (fits(choice, options)) {
                return choice.plan().expectedError() <= finest.plan().expectedError()
                        ? choice
                        : new Choice(choice.method(), choice.plan(), Optional.of(advice(finest)));
            }
        }
        Choice quickest = plans.stream()
                .min(Comparator.comparingDouble(choice -> choice.plan().seconds()))
                .orElseThrow();
        Options named = options.withMethod(quickest.method());
        if (!fits(quickest, named)) {
            throw new LimitException("the quickest method, " + tooSlow(quickest, named) + "; raise the budget");
        }
        return quickest;
    }

    private static String advice(Choice finest) {
        return "Method " + Messages.key(finest.method()) + " would be more accurate, in about "
                + duration(finest.plan().seconds()) + "; raise the budget to use it.";
    }

    private Choice named(Method method) {
        Verdict verdict = new Verdict.Declined("it is for another kind of model");
        for (Solver<P> solver : solvers) {
            if (solver.method() == method) {
                verdict = solver.assess(subject, options);
            }
        }
        if (!(verdict instanceof Plan plan)) {
            throw new LimitException("method " + Messages.key(method) + " does not apply: "
                    + ((Verdict.Declined) verdict).reason() + "; " + alternative(method));
        }
        Choice choice = new Choice(method, plan, Optional.empty());
        if (!fits(choice, options)) {
            throw new LimitException(
                    "method " + tooSlow(choice, options) + "; " + alternative(method) + ", or raise the budget"
                            + (plan.expectedError() == options.tolerance() ? " or the tolerance" : ""));
        }
        return choice;
    }

    private String alternative(Method refused) {
        try {
            Chooser<P> automatic = new Chooser<>(solvers, subject, options.withMethod(Method.AUTO));
            return "use " + Messages.key(automatic.automatic(Set.of(refused)).method()) + " or auto";
        } catch (LimitException e) {
            return "try auto, which says what each method needs";
        }
    }

    private static boolean fits(Choice choice, Options options) {
        return choice.plan().seconds() <= Plan.budget(options);
    }

    private static String tooSlow(Choice choice, Options options) {
        return Messages.key(choice.method()) + " would take about "
                + duration(choice.plan().seconds()) + ", and the budget is " + duration(Plan.budget(options));
    }

    private static String duration(double seconds) {
        if (seconds < 600) {
            return Messages.number(seconds, seconds < 100 ? 2 : 3) + " s";
        }
        if (seconds < 2e5) {
            return seconds < 7200
                    ? Messages.number(seconds / 60, 2) + " min"
                    : Messages.number(seconds / 3600, 2) + " h";
        }
        return seconds < 1e300 ? Messages.number(seconds / 86_400, 2) + " days" : "for ever";
    }
}
