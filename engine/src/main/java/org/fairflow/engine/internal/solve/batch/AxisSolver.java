package org.fairflow.engine.internal.solve.batch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.choice.Choice;
import org.fairflow.engine.internal.solve.result.NetworkReadout;
import org.fairflow.engine.internal.solve.result.PointSink;

/** Solves a whole load line, or a whole range of one link's capacity, in one pass. It belongs to one thread. */
public final class AxisSolver {
    private static final int ANSWERED = -1;

    private final NetworkTask task;
    private final boolean overloadAllowed;
    private final Choice choice;
    private final BatchSolver solver;
    private final NetworkReadout readout;

    /** Prepares to run what a {@link BatchPlanner} chose for the task. */
    public AxisSolver(NetworkTask task, Choice choice, Options options) {
        this.task = task;
        overloadAllowed = options.overloadAllowed();
        this.choice = choice;
        solver = choice.plan().batching().solver();
        readout = task.readout();
    }

    /**
     * Solves the points {@code indices[k]}, at {@code scales[k]} times the loads of {@code direction}.
     *
     * @return the indices of the points that the pass did not answer, unstable ones included
     */
    public int[] line(NetworkTask direction, int[] indices, double[] scales, PointSink results) {
        double[] base = direction.subject().loads();
        double utilization = direction.utilization();
        int[] taken = IntStream.range(0, indices.length)
                .filter(k -> task.isStableAt(scales[k] * utilization) && linesHold(base, scales[k]))
                .toArray();
        Solution solution = solution(taken.length);
        results.reserve(choice.plan().bytes());
        if (taken.length > 0) {
            solver.solveLoadLine(base, select(scales, taken), taken.length, solution);
        }
        int[] left = indices.clone();
        double[] loads = new double[base.length];
        for (int point = 0; point < taken.length; point++) {
            double scale = scales[taken[point]];
            Arrays.setAll(loads, part -> base[part] * scale);
            left[taken[point]] = deliver(solution, point, loads, indices[taken[point]], results);
        }
        return IntStream.of(left).filter(index -> index != ANSWERED).toArray();
    }

    /**
     * Solves the points {@code indices[k]}, with one link at {@code capacities[k]}, and reports those that are unstable.
     *
     * @return the indices of the other points, which the pass did not answer
     */
    public int[] capacities(double[] loads, int link, int[] indices, double[] capacities, PointSink results) {
        Polytope links = task.subject().region().polytope().orElseThrow();
        double elsewhere = task.subject().region().gauge().of(loads);
        double load = links.users(link).dot(loads, 0);
        int[] left = indices.clone();
        int[] stable = new int[indices.length];
        int count = 0;
        boolean linesHold = task.linesHold(loads, 0);
        for (int k = 0; k < indices.length; k++) {
            if (capacities[k] > 0 && linesHold && task.isStableAt(Math.max(elsewhere, load / capacities[k]))) {
                stable[count++] = k;
            } else if (capacities[k] > 0 && !overloadAllowed) {
                results.unstable(indices[k]);
                left[k] = ANSWERED;
            }
        }
        Solution solution = solution(count);
        results.reserve(choice.plan().bytes());
        if (count > 0) {
            solver.solveCapacityRange(loads, link, select(capacities, Arrays.copyOf(stable, count)), count, solution);
        }
        double[] shown = solution.links().column(Metric.CAPACITY);
        double[] busiest = solution.overall().column(Metric.UTILIZATION);
        for (int point = 0; point < count; point++) {
            int k = stable[point];
            shown[point * task.subject().linkCount() + link] = capacities[k];
            busiest[point] = Math.max(elsewhere, load / capacities[k]);
            left[k] = deliver(solution, point, loads, indices[k], results);
        }
        return IntStream.of(left).filter(index -> index != ANSWERED).toArray();
    }

    private boolean linesHold(double[] base, double scale) {
        return task.linesHold(Arrays.stream(base).map(load -> load * scale).toArray(), 0);
    }

    private static double[] select(double[] values, int[] positions) {
        return IntStream.of(positions).mapToDouble(k -> values[k]).toArray();
    }

    private Solution solution(int count) {
        return new Solution(count, task.subject().classCount(), task.subject().linkCount());
    }

    /** Hands over a point if it is answered, and otherwise returns its index. */
    private int deliver(Solution solution, int point, double[] loads, int index, PointSink results) {
        Accuracy accuracy = solution.accuracy(point);
        if (accuracy == null) {
            return index;
        }
        if (choice.shortOfMemory()) {
            solution.markShortOfMemory(point);
        }
        results.solved(index, choice.method(), accuracy, readout.at(solution, point, loads, 0));
        return ANSWERED;
    }
}
