package org.fairflow.engine.internal.sweep;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.PointSink;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.batch.AxisSolver;
import org.fairflow.engine.internal.solve.batch.BatchPlanner;
import org.fairflow.engine.internal.solve.batch.LoadSolver;

/** A network analysed once for all the points that differ only in their loads, or in one capacity. */
final class PreparedNetwork {
    /** Points nearer to the capacity limit than this do not set the depth of a pass over the load line. */
    private static final double LINE_END = 1 - 1e-9;

    private final Grid grid;
    private final ParameterRoles shape;
    private final Options options;
    private final PointSink answers;
    private final NetworkTask task;
    private final LoadSolver solver;
    private final double[] loads;
    private final int[][] classesSet;
    private final double[][] loadPerUnit;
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
            ParameterRoles shape,
            Options options,
            boolean congestion,
            int mostPoints,
            PointSink answers) {
        this.grid = grid;
        this.shape = shape;
        this.options = options;
        this.answers = answers;
        Network network = (Network) scenario.model();
        List<TrafficClass> classes = network.classes();
        task = new NetworkTask(network);
        solver = new LoadSolver(
                task,
                new BatchPlanner(options, congestion ? Set.of(Metric.CONGESTION) : Set.of()),
                mostPoints,
                answers);
        loads = classes.stream().mapToDouble(TrafficClass::load).toArray();
        classesSet = new int[shape.loads.length][];
        loadPerUnit = new double[shape.loads.length][];
        for (int k = 0; k < shape.loads.length; k++) {
            Parameter parameter = grid.parameters().get(shape.loads[k]);
            classesSet[k] = IntStream.range(0, loads.length)
                    .filter(i -> parameter.covers(classes.get(i).name()))
                    .toArray();
            loadPerUnit[k] = IntStream.of(classesSet[k])
                    .mapToDouble(i -> loadPerUnit(parameter, classes.get(i)))
                    .toArray();
        }
        fixedUtilization = scenario.number(Parameter.UTILIZATION);
        fixedScale = scenario.number(Parameter.SCALE).orElse(1);
        fixedGauge = solver.utilization(loads, 0);
        overCapacities =
                shape.capacity == ParameterRoles.NONE ? Optional.empty() : AxisSolver.overCapacities(task, options);
    }

    private static double loadPerUnit(Parameter parameter, TrafficClass trafficClass) {
        if (parameter.is("classes", "erlangs")) {
            return trafficClass.rateLimit().orElseThrow();
        }
        return parameter.is("classes", "load") ? 1 : trafficClass.meanSize().orElse(1);
    }

    /** Returns whether the points of a load line share a pass, for which they must come together. */
    boolean needsWholeLines() {
        return shape.line != ParameterRoles.NONE && !solver.batches();
    }

    /** Solves points of any loads. */
    void solve(Block block, int[] points) {
        for (int point : points) {
            add(block, point);
        }
        solver.flush();
    }

    /** Solves points that differ only in where they lie on one load line. */
    void solveLine(Block block, int[] points) {
        double[] scales = new double[points.length];
        try {
            for (int k = 0; k < points.length; k++) {
                scales[k] = setLoads(block, points[k]);
            }
            Object key = block.key(shape.loads, points[0]);
            if (!key.equals(lineKey)) {
                overLine = passOverLine();
                lineKey = key;
            }
        } catch (InvalidInputException e) {
            solve(block, points); // which finds the fault of each point
            return;
        }
        if (overLine.isEmpty()) {
            solve(block, points);
            return;
        }
        solve(block, overLine.get().line(solver.taskAt(loads, 0, 1), points, scales, answers));
    }

    /** Plans a pass as deep as the heaviest stable point of the whole axis needs, at the current loads. */
    Optional<AxisSolver> passOverLine() {
        boolean byScale = shape.line == shape.scale;
        double perUnit = byScale ? factor(fixedUtilization, 1) : factor(OptionalDouble.of(1), fixedScale);
        double limit = LINE_END / (perUnit * solver.utilization(loads, 0));
        double heaviest = Objects.requireNonNull(grid.axis(shape.line)).greatestUpTo(limit) * perUnit;
        return heaviest > 0
                ? new BatchPlanner(options, Set.of())
                        .forLoadLine(solver.taskAt(loads, 0, heaviest))
                        .map(choice -> new AxisSolver(task, choice, options))
                : Optional.empty();
    }

    /** Solves points that differ only in the capacity of one link, and hands on those that it cannot. */
    void solveCapacities(Block block, int[] points, IntConsumer otherwise) {
        double[] scaled;
        try {
            scaled = solver.taskAt(loads, 0, setLoads(block, points[0]))
                    .subject()
                    .loads();
        } catch (InvalidInputException e) {
            IntStream.of(points).forEach(point -> answers.failed(point, e));
            return;
        }
        if (overCapacities.isEmpty()) {
            IntStream.of(points).forEach(otherwise);
            return;
        }
        double[] capacities = new double[points.length];
        for (int k = 0; k < points.length; k++) {
            capacities[k] = block.number(points[k], shape.capacity);
        }
        overCapacities.get().capacities(scaled, shape.link, points, capacities, answers, otherwise);
    }

    private void add(Block block, int point) {
        double factor;
        try {
            factor = setLoads(block, point);
        } catch (InvalidInputException e) {
            answers.failed(point, e);
            return;
        }
        solver.add(point, loads, 0, factor);
    }

    /** Puts a point's loads in place, and returns the factor on all of them. */
    private double setLoads(Block block, int point) {
        for (int k = 0; k < classesSet.length; k++) {
            double value = number(block, point, shape.loads[k]);
            for (int j = 0; j < classesSet[k].length; j++) {
                loads[classesSet[k][j]] = value * loadPerUnit[k][j];
            }
        }
        return factor(
                shape.utilization == ParameterRoles.NONE
                        ? fixedUtilization
                        : OptionalDouble.of(number(block, point, shape.utilization)),
                shape.scale == ParameterRoles.NONE ? fixedScale : number(block, point, shape.scale));
    }

    private double factor(OptionalDouble utilization, double scale) {
        if (utilization.isEmpty()) {
            return scale;
        }
        return Task.scaleFor(
                        utilization.getAsDouble(), classesSet.length == 0 ? fixedGauge : solver.utilization(loads, 0))
                * scale;
    }

    private double number(Block block, int point, int parameter) {
        double value = block.number(point, parameter);
        return Checks.isNonNegative(value)
                ? value
                : Checks.nonNegative(grid.parameters().get(parameter).path(), value);
    }
}
