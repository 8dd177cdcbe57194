package org.fairflow.engine.internal.solve.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairflow.core.Accuracy;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.engine.internal.solve.Choice;
import org.fairflow.engine.internal.solve.NetworkReadout;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.PointSink;
import org.fairflow.engine.internal.solve.Task;

/**
 * Solves one network under many loads. Points go in batches to the exact method that suits the structure, what that
 * leaves to the next, and what no batch answers to a solve of its own. It belongs to one thread, and allocates nothing
 * for points that a batch answers.
 */
public final class LoadSolver {
    private static final int BATCH_CELLS = 1 << 15;
    private static final int FEWEST_POINTS = 8;

    private record Stage(Method method, BatchSolver solver) {}

    private final NetworkTask task;
    private final Options options;
    private final PointSink answers;
    private final NetworkReadout readout;
    private final Gauge gauge;
    private final int width;
    private final int[] owners;
    private final double[] shares;
    private final double[] point;
    private final double[] loads;
    private final int[] indices;
    private final Solution solution;
    private final Set<Method> used = EnumSet.noneOf(Method.class);
    private final List<Stage> stages = new ArrayList<>();
    private boolean allStagesFound;
    private int waiting;

    /**
     * Prepares for batches of at most {@code mostPoints}.
     *
     * @param congestion whether the congestion is wanted, which batches of the contour method leave out
     */
    public LoadSolver(NetworkTask task, Options options, boolean congestion, int mostPoints, PointSink answers) {
        Problem problem = task.subject();
        this.task = task;
        this.options = options;
        this.answers = answers;
        readout = task.readout();
        gauge = problem.region().gauge();
        width = problem.classCount();
        owners = new int[width];
        shares = new double[width];
        Arrays.setAll(owners, part -> problem.part(part).owner());
        Arrays.setAll(shares, part -> problem.part(part).share());
        point = new double[width];
        indices = new int
                [Math.min(mostPoints, Math.max(FEWEST_POINTS, BATCH_CELLS / width / FEWEST_POINTS * FEWEST_POINTS))];
        loads = new double[indices.length * width];
        solution = new Solution(indices.length, width, problem.linkCount());
        if (congestion) {
            used.add(Method.CONTOUR);
        }
    }

    /** Returns whether an exact method solves this structure in batches. */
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

    /** Queues the loads of the network's classes at {@code offset}, times a factor. The answer comes by {@link #flush}. */
    public void add(int index, double[] classLoads, int offset, double factor) {
        split(classLoads, offset, factor);
        if (!task.isStableAt(gauge.of(point))) {
            answers.unstable(index);
            return;
        }
        System.arraycopy(point, 0, loads, waiting * width, width);
        indices[waiting++] = index;
        if (waiting == indices.length) {
            flush();
        }
    }

    /** Solves the points that are waiting. */
    public void flush() {
        int left = waiting;
        waiting = 0;
        for (int s = 0; left > 0 && hasStage(s); s++) {
            solution.clear(left);
            stages.get(s).solver().solveLoads(loads, left, solution);
            left = deliver(stages.get(s).method(), left);
        }
        for (int k = 0; k < left; k++) {
            System.arraycopy(loads, k * width, point, 0, width);
            task.withLoads(point).solve(options, indices[k], answers);
        }
    }

    private void split(double[] classLoads, int offset, double factor) {
        for (int part = 0; part < width; part++) {
            point[part] = shares[part] * (classLoads[offset + owners[part]] * factor);
        }
    }

    /** Hands over the answered points, moves the others to the front, and returns how many those are. */
    private int deliver(Method method, int count) {
        int left = 0;
        for (int k = 0; k < count; k++) {
            Accuracy accuracy = solution.accuracy(k);
            if (accuracy != null) {
                answers.solved(indices[k], method, accuracy, readout.at(solution, k, loads, k * width));
            } else {
                System.arraycopy(loads, k * width, loads, left * width, width);
                indices[left++] = indices[k];
            }
        }
        return left;
    }

    private boolean hasStage(int stage) {
        if (stage == stages.size() && !allStagesFound) {
            Optional<Stage> next = nextStage();
            next.ifPresent(stages::add);
            allStagesFound = next.isEmpty() || options.method() != Method.AUTO;
        }
        return stage < stages.size();
    }

    private Optional<Stage> nextStage() {
        Choice choice;
        try {
            choice = task.at(Task.TYPICAL_UTILIZATION).choose(options, used);
        } catch (LimitException e) {
            return Optional.empty(); // each point's own solve says why
        }
        return choice.exact() && used.add(choice.method())
                ? choice.plan().batch().map(solver -> new Stage(choice.method(), solver))
                : Optional.empty();
    }
}
