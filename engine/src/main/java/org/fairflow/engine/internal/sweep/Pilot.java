package org.fairflow.engine.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.sweep.points.Axis;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.Points;

/**
 * A few points of a sweep, read before it starts: the first, and the other end of each range and every listed value. They
 * show a wrong path or value at once, and tell what a point costs.
 */
final class Pilot {
    private static final int MOST_PER_LIST = 32;

    private final ScenarioText scenario;
    private final Grid grid;
    private final Points first;
    private final List<Task<?>> tasks = new ArrayList<>();

    Pilot(ScenarioText scenario, Grid grid) {
        this.scenario = scenario;
        this.grid = grid;
        first = firstValid(grid);
        ScenarioText start = first.apply(scenario, grid.applied(), 0);
        tasks.add(read(start));
        for (int parameter : grid.applied()) {
            Axis axis = grid.axis(parameter);
            if (axis != null) {
                readAlong(axis, start);
            }
        }
    }

    /** Drawn values are at their medians, or else far to one side: only a draw that is nearly always invalid is refused. */
    private static Points firstValid(Grid grid) {
        for (double quantile :
                grid.isDrawn(grid.parameters().size() - 1) ? new double[] {0.5, 0.999, 0.001} : new double[0]) {
            Points first = grid.firstPoint(quantile);
            try {
                grid.modelAt(first, 0);
                return first;
            } catch (InvalidInputException e) {
                // The next quantile is tried, and at last the median is reported.
            }
        }
        return grid.firstPoint(0.5);
    }

    private void readAlong(Axis axis, ScenarioText start) {
        long from = Math.max(1, axis.range() ? axis.size() - 1 : axis.size() - MOST_PER_LIST);
        for (long k = from; k < axis.size(); k++) {
            String word = axis.word(k);
            ScenarioText other =
                    word == null ? start.with(axis.parameter(), axis.number(k)) : start.with(axis.parameter(), word);
            if (axis.parameter().scalesLoads()) {
                other.number(axis.parameter());
            } else {
                tasks.add(read(other));
            }
        }
    }

    private static Task<?> read(ScenarioText scenario) {
        scenario.number(Parameter.SCALE);
        scenario.number(Parameter.UTILIZATION);
        return Task.of(scenario.model());
    }

    List<Task<?>> tasks() {
        return tasks;
    }

    /** Returns the scenario with each varied load in the middle of its axis, and a one-pass capacity at its greatest. */
    ScenarioText typical(ParameterRoles roles) {
        ScenarioText typical = scenario.with(
                IntStream.of(roles.loads).mapToObj(grid.parameters()::get).toList(),
                IntStream.of(roles.loads).mapToDouble(this::typicalLoad).toArray());
        if (roles.capacity != ParameterRoles.NONE) {
            Axis axis = Objects.requireNonNull(grid.axis(roles.capacity));
            typical = typical.with(axis.parameter(), axis.greatestUpTo(Double.POSITIVE_INFINITY));
        }
        return typical;
    }

    private double typicalLoad(int parameter) {
        Axis axis = grid.axis(parameter);
        return Math.max(0, axis == null ? first.number(0, parameter) : axis.number(axis.size() / 2));
    }
}
