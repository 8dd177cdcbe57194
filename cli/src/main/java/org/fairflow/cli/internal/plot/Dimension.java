package org.fairflow.cli.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.draw.Label;
import org.fairflow.cli.internal.draw.Ruler;
import org.fairflow.cli.internal.draw.Scale;
import org.fairflow.core.RateUnit;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a sweep's grid: an axis, or the rows of the table known by their first column.
 *
 * @param parameter its index among the grid's parameters
 * @param listed whether the values were listed one by one, on the command line or in a short table
 */
record Dimension(int parameter, Parameter path, long size, boolean listed, boolean logarithmic) {
    /** The values that a dimension took, in the order of the sweep. Each is a {@link Double} or a {@link String}. */
    record Steps(Dimension dimension, List<@Nullable Object> values, RateUnit unit) {
        /** Values that span this ratio, and crowd at the low end, get a logarithmic axis unasked. */
        private static final double WIDE = 100;

        /** Returns the positions of the values in the order that they are drawn. */
        int[] order() {
            return IntStream.range(0, values.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(this::number))
                    .mapToInt(Integer::intValue)
                    .toArray();
        }

        Ruler ruler() {
            double[] numbers = IntStream.of(order()).mapToDouble(this::number).toArray();
            if (!isNumeric()) {
                List<String> words = new ArrayList<>();
                values.forEach(value -> words.add(String.valueOf(value)));
                return new Ruler(Scale.ofWords(dimension.path.path(), words), numbers);
            }
            double low = numbers[0];
            double high = numbers[numbers.length - 1];
            boolean spread = numbers.length > 2 && high >= WIDE * low && numbers[(numbers.length - 1) / 2] <= high / 8;
            return new Ruler(Scale.between(label(), low, high, dimension.logarithmic || (spread && low > 0)), numbers);
        }

        /** Names one value, as in {@code links.pon.capacity = 10 Gbit/s}. */
        String name(int step) {
            String text = String.valueOf(values.get(step));
            if (values.get(step) instanceof Double number) {
                Label label = label().prefixed(2 * number);
                text = (Messages.number(number * label.factor(), 6) + " " + label.unit()).strip();
            }
            return dimension.path.path() + " = " + text;
        }

        private boolean isNumeric() {
            return values.get(0) instanceof Double
                    || values.stream().allMatch(value -> String.valueOf(value).matches("\\d+(\\.\\d+)? ?%"));
        }

        private double number(int step) {
            if (values.get(step) instanceof Double number) {
                return number;
            }
            String word = String.valueOf(values.get(step));
            return isNumeric() ? Double.parseDouble(word.replace("%", "")) : step;
        }

        private Label label() {
            String name = dimension.path.path();
            if (values.get(0) instanceof String) {
                return new Label(name, "%", 1);
            }
            return switch (dimension.path.measure().orElse(Measure.NUMBER)) {
                case RATE -> Label.rate(name, unit);
                case SIZE -> unit == RateUnit.NONE ? Label.plain(name) : new Label(name, "B", unit.bitsPerSecond() / 8);
                case TIME -> new Label(name, "s", 1);
                case FREQUENCY -> new Label(name, "/s", 1);
                case NUMBER -> new Label(name, name.startsWith("broadcast.snr_db") ? "dB" : "", 1);
            };
        }
    }
}
