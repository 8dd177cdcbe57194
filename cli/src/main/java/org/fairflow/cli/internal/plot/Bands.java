package org.fairflow.cli.internal.plot;

import java.util.Arrays;
import java.util.function.Function;
import org.fairflow.cli.internal.draw.Curve;
import org.fairflow.core.Metric;
import org.fairflow.engine.internal.solve.Errors;

/** Knows which metrics make the bands around another. */
public final class Bands {
    private Bands() {}

    /** Returns the curve of a metric with its bands, from a source of the values of any metric. */
    public static Curve curve(String name, int colour, int pattern, Metric metric, Function<Metric, double[]> source) {
        double[] values = source.apply(metric);
        double[] none = new double[values.length];
        Arrays.fill(none, Double.NaN);
        boolean bounded = metric == Metric.THROUGHPUT;
        return new Curve(
                name,
                colour,
                pattern,
                values,
                Errors.of(metric).map(source).orElse(none),
                bounded ? source.apply(Metric.LOWER) : none,
                bounded ? source.apply(Metric.UPPER) : none);
    }
}
