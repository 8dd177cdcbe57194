package org.fairflow.engine.internal.sweep;

import java.util.Arrays;
import java.util.List;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Method;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.solve.result.Readout;
import org.fairflow.engine.internal.sweep.points.Points;
import org.jspecify.annotations.Nullable;

/** Consecutive points of a sweep and their results. */
public final class Block extends Points {
    private final int width;
    private final Status[] statuses;
    private final @Nullable Method[] methods;
    private final @Nullable Accuracy[] accuracies;
    private final boolean[] shortOfMemory;
    private final double[] figures;
    private int firstFailed;
    private String failure = "";

    Block(List<Parameter> parameters, int capacity, int width) {
        super(parameters, capacity);
        this.width = width;
        statuses = new Status[capacity];
        methods = new Method[capacity];
        accuracies = new Accuracy[capacity];
        shortOfMemory = new boolean[capacity];
        figures = new double[capacity * width];
    }

    void forgetFailures() {
        firstFailed = count();
    }

    void solved(int point, Method method, Accuracy accuracy, Readout readout, Figure[] wanted) {
        statuses[point] = readout.overloaded() ? Status.UNSTABLE : Status.OK;
        methods[point] = method;
        accuracies[point] = accuracy;
        shortOfMemory[point] = readout.shortOfMemory();
        int at = point * width;
        for (Figure figure : wanted) {
            figures[at++] = readout.value(figure.scope(), figure.metric(), figure.item());
        }
    }

    void unsolved(int point, Status status, String cause) {
        statuses[point] = status;
        methods[point] = null;
        accuracies[point] = null;
        shortOfMemory[point] = false;
        Arrays.fill(figures, point * width, (point + 1) * width, Double.NaN);
        if (status == Status.FAILED && point < firstFailed) {
            firstFailed = point;
            failure = cause;
        }
    }

    public Status status(int point) {
        return statuses[point];
    }

    public @Nullable Method method(int point) {
        return methods[point];
    }

    public @Nullable Accuracy accuracy(int point) {
        return accuracies[point];
    }

    /** Returns one of the layout's figures, which is not finite if the point lacks it. */
    public double figure(int point, int figure) {
        return figures[point * width + figure];
    }

    public StatusCounts counts() {
        int ok = 0;
        int unstable = 0;
        int limited = 0;
        for (int k = 0; k < count(); k++) {
            ok += statuses[k] == Status.OK ? 1 : 0;
            unstable += statuses[k] == Status.UNSTABLE ? 1 : 0;
            limited += shortOfMemory[k] ? 1 : 0;
        }
        String cause = firstFailed < count() ? "point " + (first() + firstFailed) + ": " + failure : "";
        return new StatusCounts(ok, unstable, (long) count() - ok - unstable, limited, cause, "");
    }
}
