package org.fairflow.engine.internal.failure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Figures;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Workers;
import org.fairflow.engine.FailureStudy;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.result.WorstServed;

/**
 * Solves failures in parallel and keeps the worst of each, so that memory does not grow with failures times classes.
 * Only the classes that a failure hits are routed again, and a failure that hits none is not solved again.
 */
public final class FailureSolver {
    /** What a thread needs for each class of the problem, for its routes, plan and result. */
    private static final double BYTES_PER_PART = 2000;

    private record Summary(
            String name,
            List<String> failed,
            double utilization,
            Optional<Figures> worstClass,
            double service,
            long unserved,
            List<String> overloaded,
            List<String> cutOff,
            String methodName,
            Accuracy accuracy)
            implements FailureStudy.Outcome {}

    private record Findings(
            Result intact, List<Outcome> failures, List<Worst> links, List<Worst> classes, Accuracy accuracy)
            implements FailureStudy {}

    private final NetworkTask task;
    private final List<Failure> failures;
    private final Options options;
    private final double[] loneRates;
    private final WorstCases links;
    private final WorstCases classes;

    public FailureSolver(Network network, List<Failure> failures, Options options) {
        task = new NetworkTask(network);
        this.failures = failures;
        this.options = options.withOverloadAllowed(true);
        loneRates = task.loneRates();
        links = new WorstCases(network.links().size());
        classes = new WorstCases(network.classes().size());
    }

    /** Tells {@code progress} how many failures are done, from one thread at a time. */
    public FailureStudy solve(LongConsumer progress) {
        Result intact = task.solve(options);
        Summary[] summaries = new Summary[failures.size()];
        long[] done = {0};
        try (Workers workers = new Workers(MemoryBudget.heap()
                .threads(options.threads(), BYTES_PER_PART * task.subject().classCount()))) {
            workers.forEach(summaries.length, (index, worker) -> {
                summaries[index] = summarize(index, solve(failures.get(index), intact));
                synchronized (done) {
                    progress.accept(++done[0]);
                }
            });
        }
        Arrays.sort(
                summaries,
                Comparator.comparingDouble(Summary::service)
                        .thenComparingLong(summary -> -summary.unserved())
                        .thenComparingDouble(summary -> -summary.utilization()));
        Accuracy accuracy = Arrays.stream(summaries)
                .map(Summary::accuracy)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return new Findings(intact, List.of(summaries), links.all(), classes.all(), accuracy);
    }

    private Result solve(Failure failure, Result intact) {
        NetworkTask after = task.failing(failure.failed());
        try {
            return after.subject().hasTheRoutesOf(task.subject()) ? intact : after.solve(options.withThreads(1));
        } catch (LimitException e) {
            throw new LimitException("with '" + failure.name() + "' failed, " + e.getMessage());
        }
    }

    private Summary summarize(int index, Result result) {
        Failure failure = failures.get(index);
        List<Figures> served = result.classes();
        double[] harms = new double[served.size()];
        Arrays.setAll(
                harms,
                i -> failure.takesAnEndOf(task.model().classes().get(i))
                        ? Double.NaN
                        : -WorstServed.service(served.get(i), loneRates[i]));
        classes.offer(failure, index, served, harms);
        links.offer(
                failure,
                index,
                result.links(),
                result.links().stream()
                        .mapToDouble(link -> link.find(Metric.UTILIZATION).orElse(Double.NaN))
                        .toArray());
        Optional<Integer> worst = IntStream.range(0, harms.length)
                .filter(i -> !Double.isNaN(harms[i]))
                .boxed()
                .min(WorstServed.order(result, loneRates));
        return new Summary(
                failure.name(),
                failure.failed(),
                result.overall().find(Metric.UTILIZATION).orElse(0),
                worst.map(i -> KeptFigures.of(served.get(i))),
                worst.map(i -> -harms[i]).orElse(Double.POSITIVE_INFINITY),
                served.stream()
                        .filter(item -> item.cutOff() || item.overloaded())
                        .count(),
                names(result.links(), Figures::overloaded),
                names(served, Figures::cutOff),
                result.methodName(),
                result.accuracy());
    }

    private static List<String> names(List<Figures> items, Predicate<Figures> wanted) {
        return items.stream().filter(wanted).map(Figures::name).toList();
    }
}
