package org.fairflow.engine.internal.sizing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.core.Figures;
import org.fairflow.core.LimitException;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.Workers;
import org.fairflow.engine.internal.failure.Failure;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;

/** Tries candidates against the targets, intact and under each failure. It belongs to one search, on one thread. */
public final class Trials {
    static final IntPredicate EVERY_CLASS = trafficClass -> true;

    /** An estimate has decided a candidate otherwise than its full solve does. */
    private static final class Misjudged extends RuntimeException {}

    private final Task<?> task;
    private final Targets targets;
    private final Options options;
    private final List<Failure> failures;
    private final Runnable afterSolve;

    /** The failures in the order to try them. One that stopped a candidate moves to the front. */
    private final List<Integer> order;

    private Judge judge;

    public Trials(Model model, Goals goals, Options options, List<Failure> failures, LongConsumer progress) {
        task = Task.of(model);
        targets = new Targets(task, goals);
        this.options = options.withOverloadAllowed(false);
        this.failures = failures;
        order = new ArrayList<>(
                IntStream.range(Trial.INTACT, failures.size()).boxed().toList());
        Thread owner = Thread.currentThread();
        AtomicLong solves = new AtomicLong();
        afterSolve = () -> {
            long count = solves.incrementAndGet();
            if (Thread.currentThread().equals(owner)) {
                progress.accept(count);
            }
        };
        judge = new Judge(task, targets, this.options, true, afterSolve);
    }

    /** Runs a search, and runs it again with every candidate solved in full if an estimate has misled it. */
    public <T> T search(Supplier<T> search) {
        try {
            return search.get();
        } catch (Misjudged e) {
            judge = new Judge(task, targets, options, false, afterSolve);
            return search.get();
        }
    }

    /** Returns the model as it was given. */
    public Task<?> task() {
        return task;
    }

    public Targets targets() {
        return targets;
    }

    Options options() {
        return options;
    }

    boolean hasFailures() {
        return !failures.isEmpty();
    }

    /** Returns whether a full solve of the candidates so far is slow. */
    boolean isSlow() {
        return judge.isSlow();
    }

    /** Returns about how many candidates can be judged in so many seconds, by counted work. */
    public long affordable(double seconds) {
        return (long) (seconds / judge.seconds() / order.size());
    }

    /** Returns the network as it was given, intact and under each failure. Each case is made as it is reached. */
    public Stream<NetworkTask> givenCases() {
        return IntStream.range(Trial.INTACT, failures.size())
                .mapToObj(failure -> (NetworkTask) under(task, failure).task());
    }

    private SizingCase under(Task<?> intact, int failure) {
        return new SizingCase(
                failure == Trial.INTACT
                        ? intact
                        : ((NetworkTask) intact).failing(failures.get(failure).failed()),
                failure);
    }

    /** Does some work on the cases of a candidate, in parallel, and returns the outcomes up to the first that ends it. */
    private <T> List<T> each(Task<?> intact, Function<SizingCase, T> work, Predicate<T> ends) {
        List<T> outcomes = new ArrayList<>();
        while (outcomes.isEmpty() || (outcomes.size() < order.size() && judge.threads() == 1)) {
            SizingCase tried = under(intact, order.get(outcomes.size()));
            judge.assess(tried);
            outcomes.add(work.apply(tried));
            if (outcomes.size() == order.size() || ends.test(outcomes.get(outcomes.size() - 1))) {
                return outcomes;
            }
        }
        int first = outcomes.size();
        Map<Integer, T> later = new ConcurrentHashMap<>();
        AtomicInteger last = new AtomicInteger(order.size() - 1);
        try (Workers workers = new Workers(judge.threads())) {
            workers.forEach(order.size() - first, (k, worker) -> {
                if (first + k <= last.get()) {
                    T outcome = work.apply(under(intact, order.get(first + k)));
                    later.put(first + k, outcome);
                    last.accumulateAndGet(ends.test(outcome) ? first + k : Integer.MAX_VALUE, Math::min);
                }
            });
        }
        IntStream.rangeClosed(first, last.get()).forEach(k -> outcomes.add(Objects.requireNonNull(later.get(k))));
        return outcomes;
    }

    private <T> List<T> each(Task<?> intact, Function<SizingCase, T> work) {
        return each(intact, work, outcome -> false);
    }

    /** Returns whether the classes that are counted meet their targets in every case. */
    boolean meets(Model candidate, IntPredicate counted) {
        List<Boolean> met = each(
                Task.of(candidate),
                tried -> Trial.worst(judge.screened(tried, counted)).meets(),
                meets -> !meets);
        if (met.contains(false)) {
            order.add(0, order.remove(met.size() - 1));
        }
        return !met.contains(false);
    }

    public boolean meets(Model candidate) {
        return meets(candidate, EVERY_CLASS);
    }

