package org.fairflow.engine.internal.sweep;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.batch.AxisSolver;
import org.fairflow.engine.internal.solve.batch.BatchPlanner;
import org.fairflow.engine.internal.solve.batch.LoadSolver;
import org.fairflow.engine.internal.solve.choice.Choice;
import org.fairflow.engine.internal.solve.result.PointSink;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.Points;

/** A network analysed once for all the points that differ only in their loads, or in one capacity. */
final class PreparedNetwork {
    /** Points nearer to the capacity limit than this do not set the depth of a pass over the load line. */
    private static final double LINE_END = 1 - 1e-9;

    private final Grid grid;
    private final ParameterRoles roles;
    private final BatchPlanner planner;
    private final PointSink results;
    private final NetworkTask task;
    private final LoadSolver solver;
    private final double[] loads;
    private final LoadSetter setter;
    private final boolean needsModels;
    private final OptionalDouble fixedUtilization;
    private final double fixedScale;
    private final double fixedGauge;
    private final Optional<AxisSolver> overCapacities;
    private Optional<AxisSolver> overLine = Optional.empty();
    private Object lineKey = "";

    /** Analyses the scenario, which holds the structural values and typical loads. */
    PreparedNetwork(
            ScenarioText scenario,
            Grid grid,
            ParameterRoles roles,
            BatchPlanner planner,
            int mostPoints,
            PointSink results) {
        this.grid = grid;
        this.roles = roles;
        this.planner = planner;
        this.results = results;
        Network network = (Network) scenario.model();

        task = new NetworkTask(network);
        solver = new LoadSolver(task, planner, mostPoints, results);
        setter = new LoadSetter(scenario, network, grid.parameters(), roles.loads);
        loads = setter.loads();
        // The problem leaves out a class that is cut off, so only a point's own model can give its load.
        needsModels = planner.wanted().contains(Metric.LOAD)
                && IntStream.range(0, loads.length).anyMatch(task::isCutOff);
        fixedUtilization = scenario.number(Parameter.UTILIZATION);
        fixedScale = scenario.number(Parameter.SCALE).orElse(1);
        fixedGauge = solver.utilization(loads, 0);
        overCapacities = roles.capacity == ParameterRoles.NONE
                ? Optional.empty()
                : planner.forCapacities(task).map(this::pass);
    }

    private AxisSolver pass(Choice choice) {
        return new AxisSolver(task, choice, planner.options());
    }

    /** Solves a group of points of this network, and returns those that need a model of their own. */
    int[] solve(Points points, int[] group) {
        if (needsModels) {
            return group;
        }
        if (roles.capacity != ParameterRoles.NONE) {
            return points.groups(group, roles.traffic).stream()
                    .flatMapToInt(same -> IntStream.of(solveCapacities(points, same)))
                    .toArray();
        }
        if (roles.line != ParameterRoles.NONE && !solver.batches()) {
            points.groups(group, roles.loads).forEach(line -> solveLoads(points, solveLine(points, line)));
        } else {
            solveLoads(points, group);
        }
        return new int[0];
    }

    private void solveLoads(Points points, int[] group) {
        for (int point : group) {
            double factor;
            try {
                factor = setLoads(points, point);
            } catch (InvalidInputException e) {
                results.failed(point, e);
                continue;
            }
            solver.add(point, loads, 0, factor);
        }
        solver.flush();
    }

    /** Solves points that differ only in where they lie on one load line, and returns those that it leaves. */
    private int[] solveLine(Points points, int[] line) {
        double[] scales;
        try {
            scales = IntStream.of(line)
                    .mapToDouble(point -> setLoads(points, point))
                    .toArray();
            Object key = points.values(roles.loads, line[0]);
            if (!key.equals(lineKey)) {
                overLine = Optional.empty(); // frees the old pass before the new one is made
                overLine = passOverLine();
                lineKey = key;
            }
        } catch (InvalidInputException e) {
            return line; // each point then finds its own fault
        }
        return overLine.map(pass -> pass.line(solver.taskAt(loads, 0, 1), line, scales, results))
                .orElse(line);
    }

    /** Plans a pass as deep as the heaviest stable point of the whole axis needs, at the current loads. */
    private Optional<AxisSolver> passOverLine() {
        boolean byScale = roles.line == roles.scale;
        double perUnit = byScale ? factor(fixedUtilization, 1) : factor(OptionalDouble.of(1), fixedScale);
        double limit = LINE_END / (perUnit * solver.utilization(loads, 0));
        double heaviest = Objects.requireNonNull(grid.axis(roles.line)).greatestUpTo(limit) * perUnit;
        return heaviest > 0
                ? planner.forLoadLine(solver.taskAt(loads, 0, heaviest)).map(this::pass)
                : Optional.empty();
    }

    /** Solves points that differ only in the capacity of one link, and returns those that it leaves. */
    private int[] solveCapacities(Points points, int[] range) {
        double[] scaled;
        try {
            scaled = solver.taskAt(loads, 0, setLoads(points, range[0]))
                    .subject()
                    .loads();
        } catch (InvalidInputException e) {
            return range;
        }
        double[] capacities = IntStream.of(range)
                .mapToDouble(point -> points.number(point, roles.capacity))
                .toArray();
        return overCapacities
                .map(pass -> pass.capacities(scaled, roles.link, range, capacities, results))
                .orElse(range);
    }

    /** Puts a point's loads in place, and returns the factor on all of them. */
    private double setLoads(Points points, int point) {
        setter.set(points, point);
        return factor(
                roles.utilization == ParameterRoles.NONE
                        ? fixedUtilization
                        : OptionalDouble.of(setter.number(points, point, roles.utilization)),
                roles.scale == ParameterRoles.NONE ? fixedScale : setter.number(points, point, roles.scale));
    }

    private double factor(OptionalDouble utilization, double scale) {
        if (utilization.isEmpty()) {
            return scale;
        }
        return Task.scaleFor(
                        utilization.getAsDouble(), roles.loads.length == 0 ? fixedGauge : solver.utilization(loads, 0))
                * scale;
    }
}
