package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Figures;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.Errors;
import org.fairflow.engine.internal.solve.Models;
import org.fairflow.engine.internal.solve.Task;

/**
 * Results side by side.
 *
 * @param entries the results, the first being the one that the others deviate from
 */
public record Comparison(List<Entry> entries, List<Skipped> skipped) {
    /** The scenario under some policy, which the label names. */
    public record Variant(String label, ScenarioText scenario) {
        public Variant with(String path, String value) {
            return new Variant((label + " " + value).strip(), scenario.with(scenario.parameter(path), value));
        }
    }

    /**
     * One result.
     *
     * @param variant empty where methods are compared
     * @param metric the throughput or the blocking
     */
    record Entry(String variant, Result result, Metric metric, double seconds) {
        /** Returns the greatest relative error that the result admits to. */
        double statedError() {
            double worst = 0;
            for (Figures item : result.classes()) {
                double error = item.find(errorMetric()).orElse(0);
                worst = error == 0
                        ? worst
                        : Math.max(worst, error / item.find(metric).orElse(0));
            }
            return worst;
        }

        Metric errorMetric() {
            return Errors.of(metric).orElseThrow();
        }
    }

    record Skipped(String name, String reason) {}

    /** Solves by every method that applies within the budget of {@code auto}, and puts the most accurate first. */
    public static Comparison ofMethods(ScenarioText scenario, Options options) {
        Task<?> task = Task.of(Models.of(scenario));
        task.checkStable();
        List<Entry> entries = new ArrayList<>();
        List<Skipped> skipped = new ArrayList<>();
        Method automatic = task.choose(options, Set.of()).method();
        for (Method method : task.methods()) {
            // Under auto a method may stop short of the tolerance, where by name it would be refused.
            Options named = method == automatic
                    ? options
                    : options.withBudget(options.budget()).withMethod(method);
            try {
                entries.add(timed("", task, named));
            } catch (LimitException e) {
                if (entries.isEmpty()
                        && method == task.methods().get(task.methods().size() - 1)) {
                    throw e;
                }
                skipped.add(new Skipped(Messages.key(method), String.valueOf(e.getMessage())));
            }
        }
        entries.sort(Comparator.comparingDouble(Entry::statedError));
        return new Comparison(entries, skipped);
    }

    /** Solves each variant, skipping those that are unstable or that the method does not cover. */
    public static Comparison ofVariants(List<Variant> variants, Options options) {
        List<Task<?>> tasks = new ArrayList<>();
        variants.forEach(variant -> tasks.add(Task.of(Models.of(variant.scenario()))));
        List<Entry> entries = new ArrayList<>();
        List<Skipped> skipped = new ArrayList<>();
        FairflowException first = null;
        for (int v = 0; v < variants.size(); v++) {
            try {
                entries.add(timed(variants.get(v).label(), tasks.get(v), options));
            } catch (LimitException | UnstableException e) {
                first = first == null ? e : first;
                skipped.add(new Skipped(variants.get(v).label(), String.valueOf(e.getMessage())));
            }
        }
        if (entries.isEmpty() && first != null) {
            throw first;
        }
        return new Comparison(entries, skipped);
    }

    private static Entry timed(String variant, Task<?> task, Options options) {
        long start = System.nanoTime();
        Result result = task.solve(options);
        return new Entry(variant, result, task.headline(), (System.nanoTime() - start) / 1e9);
    }

    /** Returns the greatest relative difference of a class from the first entry, if the two can be compared. */
    OptionalDouble deviation(Entry entry) {
        List<Figures> reference = entries.get(0).result().classes();
        OptionalDouble worst = OptionalDouble.empty();
        for (int i = 0; i < reference.size(); i++) {
            double wanted = reference.get(i).find(entry.metric()).orElse(Double.NaN);
            double found = entry.result().classes().get(i).find(entry.metric()).orElse(Double.NaN);
            double deviation = found == wanted ? 0 : Math.abs(found / wanted - 1);
            if (Double.isFinite(deviation)) {
                worst = OptionalDouble.of(Math.max(deviation, worst.orElse(0)));
            }
        }
        return worst;
    }
}
