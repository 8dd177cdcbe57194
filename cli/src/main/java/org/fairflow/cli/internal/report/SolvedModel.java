package org.fairflow.cli.internal.report;

import java.util.OptionalDouble;
import java.util.Set;
import org.fairflow.cli.internal.display.Ranking;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Scope;
import org.fairflow.engine.internal.solve.Task;

/**
 * A model solved at the loads that it was given.
 *
 * @param seconds roughly what one solve costs, from counted work
 */
record SolvedModel(Task<?> task, Options options, Result result, Ranking ranking, double seconds) {
    /** What it costs to analyse a class or a link and to read its figures, whatever the method. */
    private static final double SECONDS_PER_ITEM = 2e-5;

    static SolvedModel of(Model model, Options options) {
        Task<?> task = Task.of(model);
        Result result = task.solve(options);
        int items = task.names(Scope.CLASS).size() + task.names(Scope.LINK).size();
        double seconds = task.choose(options, Set.of()).plan().seconds() + items * SECONDS_PER_ITEM;
        return new SolvedModel(task, options, result, new Ranking(model, result), seconds);
    }

    /** Returns the share of its lone rate that a class gets, or where flows are refused the share that is admitted. */
    private OptionalDouble service(int trafficClass, Result at) {
        Figures today = result.classes().get(trafficClass);
        OptionalDouble value = at.classes().get(trafficClass).find(task.headline());
        if (value.isEmpty() || task.blocks()) {
            return value.stream().map(blocking -> 1 - blocking).findAny();
        }
        return ranking.ofLoneRate(today).stream()
                .map(share -> share * value.getAsDouble() / today.get(Metric.THROUGHPUT))
                .findAny();
    }

    /** Returns the least {@link #service} of any class, or NaN if the model has no such measure. */
    double leastService(Result at) {
        double least = Double.NaN;
        for (int i = 0; i < result.classes().size(); i++) {
            double service = service(i, at).orElse(least);
            least = least < service ? least : service;
        }
        return least;
    }

    /** Names the resource with the greatest load for its capacity. */
    String busiestResource() {
        if (task instanceof NetworkTask network) {
            return network.bottleneck();
        }
        return task.model() instanceof CrossProtect ? "the tunnels together" : "the cells";
    }
}
