package org.fairflow.engine.internal.sizing;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.Sized;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.PointSink;
import org.fairflow.engine.internal.solve.Readout;
import org.fairflow.engine.internal.solve.Scope;
import org.fairflow.engine.internal.solve.Task;

/** Solves candidates and judges them against the targets. */
public final class Trials {
    private record Answer(
            Model model,
            Result result,
            Map<String, Double> capacities,
            double scale,
            Optional<String> bindingClass,
            List<String> notes)
            implements Sized {}

    static final IntPredicate EVERY_CLASS = trafficClass -> true;

    private final Task<?> task;
    private final Options options;
    private final List<String> classes;
    private final double[] rates;
    private final double[] shares;
    private final boolean needsLoneRates;
    private double congestion = Double.POSITIVE_INFINITY;
    private double blocking = Double.POSITIVE_INFINITY;

    public Trials(Model model, Goals goals, Options options) {
        this.task = Task.of(model);
        this.options = options;
        classes = task.names(Scope.CLASS);
        rates = new double[classes.size()];
        shares = new double[classes.size()];
        needsLoneRates = goals.has(Goals.Kind.SHARE);
        checkFit(goals);
        for (Goals.Goal goal : goals.all()) {
            switch (goal.kind()) {
                case CONGESTION -> congestion = Math.min(congestion, goal.value());
                case BLOCKING -> blocking = Math.min(blocking, goal.value());
                case RATE, SHARE -> addThroughput(goal, goals);
            }
        }
    }

    private void checkFit(Goals goals) {
        boolean throughput = goals.has(Goals.Kind.RATE) || needsLoneRates;
        if (goals.all().isEmpty()) {
            throw new InvalidInputException(
                    "sizing needs a target; give --min-throughput, --max-congestion or --max-blocking");
        }
        if (task.blocks() && (throughput || goals.has(Goals.Kind.CONGESTION))) {
            throw new InvalidInputException(
                    "this model refuses flows in place of slowing them; size it by --max-blocking");
        }
        if (!task.blocks() && goals.has(Goals.Kind.BLOCKING)) {
            throw new InvalidInputException(
                    "this model slows flows and refuses none; size it by --min-throughput, or set sharing: loss");
        }
        if (goals.has(Goals.Kind.CONGESTION) && !task.metrics(Scope.LINK).contains(Metric.CONGESTION)) {
            throw new LimitException("congestion is defined for a lone link only; size by --min-throughput");
        }
        if (needsLoneRates && !(task instanceof NetworkTask)) {
            throw new LimitException("a share of the lone rate applies to networks only; give the target as a rate");
        }
    }

    private void addThroughput(Goals.Goal goal, Goals goals) {
        if (!goal.trafficClass().isEmpty() && !classes.contains(goal.trafficClass())) {
            throw new InvalidInputException("min-throughput", Messages.unknown("class", goal.trafficClass(), classes));
        }
        List<String> own = goals.all().stream().map(Goals.Goal::trafficClass).toList();
        double[] targets = goal.kind() == Goals.Kind.RATE ? rates : shares;
        for (int i = 0; i < targets.length; i++) {
            if (goal.trafficClass().isEmpty()
                    ? !own.contains(classes.get(i))
                    : goal.trafficClass().equals(classes.get(i))) {
                targets[i] = Math.max(targets[i], goal.value());
            }
        }
        if (task instanceof NetworkTask network) {
            checkRateLimits(network);
        }
    }

    private void checkRateLimits(NetworkTask network) {
        for (int i = 0; i < rates.length; i++) {
            double limit = network.model().classes().get(i).rateLimit().orElse(Double.POSITIVE_INFINITY);
            if (rates[i] >= limit) {
                throw new LimitException(
                        "no capacity gives class '" + classes.get(i) + "' a throughput of " + rate(rates[i])
                                + ": it stays below its rate limit of " + rate(limit)
                                + "; give that class a target of its own, or give the target as a percentage");
            }
        }
    }

    /** Returns the model as it was given. */
    Task<?> task() {
        return task;
    }

