package org.fairflow.cli.internal.display;

import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.solve.result.Errors;

/** Numbers and names as a person reads them: four digits, in the unit that suits each. */
public final class Display {
    private static final int DIGITS = 4;

    /** A capacity was given or is to be bought, so it is shown as it is. */
    private static final int CAPACITY_DIGITS = 10;

    private static final String[] PREFIXES = {"", "k", "M", "G", "T", "P"};

    private Display() {}

    public static String value(Metric metric, double value, RateUnit unit) {
        int digits = Messages.key(metric).endsWith("error") ? 2 : metric == Metric.CAPACITY ? CAPACITY_DIGITS : DIGITS;
        return switch (metric.dimension()) {
            case RATE -> rate(value, unit, digits);
            case FRACTION -> percent(value);
            case TIME -> time(value, digits);
            case PROBABILITY -> Messages.number(value, digits);
            case NUMBER -> Messages.number(value, value < 1e4 ? digits : (int) StrictMath.log10(value) + 1);
        };
    }

    /** Returns a value with its error if it has one, or a dash if there is no value. */
    public static String withError(Figures item, Metric metric, RateUnit unit) {
        if (item.find(metric).isEmpty()) {
            return "-";
        }
        return value(metric, item.get(metric), unit)
                + Errors.of(metric)
                        .filter(error -> item.find(error).isPresent())
                        .map(error -> " \u00B1 " + value(error, item.get(error), unit))
                        .orElse("");
    }

    public static String rate(double value, RateUnit unit) {
        return rate(value, unit, DIGITS);
    }

    public static String rate(double value, RateUnit unit, int digits) {
        if (unit == RateUnit.NONE || value == 0) {
            return Messages.number(value, digits);
        }
        boolean bytes = unit.symbol().endsWith("B/s");
        double scaled = value * unit.bitsPerSecond() / (bytes ? 8 : 1);
        int prefix = 0;
        for (; prefix < PREFIXES.length - 1 && Math.abs(scaled) >= 1000 - 500 / StrictMath.pow(10, digits); prefix++) {
            scaled /= 1000;
        }
        return Messages.number(scaled, digits) + " " + PREFIXES[prefix] + (bytes ? "B/s" : "bit/s");
    }

    /** Returns a percentage, with as many digits as it takes not to round a share that is short of 1 up to 100%. */
    public static String percent(double fraction) {
        int digits = fraction > 0.999 && fraction < 1 ? Math.min(8, (int) -StrictMath.log10(1 - fraction) + 1) : 3;
        return Messages.number(fraction * 100, digits) + "%";
    }

    /** Returns a share of the lone rate as a percentage, in which the last digits matter. */
    public static String share(double fraction) {
        return Messages.number(fraction * 100, DIGITS) + "%";
    }

    public static String time(double seconds, int digits) {
        return seconds < 1 ? Messages.number(seconds * 1000, digits) + " ms" : Messages.number(seconds, digits) + " s";
    }

    public static String heading(Metric metric) {
        return Messages.key(metric).replace('_', ' ');
    }

    /** Returns a user's text without the control characters that a terminal would act on. */
    public static String name(String name) {
        StringBuilder shown = new StringBuilder(name);
        for (int k = 0; k < shown.length(); k++) {
            if (Character.isISOControl(shown.charAt(k))) {
                shown.setCharAt(k, '?');
            }
        }
        return shown.toString();
    }

    /** Says which method answered and how far to trust it. */
    public static String method(Result result) {
        return name(result.methodName()) + ", "
                + switch (result.accuracy()) {
                    case EXACT -> "exact";
                    case CONVERGED -> "converged to the tolerance";
                    case APPROXIMATE ->
                        result.method() == Method.VARIANT
                                ? "approximate, with no stated error"
                                : result.method() == Method.BOUNDS
                                        ? "approximate; each error is a bound"
                                        : "approximate; each error is an estimate";
                    case SIMULATED -> "simulated; each error is half a 95% interval";
                };
    }
}
