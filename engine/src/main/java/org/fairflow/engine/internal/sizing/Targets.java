package org.fairflow.engine.internal.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.engine.internal.text.Wildcard;

/** The target of each class of one model, and how a solved candidate fares against them. */
public final class Targets {
    private final Task<?> task;
    private final Goals goals;
    private final List<String> classes;

    /** For each kind of target on a class, the least value asked of each class, or 0. */
    private final double[] rates;

    private final double[] shares;
    private final double[] passes;
    private final double congestion;
    private final double blocking;

    Targets(Task<?> task, Goals goals) {
        this.task = task;
        this.goals = goals;
        classes = task.names(Scope.CLASS);
        checkFit();
        rates = least(Goals.Kind.RATE, "min-throughput");
        shares = least(Goals.Kind.SHARE, "min-throughput");
        passes = least(Goals.Kind.SPEED_TEST, "min-speed-test");
        congestion = most(Goals.Kind.CONGESTION);
        blocking = most(Goals.Kind.BLOCKING);
        if (task.model() instanceof Network network) {
            checkRateLimits(network);
        }
    }

    private void checkFit() {
        if (goals.all().isEmpty()) {
            throw new InvalidInputException(
                    "sizing needs a target; give Sizing.minThroughput(), Sizing.minSpeedTest(), Sizing.maxCongestion() or Sizing.maxBlocking()");
        }
        if (task.blocks() && goals.all().stream().anyMatch(goal -> goal.metric() != Metric.BLOCKING)) {
            throw new InvalidInputException(
                    "this model refuses flows in place of slowing them; size it by Sizing.maxBlocking()");
        }
        if (!task.blocks() && goals.has(Metric.BLOCKING)) {
            throw new InvalidInputException(
                    "this model slows flows and refuses none; size it by Sizing.minThroughput(), or set sharing: loss");
        }
        if (goals.has(Metric.CONGESTION) && !task.metrics(Scope.LINK).contains(Metric.CONGESTION)) {
            throw new LimitException("congestion is defined for a lone link only; size by Sizing.minThroughput()");
        }
        if (goals.has(Metric.SPEED_TEST_PASS) && !task.metrics(Scope.CLASS).contains(Metric.SPEED_TEST_PASS)) {
            throw new InvalidInputException(
                    "the network has no speed test to pass; give it one, such as 'speed_test: 80%', a share of each class's rate");
        }
        if (goals.all().stream().anyMatch(goal -> goal.kind() == Goals.Kind.SHARE) && !(task instanceof NetworkTask)) {
            throw new LimitException("a share of the lone rate applies to networks only; give the target as a rate");
        }
    }

    /** Of the targets on one metric, a class takes those that name it, or else those that match it, or else the rest. */
    private double[] least(Goals.Kind kind, String path) {
        Map<String, Integer> closest = new HashMap<>();
        Map<String, Double> values = new HashMap<>();
        List<Goals.Goal> related = goals.all().stream()
                .filter(goal -> goal.metric() == kind.metric())
                .sorted(Comparator.comparingInt(this::vagueness))
                .toList();
        for (Goals.Goal goal : related) {
            int vagueness = vagueness(goal);
            for (String name : goal.classes().isEmpty() ? classes : select(path, goal.classes())) {
                if (closest.computeIfAbsent(name, unused -> vagueness) == vagueness && goal.kind() == kind) {
                    values.merge(name, goal.value(), Math::max);
                }
            }
        }
        return classes.stream()
                .mapToDouble(name -> values.getOrDefault(name, 0.0))
                .toArray();
    }

    private int vagueness(Goals.Goal goal) {
        return goal.classes().isEmpty() ? 2 : goal.classes().contains("*") && !classes.contains(goal.classes()) ? 1 : 0;
    }

    /** Returns the classes that a name or a wildcard stands for. */
    List<String> select(String path, String pattern) {
        List<String> found = Wildcard.matching(pattern, classes);
        if (found.isEmpty()) {
            throw new InvalidInputException(path, Wildcard.unmatched("class", pattern, classes));
        }
        return found;
    }

    private double most(Goals.Kind kind) {
        return goals.all().stream()
                .filter(goal -> goal.kind() == kind)
                .mapToDouble(Goals.Goal::value)
                .min()
                .orElse(0);
    }

    private void checkRateLimits(Network network) {
        for (int i = 0; i < rates.length; i++) {
            double limit = network.classes().get(i).rateLimit().orElse(Double.POSITIVE_INFINITY);
            if (rates[i] >= limit) {
                throw new LimitException(
                        "no capacity gives class '" + classes.get(i) + "' a throughput of " + rate(rates[i])
                                + ": it stays below its rate limit of " + rate(limit)
                                + "; give that class a target of its own, or give the target as a percentage");
            }
        }
    }