    /**
     * Returns what is made of the targets that a candidate misses. Where a case misses some by far, others may be left out.
     *
     * @param reader is given each case that misses any, on any thread
     */
    public <T> List<T> misses(Model candidate, Function<SizingCase, Function<Trial, T>> reader) {
        Function<SizingCase, List<T>> read = tried -> {
            List<Trial> missed = judge.screened(tried, EVERY_CLASS).stream()
                    .filter(trial -> !trial.meets())
                    .toList();
            return missed.isEmpty()
                    ? List.of()
                    : missed.stream().map(reader.apply(tried)).distinct().toList();
        };
        return each(Task.of(candidate), read).stream().flatMap(List::stream).toList();
    }

    /** Returns the worst trial of the classes that are counted. Its strain is rough if a full solve is slow. */
    Trial worst(Model candidate, IntPredicate counted) {
        return Trial.worst(each(Task.of(candidate), tried -> judge.worst(tried, counted)));
    }

    /** Returns the significant digits that the method for a stable candidate can tell apart. */
    int digits(Model candidate) {
        double error = Task.of(candidate).choose(options, Set.of()).plan().expectedError();
        return error == 0 ? 7 : error <= 1e-5 ? 5 : 3;
    }

    /** Solves an answer as a user would, and returns it if it meets every target in every case. */
    public Finding verified(Model answer, List<String> given) {
        List<String> notes = new ArrayList<>(given);
        SizingCase intact = under(Task.of(answer), Trial.INTACT);
        judge.assess(intact);
        Optional<Result> quick = judge.quickResult(intact);
        quick.ifPresent(
                result -> notes.add(
                        "This result is from a quick method, and meets the targets with its errors to spare. A solve of the answer takes longer and is more accurate."));
        Result result = quick.orElseGet(() -> intact.task().solve(options));
        List<Trial> trials = judge.trials(intact, Reading.of(result), EVERY_CLASS);
        Set<Integer> cutting = ConcurrentHashMap.newKeySet();
        if (hasFailures()) {
            Collections.sort(order);
            trials.addAll(each(intact.task(), tried -> {
                if (tried.failure() != Trial.INTACT && cutsOff(intact, tried)) {
                    cutting.add(tried.failure());
                }
                return tried.failure() == Trial.INTACT ? Trial.UNTESTED : judge.worst(tried, EVERY_CLASS);
            }));
        }
        Trial worst = Trial.worst(trials);
        if (!worst.meets()) {
            throw judge.screens() ? new Misjudged() : unmet("at the best candidate", answer, "loosen the target");
        }
        List<String> cutOff = result.classes().stream()
                .filter(Figures::cutOff)
                .map(Figures::name)
                .toList();
        if (!cutOff.isEmpty()) {
            notes.add("No target applies to the classes that have no path: " + Messages.list(cutOff) + ".");
        }
        if (!cutting.isEmpty()) {
            notes.add("Some failures cut classes off, which no capacity mends: "
                    + Messages.list(cutting.stream()
                            .sorted()
                            .map(k -> failures.get(k).name())
                            .toList()) + ".");
        }
        SizingCase hardest = under(intact.task(), worst.failure());
        Result binding = worst.failure() == Trial.INTACT
                ? result
                : judge.quickResult(hardest).orElseGet(() -> hardest.task().solve(options));
        return new Finding(
                answer,
                result,
                Optional.of(worst.trafficClass())
                        .filter(i -> i != Trial.NO_CLASS)
                        .map(binding.classes()::get),
                Optional.of(worst.failure())
                        .filter(k -> k != Trial.INTACT)
                        .map(k -> failures.get(k).name()),
                List.copyOf(notes));
    }

    /** Returns whether a failure takes the last path of a class, other than by taking one of its ends. */
    private boolean cutsOff(SizingCase intact, SizingCase tried) {
        List<TrafficClass> classes = ((Network) task.model()).classes();
        return IntStream.range(0, classes.size())
                .anyMatch(i -> tried.task().isCutOff(i)
                        && !intact.task().isCutOff(i)
                        && !failures.get(tried.failure()).takesAnEndOf(classes.get(i)));
    }

    /** Says how a candidate misses its targets, and what holds the class back. */
    public LimitException unmet(String circumstance, Model candidate, String fix) {
        return unmet(circumstance, candidate, EVERY_CLASS, fix);
    }

    LimitException unmet(String circumstance, Model candidate, IntPredicate counted, String fix) {
        Task<?> intact = Task.of(candidate);
        Collections.sort(order);
        Trial trial = Trial.worst(each(intact, tried -> Trial.worst(judge.solved(tried, counted))));
        if (trial.meets() && judge.screens()) {
            throw new Misjudged();
        }
        String failed = trial.failure() == Trial.INTACT
                ? ""
                : " and with '" + failures.get(trial.failure()).name() + "' failed";
        Task<?> missing = under(intact, trial.failure()).task();
        return new LimitException(
                "the target cannot be met: " + circumstance + failed + ", " + targets.miss(missing, trial) + "; "
                        + (Targets.isOwnLines(missing, trial)
                                ? "raise their rate limit, lower their usage, or loosen the target"
                                : fix));
    }
}
