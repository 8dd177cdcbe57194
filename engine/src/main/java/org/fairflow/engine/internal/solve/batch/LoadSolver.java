package org.fairflow.engine.internal.solve.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Method;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.choice.Choice;
import org.fairflow.engine.internal.solve.result.NetworkReadout;
import org.fairflow.engine.internal.solve.result.PointSink;
import org.jspecify.annotations.Nullable;

/**
 * Solves one network under many loads. Points go in batches to the method that suits the structure, what that leaves to
 * the next that is as good, and what no batch answers to a solve of its own. It belongs to one thread, and allocates
 * nothing for points that a batch answers.
 */
public final class LoadSolver {
    private static final int BATCH_CELLS = 1 << 15;
    private static final int FEWEST_POINTS = 8;

    /** The utilizations at which an approximation is checked to be still the best method, typical one in the middle. */
    private static final double[] RUNGS = {0.02, 0.1, 0.3, 0.5, Task.TYPICAL_UTILIZATION, 0.85, 0.95};

    private record Stage(Choice choice, BatchSolver solver) {}

    private final NetworkTask task;
    private final BatchPlanner planner;
    private final PointSink results;
    private final NetworkReadout readout;
    private final Gauge gauge;
    private final int width;
    private final int[] owners;
    private final double[] shares;
    private final double[] point;
    private final double[] loads;
    private final int[] indices;
    private final Solution solution;
    private final Set<Method> tried = EnumSet.noneOf(Method.class);
    private final List<Stage> stages = new ArrayList<>();
    private final @Nullable Boolean[] suited = new Boolean[RUNGS.length];
    private boolean allStagesFound;
    private boolean suitsEveryLoad = true;
    private int waiting;

    /** Prepares for batches of at most {@code mostPoints}. */
    public LoadSolver(NetworkTask task, BatchPlanner planner, int mostPoints, PointSink results) {
        Problem problem = task.subject();
        this.task = task;
        this.planner = planner;
        this.results = results;
        readout = task.readout();
        gauge = problem.region().gauge();
        width = problem.classCount();
        owners = new int[width];
        shares = new double[width];
        Arrays.setAll(owners, part -> problem.part(part).owner());
        Arrays.setAll(shares, part -> problem.part(part).share());
        point = new double[width];
        indices = new int
                [Math.min(
                        mostPoints,
                        Math.max(FEWEST_POINTS, BATCH_CELLS / Math.max(1, width) / FEWEST_POINTS * FEWEST_POINTS))];
        loads = new double[indices.length * width];
        solution = new Solution(indices.length, width, problem.linkCount());
    }

    /** Returns whether a method solves this structure in batches. */
    public boolean batches() {
        return hasStage(0);
    }

    /** Returns the utilization of the busiest resource under the loads of the network's classes at {@code offset}. */
    public double utilization(double[] classLoads, int offset) {
        split(classLoads, offset, 1);
        return gauge.of(point);
    }

    /** Returns the task under the loads of the network's classes at {@code offset}, times a factor. */
    public NetworkTask taskAt(double[] classLoads, int offset, double factor) {
        split(classLoads, offset, factor);
        return task.withLoads(point);
    }

    /** Queues the loads of the network's classes at {@code offset}, times a factor. The result comes by {@link #flush}. */
    public void add(int index, double[] classLoads, int offset, double factor) {
        split(classLoads, offset, factor);
        double utilization = gauge.of(point);
        boolean stable = task.isStableAt(utilization) && task.linesHold(point, 0);
        if (!stable && !planner.options().overloadAllowed()) {
            results.unstable(index);
        } else if (!stable || !batchesAt(utilization)) {
            solveAlone(index);
        } else {
            System.arraycopy(point, 0, loads, waiting * width, width);
            indices[waiting++] = index;
            if (waiting == indices.length) {
                flush();
            }
        }
    }

    /** Solves the points that are waiting. */
    public void flush() {
        int left = waiting;
        waiting = 0;
        for (int s = 0; left > 0 && hasStage(s); s++) {
            solution.clear(left);
            stages.get(s).solver().solveLoads(loads, left, solution);
            left = deliver(stages.get(s).choice(), left);
        }
        for (int k = 0; k < left; k++) {
            System.arraycopy(loads, k * width, point, 0, width);
            solveAlone(indices[k]);
        }
    }

    private void solveAlone(int index) {
        task.withLoads(point).solve(planner.options(), index, results);
    }

    private void split(double[] classLoads, int offset, double factor) {
        for (int part = 0; part < width; part++) {
            point[part] = shares[part] * (classLoads[offset + owners[part]] * factor);
        }
    }

    /** An approximation takes a point only if it is still the best method at the rung beyond the point's load. */
    private boolean batchesAt(double utilization) {
        if (!batches() || suitsEveryLoad) {
            return batches();
        }
        int rung = 0;
        while (rung + 1 < RUNGS.length && RUNGS[rung + 1] <= utilization) {
            rung++;
        }
        rung += utilization > Task.TYPICAL_UTILIZATION && rung + 1 < RUNGS.length ? 1 : 0;
        Boolean known = suited[rung];
        if (known == null) {
            known = planner.suits(stages.get(0).choice(), task, RUNGS[rung]);
            suited[rung] = known;
        }
        return known;
    }

    /** Hands over the answered points, moves the others to the front, and returns how many those are. */
    private int deliver(Choice choice, int count) {
        int left = 0;
        for (int k = 0; k < count; k++) {
            Accuracy accuracy = solution.accuracy(k);
            if (accuracy != null) {
                if (choice.shortOfMemory()) {
                    solution.markShortOfMemory(k);
                }
                results.solved(indices[k], choice.method(), accuracy, readout.at(solution, k, loads, k * width));
            } else {
                System.arraycopy(loads, k * width, loads, left * width, width);
                indices[left++] = indices[k];
            }
        }
        return left;
    }

    private boolean hasStage(int stage) {
        if (stage == stages.size() && !allStagesFound) {
            Choice next = planner.forLoads(task, tried)
                    .filter(choice -> stage == 0 || planner.suitsEveryLoad(choice))
                    .orElse(null);
            if (next != null) {
                tried.add(next.method());
                results.reserve(next.plan().bytes());
                stages.add(new Stage(next, next.plan().batching().solver()));
                suitsEveryLoad &= planner.suitsEveryLoad(next);
            }
            allStagesFound = next == null;
        }
        return stage < stages.size();
    }
}
