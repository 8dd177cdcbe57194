package org.fairflow.engine.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairflow.core.LimitException;
import org.fairflow.core.Options;
import org.fairflow.core.internal.solver.Batching;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.Choice;
import org.fairflow.engine.internal.solve.Task;

/**
 * A few points of a sweep, read before it starts: the first, and the other end of each range and every listed value. They
 * show a wrong path or value at once, and tell what a point costs.
 */
final class Samples {
    private static final int MOST_PER_LIST = 32;
    private static final double LEAST_SECONDS = 1e-6;

    private final SweepSpec spec;
    private final Grid grid;
    private final Block first;
    private final List<Task<?>> tasks = new ArrayList<>();
    private final Choice choice;

    Samples(SweepSpec spec, Grid grid) {
        this.spec = spec;
        this.grid = grid;
        first = grid.firstPoint();
        int[] all = IntStream.range(0, grid.parameters().size()).toArray();
        ScenarioText start = first.apply(spec.scenario(), grid.parameters(), all, 0);
        tasks.add(sample(start));
        for (int parameter : all) {
            Axis axis = grid.axis(parameter);
            if (axis != null) {
                sampleAlong(axis, start);
            }
        }
        choice = firstChoice(spec.chosenOptions());
    }

    private void sampleAlong(Axis axis, ScenarioText start) {
        long from = Math.max(1, axis.range() ? axis.size() - 1 : axis.size() - MOST_PER_LIST);
        for (long k = from; k < axis.size(); k++) {
            String word = axis.word(k);
            ScenarioText scenario =
                    word == null ? start.with(axis.parameter(), axis.number(k)) : start.with(axis.parameter(), word);
            if (axis.parameter().scalesLoads()) {
                scenario.number(axis.parameter());
            } else {
                tasks.add(sample(scenario));
            }
        }
    }

    private static Task<?> sample(ScenarioText scenario) {
        scenario.number(Parameter.SCALE);
        scenario.number(Parameter.UTILIZATION);
        return Task.of(scenario.model());
    }

    /** A method is refused only if it applies to none of the samples, at a usual load and at a light one. */
    private Choice firstChoice(Options options) {
        LimitException refusal = null;
        for (double utilization : new double[] {Task.TYPICAL_UTILIZATION, 0.01}) {
            for (Task<?> task : tasks) {
                try {
                    return task.at(utilization).choose(options, Set.of());
                } catch (LimitException e) {
                    refusal = refusal == null ? e : refusal;
                }
            }
        }
        throw Objects.requireNonNull(refusal);
    }

    List<Task<?>> tasks() {
        return tasks;
    }

    /** Returns roughly how long one point takes alone. */
    double seconds() {
        return Math.max(LEAST_SECONDS, choice.plan().seconds());
    }

    /** Returns whether the method answers a load line in one pass, where exact methods take loads in batches. */
    boolean sharesLines() {
        return choice.plan().batching().kinds().contains(Batching.Kind.LOAD_LINE);
    }

    /** Returns the scenario with each varied load in the middle of its axis, and a one-pass capacity at its greatest. */
    ScenarioText withTypicalLoads(ParameterRoles shape) {
        ScenarioText scenario = spec.scenario();
        for (int parameter : shape.loads) {
            Axis axis = grid.axis(parameter);
            double load = axis == null ? first.number(0, parameter) : axis.number(axis.size() / 2);
            scenario = scenario.with(grid.parameters().get(parameter), Math.max(0, load));
        }
        if (shape.capacity != ParameterRoles.NONE) {
            Axis axis = Objects.requireNonNull(grid.axis(shape.capacity));
            scenario = scenario.with(axis.parameter(), axis.greatestUpTo(Double.POSITIVE_INFINITY));
        }
        return scenario;
    }
}
