package org.fairflow.engine.internal.sizing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.Sharing;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.engine.internal.failure.Failure;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.PointSink;
import org.fairflow.engine.internal.solve.Readout;
import org.fairflow.engine.internal.solve.Scope;
import org.fairflow.engine.internal.solve.Task;
import org.jspecify.annotations.Nullable;

/**
 * Solves candidates, intact and under each failure, and judges them against the targets. It belongs to one search.
 *
 * <p>Most candidates are far from the targets, and need no accurate solve. So under {@code auto} the proven bounds are
 * asked first, and then, if a full solve is slow, a solve with a short budget. Either decides only if it gives the same
 * verdict at both ends of its errors.
 */
public final class Trials {
    static final IntPredicate EVERY_CLASS = trafficClass -> true;

    /** The budget of a quick solve. One is tried where the full solve takes over twice as long. */
    private static final Duration QUICK = Duration.ofMillis(50);

    /** What building and assessing a candidate takes for each class, beside the method's own time. */
    private static final double SECONDS_PER_CLASS = 5e-6;

    static final double SECONDS_PER_SOLVE = 2e-4;

    /** A candidate under one failure, or under {@link Trial#INTACT}. */
    public record Case(Task<?> task, int failure) {}

    /** A screened answer did not hold when it was solved in full. */
    private static final class Misjudged extends RuntimeException {}

    private final Task<?> task;
    private final Targets targets;
    private final Options options;
    private final List<Failure> failures;
    private final LongConsumer progress;

    /** The failures in the order to try them. One that stopped a candidate moves to the front. */
    private final List<Integer> order;

    private boolean screening;
    private boolean bounded;
    private long solves;

    /** The time of a full solve of a stable candidate, and whether that was only approximate. */
    private double seconds = Double.NaN;

    private boolean approximate;

    public Trials(Model model, Goals goals, Options options, List<Failure> failures, LongConsumer progress) {
        task = Task.of(model);
        targets = new Targets(task, goals);
        this.options = options.withOverloadAllowed(false);
        this.failures = failures;
        this.progress = progress;
        order = new ArrayList<>(
                IntStream.range(Trial.INTACT, failures.size()).boxed().toList());
        screening = options.method() == Method.AUTO && !goals.has(Metric.CONGESTION);
        bounded = task instanceof NetworkTask network
                && network.subject().singleRoutes()
                && network.model().sharing() == Sharing.BALANCED
                && network.model().speedTest().isEmpty();
    }

