package org.fairflow.engine.internal.sweep.points;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.Units;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The values that one parameter takes: numbers in the model's units, or else words.
 *
 * @param range whether the values run steadily from the first to the last
 */
public record Axis(
        Parameter parameter,
        long size,
        boolean range,
        boolean logarithmic,
        LongToDoubleFunction numbers,
        @Nullable LongFunction<String> words) {
    private static final MathContext LOG_DIGITS = new MathContext(13);
    private static final int MOST_STORED = 1 << 16;
    private static final BigDecimal EXACT_IN_A_DOUBLE = BigDecimal.valueOf(1L << 53);

    /** Reads {@code FROM:TO:COUNT[:log]} or {@code A,B,C}. */
    static Axis parse(Parameter parameter, String values, Units units) {
        try {
            return parameter.measure().isPresent() && values.contains(":")
                    ? range(parameter, values.split(":", -1), units)
                    : list(parameter, values, units);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    "cannot vary " + parameter.path() + " over '" + values + "': " + e.getMessage());
        }
    }

    private static Axis list(Parameter parameter, String values, Units units) {
        List<String> items = Values.split(values);
        if (items.contains("")) {
            throw new InvalidInputException("a value is missing; write FROM:TO:COUNT, or A,B,C");
        }
        if (items.stream().anyMatch(item -> Values.isWord(parameter, item))) {
            return new Axis(parameter, items.size(), false, false, k -> k, k -> items.get((int) k));
        }

        double[] numbers = items.stream()
                .mapToDouble(Values.typed(parameter, units, items)::number)
                .toArray();
        return new Axis(parameter, numbers.length, false, false, k -> numbers[(int) k], null);
    }

    private static Axis range(Parameter parameter, String[] parts, Units units) {
        boolean log = parts.length == 4 && parts[3].strip().equalsIgnoreCase("log");
        if (parts.length != 3 && !log) {
            throw new InvalidInputException("a range is FROM:TO:COUNT or FROM:TO:COUNT:log");
        }
        boolean percent = Values.isWord(parameter, parts[0]) && Values.isWord(parameter, parts[1]);
        Values ends = Values.typed(percent ? Parameter.UTILIZATION : parameter, units, List.of(parts[0], parts[1]));
        BigDecimal from = ends.exact(parts[0]);
        BigDecimal to = ends.exact(parts[1]);
        long count = count(parts[2]);
        if (count == 1 && from.compareTo(to) != 0) {
            throw new InvalidInputException("one point cannot span a range; give a COUNT of 2 or more");
        }
        if (log && (from.signum() <= 0 || to.signum() <= 0)) {
            throw new InvalidInputException("a log range needs both ends above 0");
        }
        long steps = Math.max(1, count - 1);
        if (parameter.isWhole()
                && (from.stripTrailingZeros().scale() > 0
                        || to.stripTrailingZeros().scale() > 0)) {
            throw new InvalidInputException("this is a count; give whole numbers");
        }
        LongToDoubleFunction exact =
                log ? geometric(from.doubleValue(), to.doubleValue(), steps) : linear(from, to, steps);
        LongToDoubleFunction numbers =
                stored(parameter.isWhole() ? k -> Math.rint(exact.applyAsDouble(k)) : exact, count);
        LongFunction<String> words = percent ? k -> Messages.number(numbers.applyAsDouble(k) * 100, 14) + "%" : null;
        return new Axis(parameter, count, true, log, numbers, words);
    }

    private static long count(String text) {
        Quantity count = Quantity.parse(text, DecimalMark.POINT);
        if (!count.unit().isEmpty()
                || count.number().signum() <= 0
                || count.number().stripTrailingZeros().scale() > 0) {
            throw new InvalidInputException("COUNT is the number of points, not a step; give a whole number above 0");
        }
        return count.number().min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
    }

    /** Each value is the double nearest to the exact decimal step, so 0.1:0.9:9 passes through 0.3. */
    private static LongToDoubleFunction linear(BigDecimal from, BigDecimal to, long steps) {
        int scale = Math.max(
                0,
                Math.max(
                        from.stripTrailingZeros().scale(),
                        to.stripTrailingZeros().scale()));
        BigDecimal span = BigDecimal.valueOf(steps);
        BigDecimal largest = from.abs().max(to.abs()).max(BigDecimal.ONE);
        if (largest.movePointRight(scale).multiply(span).compareTo(EXACT_IN_A_DOUBLE) < 0) {
            long first = from.movePointRight(scale).longValueExact();
            long last = to.movePointRight(scale).longValueExact();
            double denominator = span.movePointRight(scale).doubleValue();
            return k -> (first * (steps - k) + last * k) / denominator;
        }
        return k -> from.multiply(BigDecimal.valueOf(steps - k))
                .add(to.multiply(BigDecimal.valueOf(k)))
                .divide(span, MathContext.DECIMAL128)
                .doubleValue();
    }

    /** Rounding makes 1:1000:4:log pass through exactly 10 and 100. */
    private static LongToDoubleFunction geometric(double from, double to, long steps) {
        return k -> k == 0 || k == steps
                ? (k == 0 ? from : to)
                : new BigDecimal(from * StrictMath.pow(to / from, (double) k / steps), LOG_DIGITS).doubleValue();
    }

    private static LongToDoubleFunction stored(LongToDoubleFunction numbers, long count) {
        if (count > MOST_STORED) {
            return numbers;
        }
        double[] values = new double[(int) count];
        Arrays.setAll(values, numbers::applyAsDouble);
        return k -> values[(int) k];
    }

    public double number(long k) {
        return numbers.applyAsDouble(k);
    }

    /** Returns the value as text, or null on an axis of numbers. */
    public @Nullable String word(long k) {
        return words == null ? null : words.apply(k);
    }

    /** Returns the greatest number that is at most {@code limit}, or minus infinity. */
    public double greatestUpTo(double limit) {
        long from = 0;
        long to = size - 1;
        boolean rising = number(0) <= number(to);
        while (range && to - from > 1) {
            long middle = (from + to) / 2;
            if ((number(middle) <= limit) == rising) {
                from = middle;
            } else {
                to = middle;
            }
        }
        double greatest = Double.NEGATIVE_INFINITY;
        for (long k = from; k <= to; k++) {
            greatest = number(k) <= limit ? Math.max(greatest, number(k)) : greatest;
        }
        return greatest;
    }
}
