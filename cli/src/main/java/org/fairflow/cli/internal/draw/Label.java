package org.fairflow.cli.internal.draw;

import org.fairflow.cli.internal.display.Display;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;

/**
 * What an axis measures.
 *
 * @param unit the unit without a prefix, or empty
 * @param factor what turns a value into that unit
 */
public record Label(String name, String unit, double factor) {
    private static final String[] PREFIXES = {"\u00B5", "m", "", "k", "M", "G", "T", "P"};
    private static final int UNPREFIXED = 2;

    public static Label plain(String name) {
        return new Label(name, "", 1);
    }

    public static Label of(Metric metric, RateUnit unit) {
        String name = Display.heading(metric);
        return switch (metric.dimension()) {
            case RATE -> rate(name, unit);
            case TIME -> new Label(name, "s", 1);
            case PROBABILITY ->
                metric == Metric.SPEED_TEST_PASS
                        ? new Label("speed tests passed", "%", 100)
                        : plain(name.endsWith("error") ? name : name + " probability");
            case FRACTION, NUMBER -> plain(name);
        };
    }

    public static Label rate(String name, RateUnit unit) {
        if (unit == RateUnit.NONE) {
            return plain(name);
        }
        boolean bytes = unit.symbol().endsWith("B/s");
        return new Label(name, bytes ? "B/s" : "bit/s", unit.bitsPerSecond() / (bytes ? 8 : 1));
    }

    /** Returns the label with the prefix that suits values up to {@code greatest}. */
    public Label prefixed(double greatest) {
        boolean time = unit.equals("s");
        if (!(greatest > 0) || !(time || unit.startsWith("bit") || unit.startsWith("B"))) {
            return this;
        }
        int power = (int) Math.floor(StrictMath.log10(greatest * factor / (time ? 1 : 2)) / 3);
        power = time ? Math.max(-UNPREFIXED, Math.min(0, power)) : Math.max(0, Math.min(5, power));
        return new Label(name, PREFIXES[UNPREFIXED + power] + unit, factor / StrictMath.pow(1000, power));
    }

    String title() {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }
}
