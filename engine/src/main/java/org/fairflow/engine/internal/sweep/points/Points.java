package org.fairflow.engine.internal.sweep.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.jspecify.annotations.Nullable;

/** The value of each parameter at consecutive points of a sweep. One thread at a time uses it, and it is used again. */
public class Points {
    private final List<Parameter> parameters;
    private final int width;
    private final double[] numbers;
    private final @Nullable String[] words;
    private final Map<Integer, InvalidInputException> rejected = new HashMap<>();
    private long first;
    private int count;

    protected Points(List<Parameter> parameters, int capacity) {
        this.parameters = parameters;
        width = parameters.size();
        numbers = new double[capacity * width];
        words = new String[capacity * width];
    }

    final void start(long first, int count) {
        this.first = first;
        this.count = count;
        rejected.clear();
    }

    /** Marks a point as invalid, for a cause that its own values hide. */
    final void reject(int point, InvalidInputException cause) {
        rejected.putIfAbsent(point, cause);
    }

    /** Returns the points that are already known to be invalid, with their causes. */
    public final Map<Integer, InvalidInputException> rejected() {
        return rejected;
    }

    final void set(int point, int parameter, double number, @Nullable String word) {
        numbers[point * width + parameter] = number;
        words[point * width + parameter] = word;
    }

    /** Returns the number in the sweep of the point that is 0 here. */
    public final long first() {
        return first;
    }

    public final int count() {
        return count;
    }

    public final double number(int point, int parameter) {
        return numbers[point * width + parameter];
    }

    /** Returns a value as text, or null if it is a number. */
    public final @Nullable String word(int point, int parameter) {
        return words[point * width + parameter];
    }

    /** Returns the scenario with the chosen parameters at their values for a point. */
    public final ScenarioText apply(ScenarioText scenario, int[] chosen, int point) {
        ScenarioText edited = scenario;
        for (int from = 0; from < chosen.length; ) {
            int to = from;
            while (to < chosen.length && word(point, chosen[to]) == null) {
                to++;
            }
            int[] run = Arrays.copyOfRange(chosen, from, to);
            edited = run.length == 0
                    ? edited.with(parameters.get(chosen[from]), Objects.requireNonNull(word(point, chosen[from])))
                    : edited.with(
                            IntStream.of(run).mapToObj(parameters::get).toList(),
                            IntStream.of(run)
                                    .mapToDouble(parameter -> number(point, parameter))
                                    .toArray());
            from = Math.max(from + 1, to);
        }
        return edited;
    }

    /** Returns the values of the chosen parameters at a point, each a {@link Double} or a {@link String}. */
    public final List<Object> values(int[] chosen, int point) {
        List<Object> values = new ArrayList<>(chosen.length);
        for (int parameter : chosen) {
            String word = word(point, parameter);
            values.add(word == null ? (Object) number(point, parameter) : word);
        }
        return values;
    }

    /** Splits points into the groups that agree on the chosen parameters. */
    public final List<int[]> groups(int[] points, int[] chosen) {
        if (chosen.length == 0) {
            return List.of(points);
        }
        Map<List<Object>, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int point : points) {
            groups.computeIfAbsent(values(chosen, point), key -> IntStream.builder())
                    .add(point);
        }
        return groups.values().stream().map(group -> group.build().toArray()).toList();
    }
}
