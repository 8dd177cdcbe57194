package org.fairflow.cli.internal.report;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.fairflow.cli.internal.display.Ranking;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.flags.SolveFlags;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;

/**
 * A model solved at the loads that it was given.
 *
 * @param loneRates what a flow of each class gets in an empty network, where the model has such a rate
 * @param seconds roughly what one solve costs, from counted work
 */
record SolvedModel(
        Task<?> task, Options options, Result result, Ranking ranking, Map<String, Double> loneRates, double seconds) {
    /** What it costs to analyse a class or a link and to read its figures, whatever the method. */
    private static final double SECONDS_PER_ITEM = 2e-5;

    static SolvedModel of(Model model, Options options) {
        Task<?> task = Task.of(model);
        return of(task, options, SolveFlags.solve(task, options));
    }

    static SolvedModel of(Task<?> task, Options options, Result result) {
        Map<String, Double> loneRates = new HashMap<>();
        double[] rates = task instanceof NetworkTask network ? network.loneRates() : new double[0];
        for (int i = 0; i < rates.length; i++) {
            if (!result.classes().get(i).cutOff()) {
                loneRates.put(result.classes().get(i).name(), rates[i]);
            }
        }
        int items = result.classes().size() + result.links().size();
        return new SolvedModel(
                task,
                options,
                result,
                new Ranking(task, result),
                loneRates,
                secondsToSolve(task, options, result) + items * SECONDS_PER_ITEM);
    }

    private static double secondsToSolve(Task<?> task, Options options, Result result) {
        if (result.classes().stream().allMatch(Figures::cutOff)) {
            return 0;
        }
        boolean overloaded = result.classes().stream().anyMatch(Figures::overloaded);
        try {
            return (overloaded ? task.at(Task.TYPICAL_UTILIZATION) : task)
                    .choose(options, Set.of())
                    .plan()
                    .seconds();
        } catch (FairflowException e) {
            return options.budget().toMillis() / 1e3; // no one plan gave the result
        }
    }

    /** Returns the share of its lone rate that a class gets, or NaN. */
    double shareOfLoneRate(Figures item) {
        return item.find(Metric.THROUGHPUT).orElse(Double.NaN) / loneRates.getOrDefault(item.name(), Double.NaN);
    }

    /** Names the resource with the greatest load for its capacity. */
    String busiestResource() {
        if (task instanceof NetworkTask network) {
            return network.bottleneck();
        }
        return task.model() instanceof CrossProtect ? "the tunnels together" : "the cells";
    }
}
