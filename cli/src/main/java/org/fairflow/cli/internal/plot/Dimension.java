package org.fairflow.cli.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fairflow.cli.internal.draw.Label;
import org.fairflow.cli.internal.draw.Ruler;
import org.fairflow.cli.internal.draw.Scale;
import org.fairflow.core.RateUnit;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.sweep.points.Axis;
import org.fairflow.engine.internal.sweep.points.Grid;

/**
 * One direction of a picture: an axis of the sweep, the rows of its table, or the methods that are compared.
 *
 * @param name the path or the heading, which is empty for the methods
 * @param offsets what each value that is drawn adds to the number of a point
 * @param values the values that are drawn, each a {@link Double} or a {@link String}
 * @param listed whether the values were listed one by one, on the command line or in a short table
 */
record Dimension(
        String name, Label label, List<Long> offsets, List<Object> values, boolean listed, boolean logarithmic) {
    /** Values that span this ratio, and crowd at the low end, get a logarithmic axis unasked. */
    private static final double WIDE = 100;

    /** Takes at most so many evenly spaced values of a parameter. */
    static Dimension of(Grid grid, int parameter, int most, boolean listed, RateUnit unit) {
        long size = grid.steps(parameter);
        List<Long> offsets = LongStream.range(0, Math.min(size, most))
                .map(k -> (size <= most ? k : k * (size - 1) / (most - 1)) * grid.stride(parameter))
                .boxed()
                .toList();
        List<Object> values = new ArrayList<>();
        try (GridProbe probe = new GridProbe(grid)) {
            offsets.forEach(offset -> values.addAll(probe.at(offset).values(new int[] {parameter}, 0)));
        }
        Parameter path = grid.parameters().get(parameter);
        Axis axis = grid.axis(parameter);
        return new Dimension(
                path.path(),
                label(path, values.get(0), unit),
                offsets,
                values,
                listed,
                axis != null && axis.logarithmic());
    }

    static Dimension ofMethods(List<String> names) {
        return new Dimension(
                "", Label.plain("method"), Collections.nCopies(names.size(), 0L), List.copyOf(names), true, false);
    }

    private static Label label(Parameter parameter, Object first, RateUnit unit) {
        String name = parameter.path();
        if (first instanceof String word) {
            return new Label(name, word.endsWith("%") ? "%" : "", 1);
        }
        return switch (parameter.measure().orElse(Measure.NUMBER)) {
            case RATE -> Label.rate(name, unit);
            case SIZE -> unit == RateUnit.NONE ? Label.plain(name) : new Label(name, "B", unit.bitsPerSecond() / 8);
            case TIME -> new Label(name, "s", 1);
            case FREQUENCY -> new Label(name, "/s", 1);
            case NUMBER -> new Label(name, name.startsWith("broadcast.snr_db") ? "dB" : "", 1);
        };
    }

    int size() {
        return values.size();
    }

    /** Returns the positions of the values in the order that they are drawn. */
    int[] order() {
        double[] numbers = numbers();
        return IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(step -> numbers[step]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    Ruler ruler() {
        double[] numbers = Arrays.stream(numbers()).sorted().toArray();
        if (!isNumeric()) {
            return new Ruler(
                    Scale.ofWords(name, values.stream().map(String::valueOf).toList()), numbers);
        }
        double low = numbers[0];
        double high = numbers[numbers.length - 1];
        boolean spread = numbers.length > 2 && high >= WIDE * low && numbers[(numbers.length - 1) / 2] <= high / 8;
        Scale scale = Scale.between(label, low, high, logarithmic || (spread && low > 0));
        boolean counts = high - low >= 2 && Arrays.stream(numbers).allMatch(number -> number == Math.rint(number));
        return new Ruler(counts && label.unit().isEmpty() ? scale.whole() : scale, numbers);
    }

    /** Names one value, as in {@code links.pon.capacity = 10 Gbit/s}. */
    String name(int step) {
        String text = String.valueOf(values.get(step));
        if (values.get(step) instanceof Double number) {
            Label prefixed = label.prefixed(2 * number);
            text = (Messages.number(number * prefixed.factor(), 6) + " " + prefixed.unit()).strip();
        }
        return name.isEmpty() ? text : name + " = " + text;
    }

    /** Returns a value that is drawn at the same place as an earlier one, if there is any. */
    Optional<String> repeated() {
        double[] numbers = numbers();
        Set<Double> seen = new HashSet<>();
        return IntStream.range(0, size())
                .filter(step -> !seen.add(numbers[step]))
                .mapToObj(this::name)
                .findFirst();
    }

    boolean isNumeric() {
        String written = "-?\\d+(\\.\\d+)?" + (label.unit().equals("%") ? " ?%" : "");
        return values.stream()
                .allMatch(value ->
                        value instanceof Double || String.valueOf(value).matches(written));
    }

    private double[] numbers() {
        boolean numeric = isNumeric();
        return IntStream.range(0, size())
                .mapToDouble(step -> !numeric
                        ? step
                        : values.get(step) instanceof Double number
                                ? number
                                : Double.parseDouble(
                                        String.valueOf(values.get(step)).replace("%", "")))
                .toArray();
    }
}
