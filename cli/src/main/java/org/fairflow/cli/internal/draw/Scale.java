package org.fairflow.cli.internal.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairflow.core.internal.Messages;

/** An axis: where each value lies along it, and its ticks. */
public record Scale(String title, double from, double to, boolean logarithmic, List<Tick> ticks) {
    /** A value that is written beside the axis. */
    public record Tick(double value, String text) {}

    private static final int TICKS = 7;

    /** Below this relative span, values differ by their rounding alone. */
    private static final double FLAT = 1e-9;

    /** A logarithmic axis goes further down than this only to show half of its values. */
    private static final double DEPTH = 1e-12;

    /** Returns an axis that ends exactly at two values. */
    public static Scale between(Label label, double from, double to, boolean logarithmic) {
        if (to - from <= FLAT * Math.abs(to)) {
            double margin = to == 0 ? 1 : Math.abs(to) / 10;
            return between(label, from == 0 ? 0 : from - margin, to + margin, logarithmic);
        }
        Label unit = label.prefixed(to);
        double low = from * unit.factor();
        double high = to * unit.factor();
        List<Tick> ticks = new ArrayList<>();
        for (double shown : logarithmic && high > 5 * low ? decades(low, high) : steps(low, high)) {
            boolean power = logarithmic && low < 0.9e-4 && high <= 1 && shown < 1;
            ticks.add(new Tick(shown / unit.factor(), power ? scientific(shown) : Messages.number(shown, 12)));
        }
        return new Scale(unit.title(), from, to, logarithmic, ticks);
    }

    /** Returns this axis with ticks at whole numbers only, as suits years and counts. */
    public Scale whole() {
        return new Scale(
                title,
                from,
                to,
                logarithmic,
                ticks.stream()
                        .filter(tick ->
                                Math.abs(tick.value - Math.rint(tick.value)) < FLAT * Math.max(1, Math.abs(tick.value)))
                        .toList());
    }

    /** Returns an axis with the words at 0, 1, 2 and so on. */
    public static Scale ofWords(String title, List<String> words) {
        List<Tick> ticks = IntStream.range(0, words.size())
                .mapToObj(k -> new Tick(k, words.get(k)))
                .toList();
        return new Scale(title, -0.5, words.size() - 0.5, false, ticks);
    }

    /** Returns an axis with round ends that holds the values, and if it is linear and {@code fromZero}, zero too. */
    static Scale around(Label label, double[] values, boolean logarithmic, boolean fromZero) {
        double[] sorted = Arrays.stream(values)
                .filter(value -> Double.isFinite(value) && (!logarithmic || value >= Double.MIN_NORMAL * 10))
                .sorted()
                .toArray();
        if (sorted.length == 0) {
            return between(label, 0, 1, false);
        }
        double low = sorted[0];
        double high = sorted[sorted.length - 1];
        if (logarithmic) {
            low = Math.max(low, Math.min(high * DEPTH, sorted[sorted.length / 2]));
            double top = Math.ceil(StrictMath.log10(high) - FLAT);
            return between(
                    label,
                    StrictMath.pow(10, Math.min(top - 1, Math.floor(StrictMath.log10(low)))),
                    StrictMath.pow(10, top),
                    true);
        }
        low = fromZero ? Math.min(0, low) : low;
        high = fromZero ? Math.max(0, high) : high;
        if (high - low <= FLAT * Math.abs(high)) {
            return between(label, low, high, false);
        }
        double factor = label.prefixed(high).factor();
        double step = step((high - low) * factor) / factor;
        return between(label, Math.floor(low / step + FLAT) * step, Math.ceil(high / step - FLAT) * step, false);
    }

    private static String scientific(double value) {
        int exponent = (int) Math.floor(StrictMath.log10(value) + FLAT);
        return Math.round(value / StrictMath.pow(10, exponent)) + "e" + exponent;
    }

    private static double step(double span) {
        double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(span / TICKS)));
        double needed = span / TICKS / decade;
        return decade * (needed <= 1 ? 1 : needed <= 2 ? 2 : needed <= 5 ? 5 : 10);
    }

    private static double[] steps(double low, double high) {
        double step = step((high - low) / 1.3);
        double first = Math.ceil(low / step - FLAT);
        return IntStream.rangeClosed(0, (int) (Math.floor(high / step + FLAT) - first))
                .mapToDouble(k -> (first + k) * step)
                .toArray();
    }

    private static double[] decades(double low, double high) {
        int first = (int) Math.floor(StrictMath.log10(low));
        int last = (int) Math.ceil(StrictMath.log10(high));
        int stride = 1 + (last - first) / 10;
        int[] multiples = high / low < 999 ? new int[] {1, 2, 5} : new int[] {1};
        return IntStream.rangeClosed(first, last)
                .filter(exponent -> exponent % stride == 0)
                .boxed()
                .flatMapToDouble(exponent -> IntStream.of(multiples).mapToDouble(m -> m * StrictMath.pow(10, exponent)))
                .filter(value -> value >= low * (1 - FLAT) && value <= high * (1 + FLAT))
                .toArray();
    }

    /** Returns how far along the axis a value lies, from 0 to 1: at the nearer end if it is beyond them. */
    double at(double value) {
        double within = Math.max(from, Math.min(to, value));
        return logarithmic
                ? (StrictMath.log(within) - StrictMath.log(from)) / (StrictMath.log(to) - StrictMath.log(from))
                : (within - from) / (to - from);
    }

    /** Returns whether a value is too small for a logarithmic axis. */
    boolean hides(double value) {
        return logarithmic && value < from * (1 - FLAT);
    }

    /** Returns the ends of the cells around rising values, as fractions of the axis. */
    double[] edges(double[] values) {
        double[] edges = new double[values.length + 1];
        for (int k = 1; k < values.length; k++) {
            edges[k] = (at(values[k - 1]) + at(values[k])) / 2;
        }
        edges[values.length] = 1;
        return edges;
    }

    double widestTick(int size) {
        return ticks.stream()
                .mapToDouble(tick -> Text.width(tick.text(), size))
                .max()
                .orElse(0);
    }
}
