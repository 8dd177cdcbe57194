package org.fairflow.engine.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairflow.core.FairflowException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.choice.VariantSolver;
import org.fairflow.engine.internal.solve.choice.Variants;

/** Solves models by several methods and times each once it is warm. One thread at a time uses a referee. */
public final class Referee {
    /** A method runs this long before its first time is taken, so that the JVM has compiled it. */
    private static final double WARM_UP_SECONDS = 0.2;

    /** A first solve also loads the method's classes, and is repeated unless it takes longer than this. */
    private static final double LONG_SECONDS = 1;

    /** After that, a quick solve is repeated for about this long, and the least time counts. */
    private static final double TIMING_SECONDS = 0.005;

    private static final Pattern WITH_ORDER = Pattern.compile("(.+):(\\d{1,4})");

    private final Options options;
    private final Map<String, Options> named = new LinkedHashMap<>();
    private final Set<String> warm = new HashSet<>();

    /**
     * Prepares to compare methods and solver variants, or with no names all that there are. A name such as {@code
     * series:3} gives an order. Each has the budget of the options, which is by default that of {@code auto}.
     */
    public Referee(List<String> names, Options options) {
        this.options = options.withMethod(Method.AUTO);
        for (String name : names) {
            Matcher order = WITH_ORDER.matcher(name.strip());
            Options own = order.matches()
                    ? byName(order.group(1)).withOrder(Integer.parseInt(order.group(2)))
                    : byName(name.strip());
            named.put(
                    own.variant().orElse(Messages.key(own.method())) + (order.matches() ? ":" + order.group(2) : ""),
                    own);
        }
    }

    private Options byName(String name) {
        return Variants.choose(options.withBudget(options.budget()), name);
    }

    /** Returns the methods that take part in a contest on a model, but for the choice of {@code auto}. */
    public List<String> field(Task<?> task) {
        return named.isEmpty()
                ? Stream.concat(task.methods().stream().map(Messages::key), Variants.names().stream())
                        .toList()
                : names();
    }

    /** Returns the methods that were asked for, as results name them. */
    public List<String> names() {
        return List.copyOf(named.keySet());
    }

    /**
     * Solves a model by each method, and puts the result of least stated error first. The choice of {@code auto} takes
     * part even if it was not asked for, so that there is a sound reference.
     *
     * @throws FairflowException if the model is unstable, or nothing solves it
     */
    public Contest contest(Model model) {
        Task<?> task = Task.of(model);
        task.checkStable();
        if (task instanceof NetworkTask network && network.subject().classCount() == 0) {
            throw new LimitException("every class is cut off, so there is nothing to solve; fail less");
        }
        Map<String, Options> field = new LinkedHashMap<>();
        field(task).forEach(name -> field.put(name, named.containsKey(name) ? named.get(name) : byName(name)));
        Optional<String> automatic = automatic(task);
        automatic.ifPresent(name -> field.putIfAbsent(name, byName(name)));
        List<Attempt> attempts = new ArrayList<>();
        Map<String, Contest.Refusal> refusals = new LinkedHashMap<>();
        field.forEach((name, own) -> {
            try {
                attempts.add(attempt(name, model, own));
            } catch (LimitException | UnstableException e) {
                String reason = String.valueOf(e.getMessage());
                refusals.put(
                        name,
                        new Contest.Refusal(
                                reason,
                                own.variant().isPresent() && model instanceof Network && !VariantSolver.declined(e)));
            }
        });
        if (attempts.isEmpty() || automatic.filter(refusals::containsKey).isPresent()) {
            // Under auto a method may stop short of the tolerance or pass the budget, where by name it is refused.
            Attempt fallback = attempt(automatic.orElse(Messages.key(Method.AUTO)), model, options);
            String name = fallback.result().methodName();
            if (attempts.stream().noneMatch(each -> each.name().equals(name))) {
                attempts.add(new Attempt(name, fallback.result(), fallback.metric(), fallback.seconds()));
                refusals.remove(name);
            }
        }
        attempts.sort(
                Comparator.comparing((Attempt each) -> !each.isSettled()).thenComparingDouble(Attempt::statedError));
        return new Contest(attempts, refusals);
    }

    /**
     * Solves each of some named models as the options say, and leaves out those that are unstable or out of reach.
     *
     * @throws FairflowException if that leaves none
     */
    public static Contest ofPolicies(Map<String, Model> models, Options options) {
        Referee referee = new Referee(List.of(), options);
        List<Attempt> attempts = new ArrayList<>();
        Map<String, Contest.Refusal> refusals = new LinkedHashMap<>();
        List<FairflowException> causes = new ArrayList<>();
        models.forEach((name, model) -> {
            try {
                attempts.add(referee.attempt(name, model, options));
            } catch (LimitException | UnstableException e) {
                causes.add(e);
                refusals.put(name, new Contest.Refusal(String.valueOf(e.getMessage()), false));
            }
        });
        if (attempts.isEmpty()) {
            throw causes.get(0);
        }
        return new Contest(attempts, refusals);
    }

    private Optional<String> automatic(Task<?> task) {
        try {
            return Optional.of(Messages.key(task.choose(options, Set.of()).method()));
        } catch (LimitException e) {
            return Optional.empty(); // a solver variant may still answer
        }
    }

    /** Each run of a method gets a fresh task, which has kept nothing from the run before. A variant is looked up only once. */
    private Attempt attempt(String name, Model model, Options own) {

        double allowed = warm.contains(name) ? TIMING_SECONDS : WARM_UP_SECONDS;
        double least = Double.POSITIVE_INFINITY;
        Task<?> first = Task.of(model);
        own.variant().ifPresent(variant -> first.choose(own, Set.of()));
        long begun = System.nanoTime();
        for (boolean repeated = false; ; repeated = true) {
            Task<?> task = !repeated || own.variant().isPresent() ? first : Task.of(model);
            long start = System.nanoTime();
            Result result = task.solve(own);
            double seconds = Math.max(1, System.nanoTime() - start) / 1e9;
            least = Math.min(least, seconds);
            double spent = (System.nanoTime() - begun) / 1e9;
            if (spent >= allowed && (repeated || warm.contains(name) || seconds > LONG_SECONDS)) {
                warm.add(name);
                return new Attempt(name, result, task.headline(), least);
            }
        }
    }
}
