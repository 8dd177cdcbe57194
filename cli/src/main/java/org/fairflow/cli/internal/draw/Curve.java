package org.fairflow.cli.internal.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.fairflow.core.Metric;
import org.fairflow.engine.internal.solve.result.Errors;

/**
 * The values of one curve, with NaN where there is none.
 *
 * @param pattern 0 for a solid line, or the number of a pattern of dashes
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Curve(String name, int colour, int pattern, double[] values, List<Band> bands) {
    private static final float[][] PATTERNS = {{}, {7, 4}, {2, 3}, {9, 3, 2, 3}, {13, 4}, {4, 4}};

    /** Returns a solid curve with no bands. */
    public static Curve plain(String name, int colour, double[] values) {
        return new Curve(name, colour, 0, values, List.of());
    }

    /** Returns the curve of a metric with the bands of its error and bounds, from a source of the values of any metric. */
    public static Curve of(String name, int colour, int pattern, Metric metric, Function<Metric, double[]> source) {
        double[] values = source.apply(metric);
        List<Band> bands = new ArrayList<>();
        if (metric == Metric.THROUGHPUT) {
            bands.add(new Band(Band.Kind.BOUNDS, source.apply(Metric.LOWER), source.apply(Metric.UPPER)));
        }
        Errors.of(metric).map(source).ifPresent(errors -> {
            double[] low = new double[values.length];
            double[] high = new double[values.length];
            for (int k = 0; k < values.length; k++) {
                boolean bounded = !bands.isEmpty() && bands.get(0).has(k);
                low[k] = Math.max(values[k] - errors[k], bounded ? bands.get(0).low()[k] : 0);
                high[k] = Math.min(values[k] + errors[k], bounded ? bands.get(0).high()[k] : Double.MAX_VALUE);
            }
            bands.add(new Band(Band.Kind.ERROR, low, high));
        });
        return new Curve(name, colour, pattern, values, bands);
    }

    float[] dashes() {
        return PATTERNS[pattern % PATTERNS.length];
    }
}
