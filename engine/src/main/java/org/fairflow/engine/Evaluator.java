package org.fairflow.engine;

import java.util.List;
import java.util.Set;
import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.batch.BatchPlanner;
import org.fairflow.engine.internal.solve.batch.LoadSolver;
import org.fairflow.engine.internal.solve.result.Errors;
import org.fairflow.engine.internal.solve.result.PointSink;
import org.fairflow.engine.internal.solve.result.Readout;
import org.fairflow.engine.internal.solve.result.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Solves one network under many loads, from and to primitive arrays. For a link or a tree it allocates nothing once
 * warm. It holds working memory, so prepare one for each thread.
 *
 * <p>Arrays hold one point after another, each with a value for every class in the network's order.
 */
public final class Evaluator {
    private static final double[] NONE = {};

    private final NetworkTask task;
    private final int classes;
    private final Metric errorMetric;
    private final Receiver receiver = new Receiver();
    private final LoadSolver solver;

    Evaluator(NetworkTask task, Options options) {
        this.task = task;
        classes = task.model().classes().size();
        errorMetric = Errors.of(task.headline()).orElseThrow();
        BatchPlanner planner = new BatchPlanner(options.withThreads(1), Set.of());
        solver = new LoadSolver(task, planner, Integer.MAX_VALUE, receiver);
        if (!solver.batches()) {
            planner.typical(List.of(task)); // refuses a method that does not apply
        }
    }

    /**
     * Writes each class's throughput at each point, or under loss sharing its blocking.
     *
     * @return the accuracy of the least accurate point
     * @throws UnstableException if a point is overloaded, which {@link #utilization} tells beforehand
     * @throws LimitException if no method can answer a point
     */
    public Accuracy evaluate(double[] loads, double[] results) {
        return run(loads, results, NONE);
    }

    /** Does the same as {@link #evaluate(double[], double[])}, and writes the error of each result: 0 where exact. */
    public Accuracy evaluate(double[] loads, double[] results, double[] errors) {
        checkRoom("errors", errors, loads);
        return run(loads, results, errors);
    }

    /** Returns the load of the busiest resource over its capacity at one point, which is stable below 1. */
    public double utilization(double[] loads, int point) {
        return solver.utilization(loads, point * classes);
    }

    private Accuracy run(double[] loads, double[] results, double[] errors) {
        checkLoads(loads);
        checkRoom("results", results, loads);
        receiver.start(results, errors);
        for (int point = 0; point < loads.length / classes; point++) {
            solver.add(point, loads, point * classes, 1);
        }
        solver.flush();
        if (receiver.unstable >= 0) {
            throw unstable(loads, receiver.unstable);
        }
        if (receiver.failure != null) {
            throw receiver.failure;
        }
        return receiver.worst;
    }

    private UnstableException unstable(double[] loads, int point) {
        try {
            solver.taskAt(loads, point * classes, 1).checkStable();
        } catch (UnstableException e) {
            return new UnstableException("point " + point + " is " + e.getMessage(), e.utilization());
        }
        return new UnstableException(
                "point " + point + " is unstable under this routing; lower the load", utilization(loads, point));
    }

    private void checkLoads(double[] loads) {
        if (loads.length % classes != 0) {
            throw new InvalidInputException(
                    "loads", "holds " + loads.length + " values; give " + classes + " for each point, one per class");
        }
        for (int k = 0; k < loads.length; k++) {
            if (!Checks.isNonNegative(loads[k])) {
                Checks.nonNegative("loads[" + k + "]", loads[k]);
            }
        }
    }

    private static void checkRoom(String name, double[] array, double[] loads) {
        if (array.length < loads.length) {
            throw new InvalidInputException(
                    name, "has room for " + array.length + " values; make it as long as loads, " + loads.length);
        }
    }

    private final class Receiver implements PointSink {
        private double[] results = NONE;
        private double[] errors = NONE;
        private Accuracy worst = Accuracy.EXACT;
        private int unstable;
        private @Nullable FairflowException failure;

        void start(double[] results, double[] errors) {
            this.results = results;
            this.errors = errors;
            worst = Accuracy.EXACT;
            unstable = -1;
            failure = null;
        }

        @Override
        public void solved(int index, Method method, Accuracy accuracy, Readout readout) {
            worst = accuracy.compareTo(worst) > 0 ? accuracy : worst;
            Metric metric = task.headline();
            for (int i = 0; i < classes; i++) {
                double value = readout.value(Scope.CLASS, metric, i);
                if (Double.isFinite(value)) {
                    results[index * classes + i] = value;
                } else {
                    failed(
                            index,
                            new LimitException("the method gives no value for class " + i + " at point " + index
                                    + "; give the class a load, or use another method"));
                }
            }
            for (int i = 0; errors.length > 0 && i < classes; i++) {
                errors[index * classes + i] =
                        accuracy == Accuracy.EXACT ? 0 : readout.value(Scope.CLASS, errorMetric, i);
            }
        }

        @Override
        public void unstable(int index) {
            unstable = unstable < 0 ? index : Math.min(unstable, index);
        }

        @Override
        public void failed(int index, FairflowException cause) {
            failure = failure == null ? cause : failure;
        }
    }
}