    /** Runs a search, and runs it again with every candidate solved in full if an estimate has misled it. */
    public <T> T search(Supplier<T> search) {
        try {
            return search.get();
        } catch (Misjudged e) {
            screening = false;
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

    /** Returns a candidate intact and under each failure. Each case is made as it is reached. */
    public Iterable<Case> cases(Model candidate) {
        Task<?> intact = Task.of(candidate);
        List<Integer> present = List.copyOf(order);
        return () -> present.stream().map(failure -> under(intact, failure)).iterator();
    }

    private Case under(Task<?> intact, int failure) {
        return new Case(
                failure == Trial.INTACT
                        ? intact
                        : ((NetworkTask) intact).failing(failures.get(failure).failed()),
                failure);
    }

    /** Returns whether the classes that are counted meet their targets in every case. */
    public boolean meets(Model candidate, IntPredicate counted) {
        for (Case tried : cases(candidate)) {
            if (!Trial.worst(screened(tried, counted)).meets()) {
                order.remove(Integer.valueOf(tried.failure()));
                order.add(0, tried.failure());
                return false;
            }
        }
        return true;
    }

    public boolean meets(Model candidate) {
        return meets(candidate, EVERY_CLASS);
    }

    /** Returns the targets that a case misses, or where it misses some by far, at least those. */
    public List<Trial> misses(Case tried) {
        return screened(tried, EVERY_CLASS).stream()
                .filter(trial -> !trial.meets())
                .toList();
    }

    /** Returns the worst trial of the classes that are counted. Its strain is rough if a full solve is slow. */
    Trial worst(Model candidate, IntPredicate counted) {
        List<Trial> worst = new ArrayList<>();
        for (Case tried : cases(candidate)) {
            worst.add(Trial.worst(isSlow(tried) ? screened(tried, counted) : solved(tried, counted)));
        }
        return Trial.worst(worst);
    }

    private List<Trial> screened(Case tried, IntPredicate counted) {
        Optional<List<Trial>> verdict = Optional.empty();
        if (screening && bounded) {
            verdict = decided(tried, options.withMethod(Method.BOUNDS), counted);
        }
        if (screening && verdict.isEmpty() && isSlow(tried)) {
            verdict = decided(tried, options.withBudget(QUICK), counted);
        }
        return verdict.orElseGet(() -> solved(tried, counted));
    }

    private Optional<List<Trial>> decided(Case tried, Options quick, IntPredicate counted) {
        try {
            return solve(tried, quick, reading -> decided(tried, reading, counted));
        } catch (LimitException e) {
            bounded &= quick.method() != Method.BOUNDS;
            return Optional.empty();
        }
    }

    /** Returns the trials of an estimate if its errors leave no doubt whether all the targets are met. */
    private Optional<List<Trial>> decided(Case tried, @Nullable Reading estimate, IntPredicate counted) {
        if (estimate == null) {
            return Optional.of(judge(tried, null, counted));
        }
        List<Trial> atWorst = judge(tried, estimate.leaning(false), counted);
        return Trial.worst(atWorst).meets()
                ? Optional.of(atWorst)
                : Optional.of(judge(tried, estimate.leaning(true), counted))
                        .filter(atBest -> !Trial.worst(atBest).meets());
    }

    private List<Trial> solved(Case tried, IntPredicate counted) {
        return solve(tried, options, reading -> judge(tried, reading, counted));
    }

    /** A class that has no path has no target. A case with no reading is overloaded. */
    private List<Trial> judge(Case tried, @Nullable Reading reading, IntPredicate counted) {
        return reading == null
                ? List.of(Trial.overloaded(tried.failure()))
                : targets.judge(
                        reading,
                        targets.loneRates(tried.task()),
                        i -> counted.test(i) && !tried.task().isCutOff(i),
                        tried.failure());
    }

    private <T> T solve(Case tried, Options how, Function<@Nullable Reading, T> reader) {
        List<T> read = new ArrayList<>();
        tried.task().solve(how, 0, sink((point, reading) -> read.add(reader.apply(reading))));
        progress.accept(++solves);
        return read.get(0);
    }

    /** Returns a sink that hands on each point's reading, or null for a point that is overloaded. */
    static PointSink sink(BiConsumer<Integer, @Nullable Reading> reader) {
        return new PointSink() {
            @Override
            public void solved(int index, Method method, Accuracy accuracy, Readout readout) {
                reader.accept(index, readout::value);
            }

            @Override
            public void unstable(int index) {
                reader.accept(index, null);
            }

            @Override
            public void failed(int index, FairflowException cause) {
                throw cause;
            }
        };
    }

    /** Returns whether the last candidate that was assessed is slow to solve in full. */
    boolean isSlow() {
        return seconds > 2e-3 * (double) QUICK.toMillis() && options.budget().compareTo(QUICK) > 0;
    }

    private boolean isSlow(Case tried) {
        Task<?> candidate = tried.task();
        // The time of a lone link follows its capacity, and assessing it is cheap.
        boolean lone =
                candidate instanceof NetworkTask network && network.subject().linkCount() == 1;
        if ((lone || Double.isNaN(seconds)) && isStable(candidate)) {
            try {
                Plan plan = candidate.choose(options, Set.of()).plan();
                seconds = plan.seconds();
                approximate = plan.expectedError() > options.tolerance();
            } catch (LimitException e) {
                return false; // the solve itself says why
            }
        }
        return isSlow();
    }

    private static boolean isStable(Task<?> candidate) {
        return candidate.isStableAt(candidate.utilization())
                && !(candidate instanceof NetworkTask network
                        && !network.linesHold(network.subject().loads(), 0));
    }

    /** Returns about how many candidates can be judged in so many seconds, by counted work. */
    public long affordable(double time) {
        double each = SECONDS_PER_SOLVE
                + SECONDS_PER_CLASS * task.names(Scope.CLASS).size()
                + (Double.isNaN(seconds) ? 0 : seconds);
        return (long) (time / each / order.size());
    }

    /** Returns the significant digits that the method for a stable candidate can tell apart. */
    int digits(Model candidate) {
        double error = Task.of(candidate).choose(options, Set.of()).plan().expectedError();
        return error == 0 ? 7 : error <= 1e-5 ? 5 : 3;
    }

    /** Solves an answer as a user would, and returns it if it meets every target in every case. */
    public Finding verified(Model answer, List<String> given) {
        List<String> notes = new ArrayList<>(given);
        Case intact = under(Task.of(answer), Trial.INTACT);
        Optional<Result> quick = quickResult(intact);
        quick.ifPresent(
                result -> notes.add(
                        "This result is from a quick method, and meets the targets with its errors to spare. A solve of the answer takes longer and is more accurate."));
        Result result = quick.orElseGet(() -> intact.task().solve(options));
        List<Trial> trials = judge(intact, Reading.of(result), EVERY_CLASS);
        Set<String> cutting = new LinkedHashSet<>();
        for (int failure = 0; failure < failures.size(); failure++) {
            Case tried = under(intact.task(), failure);
            trials.add(Trial.worst(isSlow(tried) ? screened(tried, EVERY_CLASS) : solved(tried, EVERY_CLASS)));
            if (cutsOff(intact, tried)) {
                cutting.add(failures.get(failure).name());
            }
        }
        Trial worst = Trial.worst(trials);
        if (!worst.meets()) {
            throw screening ? new Misjudged() : unmet("at the best candidate", answer, "loosen the target");
        }
        if (!cutOff(intact).isEmpty()) {
            notes.add("No target applies to the classes that have no path: " + Messages.list(cutOff(intact)) + ".");
        }
        if (!cutting.isEmpty()) {
            notes.add("Some failures cut classes off, which no capacity mends: " + Messages.list(cutting) + ".");
        }
        Case hardest = under(intact.task(), worst.failure());
        Result binding = worst.failure() == Trial.INTACT
                ? result
                : quickResult(hardest).orElseGet(() -> hardest.task().solve(options));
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

    /** A slow approximation is not worth its time if a quick one leaves no doubt, unless its budget was asked for. */
    private Optional<Result> quickResult(Case tried) {
        if (!screening
                || !isSlow(tried)
                || !approximate
                || !options.budget().equals(Options.defaults().budget())) {
            return Optional.empty();
        }
        try {
            return Optional.of(tried.task().solve(options.withBudget(QUICK)))
                    .filter(result -> Trial.worst(
                                    judge(tried, Reading.of(result).leaning(false), EVERY_CLASS))
                            .meets());
        } catch (LimitException e) {
            return Optional.empty();
        }
    }

    /** Returns whether a failure takes the last path of a class, other than by taking one of its ends. */
    private boolean cutsOff(Case intact, Case tried) {
        List<TrafficClass> classes = ((Network) task.model()).classes();
        return IntStream.range(0, classes.size())
                .anyMatch(i -> tried.task().isCutOff(i)
                        && !intact.task().isCutOff(i)
                        && !failures.get(tried.failure()).takesAnEndOf(classes.get(i)));
    }

    private List<String> cutOff(Case tried) {
        return IntStream.range(0, task.names(Scope.CLASS).size())
                .filter(tried.task()::isCutOff)
                .mapToObj(targets::className)
                .toList();
    }

    /** Says how a candidate misses its targets, and what holds the class back. */
    public LimitException unmet(String circumstance, Model candidate, String fix) {
        return unmet(circumstance, candidate, EVERY_CLASS, fix);
    }

    LimitException unmet(String circumstance, Model candidate, IntPredicate counted, String fix) {
        List<Trial> worst = new ArrayList<>();
        cases(candidate).forEach(tried -> worst.add(Trial.worst(solved(tried, counted))));
        Trial trial = Trial.worst(worst);
        if (trial.meets() && screening) {
            throw new Misjudged();
        }
        String failed = trial.failure() == Trial.INTACT
                ? ""
                : " and with '" + failures.get(trial.failure()).name() + "' failed";
        return new LimitException("the target cannot be met: " + circumstance + failed + ", "
                + targets.miss(under(Task.of(candidate), trial.failure()).task(), trial) + "; " + fix);
    }
}
