package org.fairflow.engine.internal.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.engine.internal.solve.Models;
import org.fairflow.engine.internal.solve.PointSink;
import org.fairflow.engine.internal.solve.Readout;
import org.fairflow.engine.internal.solve.Task;

/** Solves blocks, bringing together the points that can share work wherever they lie. It belongs to one thread. */
final class BlockSolver implements PointSink {
    private final SweepPlan plan;
    private final ParameterRoles shape;
    private final Layout.Figure[] figures;
    private final Map<List<Object>, PreparedNetwork> recent = new LinkedHashMap<>(16, 0.75f, true);
    private Block block = new Block(0, 0, 0);

    BlockSolver(SweepPlan plan) {
        this.plan = plan;
        this.shape = plan.shape();
        this.figures = plan.layout().figures().toArray(new Layout.Figure[0]);
    }

    void solve(Block next) {
        block = next;
        int[] points = IntStream.range(0, block.count()).toArray();
        if (shape.traffic.length == 0 && shape.capacity == ParameterRoles.NONE) {
            IntStream.of(points).forEach(this::solveAlone);
        } else {
            groups(points, shape.structural).forEach(this::solveTogether);
        }
    }

    private void solveTogether(int[] points) {
        PreparedNetwork structure;
        try {
            structure = structure(points[0]);
        } catch (InvalidInputException | LimitException e) {
            IntStream.of(points).forEach(point -> failed(point, e));
            return;
        }
        if (shape.capacity != ParameterRoles.NONE) {
            groups(points, shape.traffic).forEach(same -> structure.solveCapacities(block, same, this::solveAlone));
        } else if (structure.needsWholeLines()) {
            groups(points, shape.loads).forEach(line -> structure.solveLine(block, line));
        } else {
            structure.solve(block, points);
        }
    }

    private void solveAlone(int point) {
        Task<?> task;
        try {
            task = Task.of(Models.of(plan.scenarioAt(block, point)));
        } catch (InvalidInputException | LimitException e) {
            failed(point, e);
            return;
        }
        task.solve(plan.options(), point, this);
    }

    private PreparedNetwork structure(int point) {
        List<Object> key = block.key(shape.structural, point);
        PreparedNetwork structure = recent.get(key);
        if (structure == null) {
            if (recent.size() >= plan.structuresKept()) {
                recent.remove(recent.keySet().iterator().next());
            }
            structure = plan.structureAt(block, point, this);
            recent.put(key, structure);
        }
        return structure;
    }

    /** Splits points into those that agree on the chosen parameters. */
    private List<int[]> groups(int[] points, int[] chosen) {
        if (chosen.length == 0) {
            return List.of(points);
        }
        Map<List<Object>, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int point : points) {
            groups.computeIfAbsent(block.key(chosen, point), key -> IntStream.builder())
                    .add(point);
        }
        List<int[]> split = new ArrayList<>();
        groups.values().forEach(group -> split.add(group.build().toArray()));
        return split;
    }

    @Override
    public void solved(int index, Method method, Accuracy accuracy, Readout readout) {
        int at = block.solved(index, method, accuracy);
        double[] values = block.figures();
        for (Layout.Figure figure : figures) {
            values[at++] = readout.value(figure.scope(), figure.metric(), figure.item());
        }
    }

    @Override
    public void unstable(int index) {
        block.unsolved(index, Status.UNSTABLE, "");
    }

    @Override
    public void failed(int index, FairflowException cause) {
        block.unsolved(index, Status.FAILED, String.valueOf(cause.getMessage()));
    }
}