    Options options() {
        return options;
    }

    /** Solves a candidate, and judges the classes that are counted. */
    Trial of(Model candidate, IntPredicate counted) {
        Task<?> tried = Task.of(candidate);
        Trial[] trial = new Trial[1];
        tried.solve(options, 0, judge(trial, unused -> loneRates(tried), counted));
        return trial[0];
    }

    /** Returns a receiver that judges the point {@code k} into {@code trials[k]}. */
    PointSink judge(Trial[] trials, IntFunction<double[]> loneRates, IntPredicate counted) {
        Arrays.fill(trials, Trial.UNSTABLE);
        return new PointSink() {
            @Override
            public void solved(int index, Method method, Accuracy accuracy, Readout readout) {
                trials[index] = judge(readout, needsLoneRates ? loneRates.apply(index) : shares, counted);
            }

            @Override
            public void unstable(int index) {}

            @Override
            public void failed(int index, FairflowException cause) {
                throw cause;
            }
        };
    }

    private Trial judge(Readout readout, double[] loneRates, IntPredicate counted) {
        Trial worst = new Trial(-1, Trial.NO_CLASS, 0, 0);
        if (Double.isFinite(congestion)) {
            double got = readout.value(Scope.LINK, Metric.CONGESTION, 0);
            if (Double.isNaN(got)) {
                throw new LimitException("the method that applies here gives no congestion; size by --min-throughput");
            }
            worst = worst.orWorse(got / congestion, Trial.NO_CLASS, got, congestion);
        }
        for (int i = 0; i < rates.length; i++) {
            if (counted.test(i)) {
                double got = readout.value(Scope.CLASS, task.headline(), i);
                double wanted = task.blocks() ? blocking : Math.max(rates[i], shares[i] * loneRates[i]);
                worst = worst.orWorse(task.blocks() ? got / wanted : wanted / got, i, got, wanted);
            }
        }
        return worst;
    }

    private static double[] loneRates(Task<?> tried) {
        return ((NetworkTask) tried).loneRates();
    }

    /** Returns the significant digits that the method for a stable candidate can tell apart. */
    int digits(Model candidate) {
        double error = Task.of(candidate).choose(options, Set.of()).plan().expectedError();
        return error == 0 ? 7 : error <= 1e-5 ? 5 : 3;
    }

    /** Solves the answer once more, as a user would, and returns it if it meets every target. */
    Sized verified(Model answer, Map<String, Double> capacities, double scale, List<String> notes) {
        Trial trial = of(answer, EVERY_CLASS);
        if (!trial.meets()) {
            throw unmet("at the best candidate", answer, trial, "loosen the target");
        }
        Optional<String> binding =
                trial.binding() == Trial.NO_CLASS ? Optional.empty() : Optional.of(classes.get(trial.binding()));
        return new Answer(answer, Task.of(answer).solve(options), capacities, scale, binding, notes);
    }

    /** Says how a candidate misses its targets, and what holds the class back. */
    LimitException unmet(String circumstance, Model candidate, Trial trial, String fix) {
        Task<?> tried = Task.of(candidate);
        String miss;
        if (trial.equals(Trial.UNSTABLE)) {
            miss = tried instanceof NetworkTask network
                    ? network.bottleneck() + " is overloaded"
                    : "the load is too high";
        } else if (trial.binding() == Trial.NO_CLASS) {
            miss = "the congestion is " + Messages.number(trial.got(), 4);
        } else {
            miss = "class '" + classes.get(trial.binding()) + "' "
                    + (task.blocks()
                            ? "is blocked with probability " + Messages.number(trial.got(), 4)
                            : "gets " + rate(trial.got()) + " of the " + rate(trial.wanted()) + " asked")
                    + (tried instanceof NetworkTask network
                            ? ", held back by " + network.tightest(trial.binding())
                            : "");
        }
        return new LimitException("the target cannot be met: " + circumstance + ", " + miss + "; " + fix);
    }

    String rate(double rate) {
        return Messages.rate(
                Double.parseDouble(Messages.number(rate, 7)), task.model().unit());
    }
}
