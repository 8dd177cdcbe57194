package org.fairflow.engine.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Method;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.jspecify.annotations.Nullable;

/** Consecutive points of a sweep and their outcomes. One thread at a time uses a block, and it is used again. */
final class Block {
    private final int parameters;
    private final int width;
    private final double[] numbers;
    private final @Nullable String[] words;
    private final Status[] statuses;
    private final @Nullable Method[] methods;
    private final @Nullable Accuracy[] accuracies;
    private final double[] figures;
    private long first;
    private int count;
    private int firstFailed;
    private String failure = "";

    Block(int capacity, int parameters, int width) {
        this.parameters = parameters;
        this.width = width;
        numbers = new double[capacity * parameters];
        words = new String[capacity * parameters];
        statuses = new Status[capacity];
        methods = new Method[capacity];
        accuracies = new Accuracy[capacity];
        figures = new double[capacity * width];
    }

    void start(long first, int count) {
        this.first = first;
        this.count = count;
        firstFailed = count;
    }

    long first() {
        return first;
    }

    int count() {
        return count;
    }

    void set(int point, int parameter, double number, @Nullable String word) {
        numbers[point * parameters + parameter] = number;
        words[point * parameters + parameter] = word;
    }

    double number(int point, int parameter) {
        return numbers[point * parameters + parameter];
    }

    @Nullable
    String word(int point, int parameter) {
        return words[point * parameters + parameter];
    }

    /** Returns the scenario with the chosen parameters at their values for a point. */
    ScenarioText apply(ScenarioText scenario, List<Parameter> all, int[] chosen, int point) {
        ScenarioText edited = scenario;
        for (int parameter : chosen) {
            String word = word(point, parameter);
            edited = word == null
                    ? edited.with(all.get(parameter), number(point, parameter))
                    : edited.with(all.get(parameter), word);
        }
        return edited;
    }

    /** Returns the values of the chosen parameters at a point, as a key for a map. */
    List<Object> key(int[] chosen, int point) {
        List<Object> key = new ArrayList<>(chosen.length);
        for (int parameter : chosen) {
            String word = word(point, parameter);
            key.add(word == null ? (Object) number(point, parameter) : word);
        }
        return key;
    }

    /** Marks a point as solved, and returns where its figures start in {@link #figures()}. */
    int solved(int point, Method method, Accuracy accuracy) {
        statuses[point] = Status.OK;
        methods[point] = method;
        accuracies[point] = accuracy;
        return point * width;
    }

    void unsolved(int point, Status status, String cause) {
        statuses[point] = status;
        methods[point] = null;
        accuracies[point] = null;
        Arrays.fill(figures, point * width, (point + 1) * width, Double.NaN);
        if (status == Status.FAILED && point < firstFailed) {
            firstFailed = point;
            failure = cause;
        }
    }

    Status status(int point) {
        return statuses[point];
    }

    @Nullable
    Method method(int point) {
        return methods[point];
    }

    @Nullable
    Accuracy accuracy(int point) {
        return accuracies[point];
    }

    /** Returns the figures of one point after another. */
    double[] figures() {
        return figures;
    }

    StatusCounts tally() {
        int ok = 0;
        int unstable = 0;
        for (int k = 0; k < count; k++) {
            ok += statuses[k] == Status.OK ? 1 : 0;
            unstable += statuses[k] == Status.UNSTABLE ? 1 : 0;
        }
        String cause = firstFailed < count ? "point " + (first + firstFailed) + ": " + failure : "";
        return new StatusCounts(ok, unstable, (long) count - ok - unstable, cause);
    }
}
