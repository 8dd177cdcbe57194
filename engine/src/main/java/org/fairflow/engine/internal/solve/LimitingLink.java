package org.fairflow.engine.internal.solve;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Figures;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.problem.Problem;

/**
 * Finds the link whose doubling helps the worst-served class most, by solving again with each link of its route doubled,
 * the one with least to spare first. The gains of the links add up to no more than the class now loses, so the search
 * ends as soon as what is left of that could not beat the best.
 */
public final class LimitingLink {
    /** A gain below this share of the delay, or of the blocking, is no help, and may be only rounding. */
    private static final double LEAST_GAIN = 1e-5;

    /** The counted time for which further links are tried, and the budget of a solve that would otherwise take longer. */
    private static final Duration EFFORT = Duration.ofSeconds(1);

    private static final int FEWEST_TRIED = 3;

    private final NetworkTask task;
    private final Result result;
    private final int worst;

    private LimitingLink(NetworkTask task, Result result, int worst) {
        this.task = task;
        this.result = result;
        this.worst = worst;
    }

    /** Returns the limiting link of a task that gave {@code result} under {@code options}, if any link helps. */
    public static Optional<String> of(NetworkTask task, Result result, Options options) {
        return IntStream.range(0, result.classes().size())
                .filter(i -> !task.isCutOff(i))
                .boxed()
                .min(WorstServed.order(result, task.loneRates()))
                .flatMap(worst -> new LimitingLink(task, result, worst).find(options));
    }

    private Optional<String> find(Options options) {
        List<Figures> route = route();
        if (result.classes().get(worst).overloaded()) {
            return route.stream()
                    .filter(Figures::overloaded)
                    .max(Comparator.comparingDouble(
                            link -> link.find(Metric.UTILIZATION).orElse(0)))
                    .map(Figures::name);
        }
        if (route.isEmpty()) {
            return Optional.empty();
        }
        try {
            return search(route, options.toleranceGiven() ? options : options.withTolerance(LEAST_GAIN / 10));
        } catch (LimitException | UnstableException e) {
            return Optional.empty(); // no link is known to help, and the answer itself stands
        }
    }

    private Optional<String> search(List<Figures> route, Options given) {
        boolean precise = result.accuracy().compareTo(Accuracy.CONVERGED) <= 0;
        Options options = precise || given.budget().compareTo(EFFORT) < 0 ? given : given.withBudget(EFFORT);
        double now = precise ? cost(result) : cost(task.solve(options));
        double floor = task.blocks()
                ? 0
                : 1 / task.model().classes().get(worst).rateLimit().orElse(Double.POSITIVE_INFINITY);
        double unexplained = now - floor;
        double best = now * Math.max(LEAST_GAIN, 2 * options.tolerance());
        Optional<String> limiting = Optional.empty();
        double[] spent = {0};
        for (int k = 0;
                k < route.size() && unexplained > best && (k < FEWEST_TRIED || spent[0] < EFFORT.toSeconds());
                k++) {
            Figures link = route.get(k);
            Result doubled = task.withCapacities(Map.of(link.name(), 2 * link.get(Metric.CAPACITY)))
                    .solve(options, plan -> spent[0] += plan.seconds());
            double gain = now - cost(doubled);
            unexplained -= Math.max(0, gain);
            if (gain > Math.max(best, now * noise(doubled))) {
                best = gain;
                limiting = Optional.of(link.name());
            }
        }
        return limiting;
    }

    /** Returns the links that the worst-served class may cross, the one with the least capacity to spare first. */
    private List<Figures> route() {
        Problem problem = task.subject();
        return IntStream.range(0, problem.classCount())
                .filter(part -> problem.part(part).owner() == worst)
                .mapToObj(problem::routes)
                .flatMap(List::stream)
                .flatMapToInt(route -> Arrays.stream(route.indices()))
                .distinct()
                .mapToObj(result.links()::get)
                .sorted(Comparator.comparingDouble(link ->
                        link.get(Metric.CAPACITY) - link.find(Metric.LOAD).orElse(0)))
                .toList();
    }

    /** Returns what the worst-served class suffers: its delay for a unit of size, or its blocking. */
    private double cost(Result solved) {
        double value = solved.classes().get(worst).find(task.headline()).orElse(Double.NaN);
        return task.blocks() ? value : 1 / value;
    }

    /** Returns the relative change that sampling alone could cause. */
    private double noise(Result solved) {
        Figures figures = solved.classes().get(worst);
        double error = figures.find(Errors.of(task.headline()).orElseThrow()).orElse(0);
        return solved.accuracy() == Accuracy.SIMULATED && error > 0
                ? 2 * Math.min(0.25, error / figures.get(task.headline()))
                : 0;
    }
}
