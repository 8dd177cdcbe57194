package org.fairflow.engine.internal.sizing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.result.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Solves one case at a time, and holds it against the targets. Once {@link #assess} has seen a stable case of a network
 * of several links, any number of threads may judge its cases.
 *
 * <p>Most candidates are far from the targets, and need no accurate solve. So under {@code auto} the proven bounds are
 * asked first, unless an exact solve is quick, and then a solve with a short budget. Either decides only if it gives the same
 * verdict at both ends of its errors.
 */
final class Judge {
    /** What building and assessing a candidate takes beside the method's own time, measured on warm trees. */
    static final double SECONDS_PER_SOLVE = 2e-4;

    private static final double SECONDS_PER_CLASS = 5e-6;

    /** The budget of a quick solve. */
    private static final Duration QUICK = Duration.ofMillis(50);

    private static final double SLOW_SECONDS = 0.1;

    private final Targets targets;
    private final Options options;
    private final boolean screening;
    private final boolean bounded;
    private final int classCount;
    private final Runnable afterSolve;

    /** The plan of a stable case, which stands for them all. */
    private @Nullable Plan typical;

    Judge(Task<?> task, Targets targets, Options options, boolean screening, Runnable afterSolve) {
        this.targets = targets;
        this.options = options;
        this.screening = screening
                && options.method() == Method.AUTO
                && !targets.metrics().contains(Metric.CONGESTION);
        this.afterSolve = afterSolve;
        classCount = task.names(Scope.CLASS).size();
        bounded = task instanceof NetworkTask network
                && network.subject().singleRoutes()
                && network.model().sharing() == Sharing.BALANCED
                && network.model().speedTest().isEmpty();
    }

    boolean screens() {
        return screening;
    }

    /** Learns the cost of a solve from the first stable case. That of a lone link follows its capacity, so is learnt anew. */
    void assess(SizingCase tried) {
        boolean lone =
                tried.task() instanceof NetworkTask network && network.subject().linkCount() == 1;
        if ((lone || typical == null)
                && tried.isStable()
                && !IntStream.range(0, classCount).allMatch(tried.task()::isCutOff)) {
            try {
                typical = tried.task().choose(options, Set.of()).plan();
            } catch (LimitException e) {
                typical = null; // the solve itself says why
            }
        }
    }

    boolean isSlow() {
        return typical != null
                && typical.seconds() > SLOW_SECONDS
                && options.budget().compareTo(QUICK) > 0;
    }

    /** Returns roughly how long judging a case takes in full. */
    double seconds() {
        return SECONDS_PER_SOLVE + SECONDS_PER_CLASS * classCount + (typical == null ? 0 : typical.seconds());
    }

    /** Returns how many cases may be judged at once. */
    int threads() {
        return typical == null ? 1 : MemoryBudget.heap().threads(options.threads(), 2 * typical.bytes());
    }

    private boolean isApproximate() {
        return typical != null && typical.expectedError() > options.tolerance();
    }

    /** Returns trials that all meet their targets just if those of a full solve would. Their figures may be rough. */
    List<Trial> screened(SizingCase tried, IntPredicate counted) {
        boolean repays = screening && bounded && (isSlow() || isApproximate());
        Optional<List<Trial>> verdict =
                repays ? decided(tried, options.withMethod(Method.BOUNDS), counted) : Optional.empty();
        return verdict.orElseGet(() -> estimated(tried, counted));
    }

    /** Returns the worst trial, whose figures are rough only if a full solve is slow. */
    Trial worst(SizingCase tried, IntPredicate counted) {
        return Trial.worst(isSlow() ? screened(tried, counted) : estimated(tried, counted));
    }

    /** An exact solve can be quick for one candidate and slow for the next. Where it is quick, it is the quick solve too. */
    private List<Trial> estimated(SizingCase tried, IntPredicate counted) {
        boolean repays = screening && options.budget().compareTo(QUICK) > 0 && (isSlow() || !isApproximate());
        Optional<List<Trial>> verdict = repays ? decided(tried, options.withBudget(QUICK), counted) : Optional.empty();
        return verdict.orElseGet(() -> solved(tried, counted));
    }

    List<Trial> solved(SizingCase tried, IntPredicate counted) {
        return solve(tried, options, reading -> trials(tried, reading, counted));
    }

    /** Returns the trials of an estimate if its errors leave no doubt whether all the targets are met. */
    private Optional<List<Trial>> decided(SizingCase tried, Options quick, IntPredicate counted) {
        try {
            return solve(tried, quick, estimate -> {
                List<Trial> atWorst = trials(tried, estimate == null ? null : estimate.leaning(false), counted);
                return estimate == null || Trial.worst(atWorst).meets()
                        ? Optional.of(atWorst)
                        : Optional.of(trials(tried, estimate.leaning(true), counted))
                                .filter(atBest -> !Trial.worst(atBest).meets());
            });
        } catch (LimitException e) {
            return Optional.empty();
        }
    }

    /** A class that has no path has no target. A case with no reading is overloaded. */
    List<Trial> trials(SizingCase tried, @Nullable Reading reading, IntPredicate counted) {
        return reading == null
                ? List.of(Trial.overloaded(tried.failure()))
                : targets.judge(
                        reading,
                        targets.loneRates(tried.task()),
                        i -> counted.test(i) && !tried.task().isCutOff(i),
                        tried.failure());
    }

    private <T> T solve(SizingCase tried, Options how, Function<@Nullable Reading, T> reader) {
        List<T> read = new ArrayList<>();
        tried.task().solve(how, 0, Reading.sink((point, reading) -> read.add(reader.apply(reading))));
        afterSolve.run();
        return read.get(0);
    }

    /**
     * Returns a quick result that meets the targets with its errors to spare, if the full solve would be slow, would only
     * be another approximation, and has no budget that the user chose.
     */
    Optional<Result> quickResult(SizingCase tried) {
        if (!screening
                || !isSlow()
                || !isApproximate()
                || !options.budget().equals(Options.defaults().budget())) {
            return Optional.empty();
        }
        try {
            return Optional.of(tried.task().solve(options.withBudget(QUICK)))
                    .filter(result -> Trial.worst(
                                    trials(tried, Reading.of(result).leaning(false), trafficClass -> true))
                            .meets());
        } catch (LimitException e) {
            return Optional.empty();
        }
    }
}
