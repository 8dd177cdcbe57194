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
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.Sharing;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Workers;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.engine.internal.solve.result.Errors;
import org.fairflow.engine.internal.solve.result.WorstServed;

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

    /** From this size on, a small model of the route is tried before the network is solved again. */
    private static final int MANY_CLASSES = 1000;

    /** Several solves of a second each fit into this much memory together. */
    private static final int AMPLE_MEGABYTES = 2048;

    /** The outcome of a search, and by how much its gain leads that of any other link. */
    private record Found(Optional<String> link, double lead) {}

    /** A solve, and its counted time. */
    private record Trial(Result result, double seconds) {}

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
        if (route.isEmpty() || cost(result) - leastCost() <= LEAST_GAIN * cost(result)) {
            return Optional.empty();
        }
        Options quick = options.toleranceGiven() ? options : options.withTolerance(LEAST_GAIN / 10);
        try {
            return onRouteModel(quick).orElseGet(() -> search(quick)).link();
        } catch (LimitException | UnstableException e) {
            return Optional.empty(); // no link is known to help, and the answer itself stands
        }
    }

    /** Searches a small model of a large network, and trusts it if it is nearer the truth than the best link is to the next. */
    private Optional<Found> onRouteModel(Options options) {
        Problem problem = task.subject();
        if (problem.classCount() < MANY_CLASSES
                || !problem.singleRoutes()
                || problem.unlessSharedBy(Sharing.BALANCED).isPresent()
                || result.overall().overloaded()) {
            return Optional.empty();
        }
        NetworkTask small = new NetworkTask(RouteModel.of(problem, worst));
        Options same = options.withMethod(result.method());
        LimitingLink model = new LimitingLink(small, small.solve(same), 0);
        double mismatch = Math.abs(model.cost(model.result) - cost(result));
        return Optional.of(model.search(same)).filter(found -> found.lead() > mismatch);
    }

    private Found search(Options given) {
        boolean precise = result.accuracy().compareTo(Accuracy.CONVERGED) <= 0;
        Options options = forSolvingAgain(given, precise);
        List<Figures> route = route();
        List<Trial> first = precise ? List.of() : firstTrials(route, options);
        double now = cost(
                precise
                        ? result
                        : first.isEmpty() ? task.solve(options) : first.get(0).result());
        double unexplained = now - leastCost();
        double best = now * Math.max(LEAST_GAIN, 2 * options.tolerance());
        double second = 0;
        Optional<String> limiting = Optional.empty();
        double spent = 0;
        int tried = 0;
        while (tried < route.size() && unexplained > best && (tried < FEWEST_TRIED || spent < EFFORT.toSeconds())) {
            Figures link = route.get(tried++);
            Trial trial = tried < first.size() ? first.get(tried) : trial(doubled(link), options);
            Result doubled = trial.result();
            spent += trial.seconds();
            double gain = now - cost(doubled);
            unexplained -= Math.max(0, gain);
            second = Math.max(second, Math.min(best, gain));
            if (gain > Math.max(best, now * noise(doubled))) {
                best = gain;
                limiting = Optional.of(link.name());
            }
        }
        return new Found(limiting, best - Math.max(second, tried < route.size() ? unexplained : 0));
    }

    private Options forSolvingAgain(Options given, boolean precise) {
        if (result.method() == Method.POOLS) {
            return given.withMethod(Method.POOLS); // its work does not depend on the capacities
        }
        return precise || given.budget().compareTo(EFFORT) < 0 ? given : given.withBudget(EFFORT);
    }

    /**
     * Returns the trials with which the search starts: that of the network as it is, and then that of each first link. A
     * series takes one thread and most of its budget, so these run side by side. For another method there are none.
     */
    private List<Trial> firstTrials(List<Figures> route, Options options) {
        if (result.method() != Method.SERIES || MemoryBudget.of(options).megabytes() < AMPLE_MEGABYTES) {
            return List.of();
        }
        Trial[] trials = new Trial[1 + Math.min(FEWEST_TRIED, route.size())];
        try (Workers workers = new Workers(options.threads())) {
            workers.forEach(
                    trials.length,
                    (k, worker) -> trials[k] = trial(k == 0 ? task : doubled(route.get(k - 1)), options));
        }
        return List.of(trials);
    }

    private NetworkTask doubled(Figures link) {
        return task.withCapacities(Map.of(link.name(), 2 * link.get(Metric.CAPACITY)));
    }

    private static Trial trial(NetworkTask network, Options options) {
        double[] seconds = {0};
        Result solved = network.solve(options, plan -> seconds[0] += plan.seconds());
        return new Trial(solved, seconds[0]);
    }

    /** Returns the cost that the worst-served class would have on links without limit. */
    private double leastCost() {
        TrafficClass served = task.model().classes().get(worst);
        int lines = served.subscribers().orElse(0);
        return task.blocks()
                ? 0
                : 1 / (served.rateLimit().orElse(Double.POSITIVE_INFINITY) - (lines == 0 ? 0 : served.load() / lines));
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
