package org.fairflow.engine.internal.solve.choice;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/** Chooses the method for one subject: the one named, or under {@code auto} the most accurate within the budget. */
public record Chooser<P>(List<Solver<P>> solvers, P subject, Options options) {
    /** An exact plan this quick is taken although a tolerance was given, for asking further would cost what it saves. */
    private static final double QUICK_SECONDS = 0.02;

    /** Nobody is advised to wait longer than this, which is a day. */
    private static final double MOST_ADVISED_SECONDS = 86_400;

    /** Returns the plan to run, leaving the given methods out of an automatic choice. */
    public Choice choose(Set<Method> excluded) {
        List<Verdict> asked = new ArrayList<>();
        Choice choice = choose(excluded, asked);
        for (Verdict verdict : asked) {
            if (verdict.shortOfMemory()) {
                return comparedWithAmpleMemory(choice, excluded);
            }
        }
        return choice;
    }

    private Choice choose(Set<Method> excluded, List<Verdict> asked) {
        return options.method() == Method.AUTO ? automatic(excluded, asked) : named(options.method(), asked);
    }

    private Choice comparedWithAmpleMemory(Choice choice, Set<Method> excluded) {
        Choice ample;
        try {
            ample = new Chooser<>(solvers, subject, MemoryBudget.ample(options)).choose(excluded, new ArrayList<>());
        } catch (LimitException e) {
            return choice; // a finer plan would not fit the time
        }
        boolean same = ample.method() == choice.method()
                && ample.plan().expectedError() == choice.plan().expectedError();
        return same ? choice : choice.shortOf(ample);
    }

    private Choice automatic(Set<Method> excluded, List<Verdict> asked) {
        List<Choice> plans = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        Set<Method> passed = new HashSet<>(excluded);
        Choice exact = null;
        for (Solver<P> solver : solvers) {
            if (passed.contains(solver.method()) || (exact != null && !Solvers.mayConverge(solver.method()))) {
                continue;
            }
            Verdict verdict = solver.assess(subject, options);
            asked.add(verdict);
            if (!(verdict instanceof Plan plan)) {
                refusals.add("\n  " + Messages.key(solver.method()) + ": " + ((Verdict.Declined) verdict).reason());
                continue;
            }
            Choice choice = new Choice(solver.method(), plan);
            plans.add(choice);
            if (!plan.automatic() || !fits(choice, options)) {
                continue;
            }
            boolean quicker = exact == null || plan.seconds() < exact.plan().seconds();
            if (choice.exact() && quicker) {
                if (!options.toleranceGiven() || plan.seconds() <= QUICK_SECONDS) {
                    return choice;
                }
                exact = choice;
            } else if (options.toleranceGiven()
                    && plan.expectedError() <= options.tolerance()
                    && quicker
                    && Solvers.mayConverge(solver.method())) {
                return choice;
            }
            passed.addAll(Solvers.outdoneBy(choice, options));
        }
        if (plans.isEmpty()) {
            throw new LimitException("no method applies to this model; change what stands in the way of one:"
                    + String.join("", refusals));
        }
        return exact == null ? best(plans) : exact;
    }

    private Choice best(List<Choice> plans) {
        plans.sort(Chooser::byAccuracy);
        Choice advisable = null;
        Choice quickest = plans.get(0);
        for (Choice choice : plans) {
            if (fits(choice, options)) {
                return advisable == null ? choice : choice.outdoneBy(advisable);
            }
            boolean inReach = choice.plan().automatic() && choice.plan().seconds() <= MOST_ADVISED_SECONDS;
            advisable = advisable == null && inReach ? choice : advisable;
            quickest = choice.plan().seconds() < quickest.plan().seconds() ? choice : quickest;
        }
        Options named = options.withMethod(quickest.method());
        if (!fits(quickest, named)) {
            throw new LimitException("the quickest method, " + tooSlow(quickest, named) + "; "
                    + (quickest.plan().seconds() <= MOST_ADVISED_SECONDS ? "raise the budget" : "simplify the model"));
        }
        return quickest;
    }

    private static int byAccuracy(Choice one, Choice other) {
        int order = Boolean.compare(other.plan().automatic(), one.plan().automatic());
        order = order != 0
                ? order
                : Double.compare(one.plan().expectedError(), other.plan().expectedError());
        return order != 0
                ? order
                : Double.compare(one.plan().seconds(), other.plan().seconds());
    }

    private Choice named(Method method, List<Verdict> asked) {
        Verdict verdict = new Verdict.Declined("it is for another kind of model");
        for (Solver<P> solver : solvers) {
            if (solver.method() == method) {
                verdict = solver.assess(subject, options);
            }
        }
        asked.add(verdict);
        if (!(verdict instanceof Plan plan)) {
            throw new LimitException("method " + Messages.key(method) + " does not apply: "
                    + ((Verdict.Declined) verdict).reason() + "; " + alternative(method));
        }
        Choice choice = new Choice(method, plan);
        if (!fits(choice, options)) {
            String more =
                    ", or raise the budget" + (plan.expectedError() == options.tolerance() ? " or the tolerance" : "");
            throw new LimitException("method " + tooSlow(choice, options) + "; " + alternative(method)
                    + (plan.seconds() <= MOST_ADVISED_SECONDS ? more : ""));
        }
        return choice;
    }

    private String alternative(Method refused) {
        try {
            Chooser<P> automatic = new Chooser<>(solvers, subject, options.withMethod(Method.AUTO));
            return "use "
                    + Messages.key(automatic
                            .automatic(Set.of(refused), new ArrayList<>())
                            .method()) + " or auto";
        } catch (LimitException e) {
            return "try auto, which says what each method needs";
        }
    }

    private static boolean fits(Choice choice, Options options) {
        return choice.plan().seconds() <= Plan.budget(options);
    }

    private static String tooSlow(Choice choice, Options options) {
        return Messages.key(choice.method()) + " would take "
                + Choice.duration(choice.plan().seconds()) + ", and the budget is "
                + Choice.duration(Plan.budget(options)).replace("about ", "");
    }
}
