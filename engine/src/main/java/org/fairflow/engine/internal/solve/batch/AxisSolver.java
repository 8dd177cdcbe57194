package org.fairflow.engine.internal.solve.batch;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntConsumer;
import org.fairflow.core.Accuracy;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.engine.internal.solve.Choice;
import org.fairflow.engine.internal.solve.NetworkReadout;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.PointSink;
import org.fairflow.engine.internal.solve.Task;

/** Solves a whole load line, or a whole range of one link's capacity, in one pass. It belongs to one thread. */
public final class AxisSolver {
    private final NetworkTask task;
    private final Method method;
    private final BatchSolver solver;
    private final NetworkReadout readout;

    private AxisSolver(NetworkTask task, Method method, BatchSolver solver) {
        this.task = task;
        this.method = method;
        this.solver = solver;
        this.readout = task.readout();
    }

    /** Returns a pass over the load line that ends at the stable loads of {@code heaviest}, if its method batches. */
    public static Optional<AxisSolver> overLine(NetworkTask heaviest, Options options) {
        return choose(heaviest, options, Set.of()).flatMap(choice -> of(heaviest, choice));
    }

    /** Returns a pass over capacities up to those of {@code widest}, if an exact method that batches applies. */
    public static Optional<AxisSolver> overCapacities(NetworkTask widest, Options options) {
        if (!widest.subject().singleRoutes()
                || widest.subject().classCount() > widest.model().classes().size()) {
            return Optional.empty(); // the shares of a static split follow the capacities
        }
        return choose(widest.at(Task.TYPICAL_UTILIZATION), options, Set.of(Method.CONTOUR))
                .filter(Choice::exact)
                .flatMap(choice -> of(widest, choice));
    }

    private static Optional<Choice> choose(NetworkTask task, Options options, Set<Method> excluded) {
        try {
            return Optional.of(task.choose(options, excluded));
        } catch (LimitException e) {
            return Optional.empty();
        }
    }

    private static Optional<AxisSolver> of(NetworkTask task, Choice choice) {
        return choice.plan().batch().map(solver -> new AxisSolver(task, choice.method(), solver));
    }

    /**
     * Solves the points {@code indices[k]}, at {@code scales[k]} times the loads of {@code direction}.
     *
     * @param otherwise takes the index of each point that the pass does not answer, unstable ones included
     */
    public void line(NetworkTask direction, int[] indices, double[] scales, PointSink answers, IntConsumer otherwise) {
        double[] base = direction.subject().loads();
        double utilization = direction.utilization();
        int count = keep(indices, scales, scale -> task.isStableAt(scale * utilization), otherwise);
        Solution solution = solution(count);
        if (count > 0) {
            solver.solveLine(base, scales, count, solution);
        }
        double[] loads = new double[base.length];
        for (int k = 0; k < count; k++) {
            double scale = scales[k];
            Arrays.setAll(loads, part -> base[part] * scale);
            deliver(solution, k, loads, indices[k], answers, otherwise);
        }
    }

    /**
     * Solves the points {@code indices[k]}, with one link at {@code capacities[k]}.
     *
     * @param otherwise takes the index of each point that the pass does not answer
     */
    public void capacities(
            double[] loads, int link, int[] indices, double[] capacities, PointSink answers, IntConsumer otherwise) {
        Polytope links = task.subject().region().polytope().orElseThrow();
        double elsewhere = links.of(loads);
        double load = links.users(link).dot(loads, 0);
        int count = keep(
                indices,
                capacities,
                capacity -> task.isStableAt(Math.max(elsewhere, load / capacity)),
                answers::unstable);
        Solution solution = solution(count);
        if (count > 0) {
            solver.solveCapacities(loads, link, capacities, count, solution);
        }
        Problem problem = task.subject();
        double[] shown = solution.links().column(Metric.CAPACITY);
        double[] busiest = solution.overall().column(Metric.UTILIZATION);
        for (int k = 0; k < count; k++) {
            shown[k * problem.linkCount() + link] = capacities[k];
            busiest[k] = Math.max(elsewhere, load / capacities[k]);
            deliver(solution, k, loads, indices[k], answers, otherwise);
        }
    }

    private Solution solution(int count) {
        return new Solution(count, task.subject().classCount(), task.subject().linkCount());
    }

    private void deliver(
            Solution solution, int point, double[] loads, int index, PointSink answers, IntConsumer otherwise) {
        Accuracy accuracy = solution.accuracy(point);
        if (accuracy == null) {
            otherwise.accept(index);
        } else {
            answers.solved(index, method, accuracy, readout.at(solution, point, loads, 0));
        }
    }

    /** Moves the stable points to the front of both arrays, and returns their number. */
    private static int keep(int[] indices, double[] values, DoublePredicate stable, IntConsumer dropped) {
        int kept = 0;
        for (int k = 0; k < indices.length; k++) {
            if (stable.test(values[k])) {
                indices[kept] = indices[k];
                values[kept++] = values[k];
            } else {
                dropped.accept(indices[k]);
            }
        }
        return kept;
    }
}