    /** Returns the metrics that the targets are on. */
    Set<Metric> metrics() {
        return goals.all().stream()
                .map(Goals.Goal::metric)
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Metric.class)));
    }

    /** Returns the throughput that a class with the given lone rate must get, or 0. */
    public double throughput(int trafficClass, double loneRate) {
        return shares[trafficClass] == 0
                ? rates[trafficClass]
                : Math.max(rates[trafficClass], shares[trafficClass] * loneRate);
    }

    /** Returns the lone rates of a candidate if a target depends on them, and otherwise zeros. */
    double[] loneRates(Task<?> candidate) {
        return candidate instanceof NetworkTask network && Arrays.stream(shares).anyMatch(share -> share > 0)
                ? network.loneRates()
                : new double[shares.length];
    }

    /** Returns a trial for each target of the classes that are counted, after one for the congestion if it has one. */
    List<Trial> judge(Reading reading, double[] loneRates, IntPredicate counted, int failure) {
        List<Trial> trials = new ArrayList<>();
        if (congestion > 0) {
            trials.add(trial(reading, Metric.CONGESTION, Trial.NO_CLASS, congestion, failure));
        }
        for (int i = 0; i < rates.length; i++) {
            if (!counted.test(i)) {
                continue;
            }
            double wanted = task.blocks() ? blocking : throughput(i, loneRates[i]);
            if (wanted > 0) {
                trials.add(trial(reading, task.headline(), i, wanted, failure));
            }
            if (passes[i] > 0) {
                trials.add(trial(reading, Metric.SPEED_TEST_PASS, i, passes[i], failure));
            }
        }
        return trials;
    }

    private static Trial trial(Reading reading, Metric metric, int trafficClass, double wanted, int failure) {
        double got = trafficClass == Trial.NO_CLASS
                ? reading.value(Scope.LINK, metric, 0)
                : reading.value(Scope.CLASS, metric, trafficClass);
        if (Double.isNaN(got)) {
            throw new LimitException("the method that applies here gives no " + Messages.key(metric)
                    + "; size by Sizing.minThroughput()");
        }
        boolean atMost = metric == Metric.CONGESTION || metric == Metric.BLOCKING;
        return new Trial(atMost ? got / wanted : wanted / got, trafficClass, metric, got, wanted, failure);
    }

    String className(int trafficClass) {
        return classes.get(trafficClass);
    }

    /** Says how a candidate misses a target, and what holds the class back. */
    String miss(Task<?> candidate, Trial trial) {
        if (trial.isOverloaded()) {
            return candidate instanceof NetworkTask network ? overload(network, trial) : "the load is too high";
        }
        String got = Messages.number(trial.got(), 4);
        if (trial.trafficClass() == Trial.NO_CLASS) {
            return "the congestion is " + got
                    + (candidate instanceof NetworkTask network ? " on " + network.bottleneck() : "");
        }
        String how = switch (trial.metric()) {
            case BLOCKING -> "is blocked with probability " + got;
            case SPEED_TEST_PASS ->
                "passes its speed test with probability " + got + " of the " + Messages.number(trial.wanted())
                        + " asked";
            default -> "gets " + rate(trial.got()) + " of the " + rate(trial.wanted()) + " asked";
        };
        String obstacle = candidate instanceof NetworkTask network ? ", held back by " + obstacle(network, trial) : "";
        return "class '" + className(trial.trafficClass()) + "' " + how + obstacle;
    }

    /** Returns whether a candidate misses a target because of its subscribers' lines, which no capacity mends. */
    static boolean isOwnLines(Task<?> candidate, Trial trial) {
        if (!(candidate instanceof NetworkTask network)) {
            return false;
        }
        if (trial.isOverloaded()) {
            return network.model().classes().stream().anyMatch(trafficClass -> spareOnLine(trafficClass) <= 0);
        }
        return trial.metric() == Metric.THROUGHPUT
                && spareOnLine(network.model().classes().get(trial.trafficClass())) <= trial.wanted();
    }

    private static String obstacle(NetworkTask network, Trial trial) {
        return isOwnLines(network, trial)
                ? "its subscribers' own lines, whatever the capacity of " + network.tightest(trial.trafficClass())
                : network.tightest(trial.trafficClass());
    }

    /** Returns the most that a subscriber can get, which is what the line has to spare. */
    private static double spareOnLine(TrafficClass trafficClass) {
        int lines = trafficClass.subscribers().orElse(0);
        return lines == 0
                ? Double.POSITIVE_INFINITY
                : trafficClass.rateLimit().orElseThrow() - trafficClass.load() / lines;
    }

    private String overload(NetworkTask network, Trial trial) {
        Problem problem = network.subject();
        double[] loads = problem.loads();
        if (network.isStableAt(network.utilization()) || isOwnLines(network, trial)) {
            return network.model().classes().stream()
                    .filter(trafficClass -> trafficClass.subscribers().orElse(0) > 0)
                    .min(Comparator.comparingDouble(trafficClass ->
                            spareOnLine(trafficClass) / trafficClass.rateLimit().orElseThrow()))
                    .map(trafficClass ->
                            "the subscribers of class '" + trafficClass.name() + "' overload their own lines")
                    .orElse("the load is too high");
        }
        return network.bottleneck() + " is overloaded"
                + problem.region()
                        .polytope()
                        .map(links -> links.users(links.busiest(loads)).indices())
                        .flatMap(users ->
                                IntStream.of(users).boxed().max(Comparator.comparingDouble(part -> loads[part])))
                        .map(part -> ", which stops class '"
                                + problem.trafficClass(part).name() + "'")
                        .orElse("");
    }

    public String rate(double rate) {
        return Messages.rate(
                Double.parseDouble(Messages.number(rate, 7)), task.model().unit());
    }
}
