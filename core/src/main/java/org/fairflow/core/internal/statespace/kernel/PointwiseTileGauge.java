package org.fairflow.core.internal.statespace.kernel;

import java.util.Arrays;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Gauge;

/** Any gauge, called state by state. It is only ever shown rates of the size of its own set. */
public final class PointwiseTileGauge implements TileGauge {
    private final Gauge gauge;
    private final double[] units;
    private final double[] point;

    /** Takes for each class the rate that counts as 1. */
    public PointwiseTileGauge(Gauge gauge, double[] units) {
        this.gauge = gauge;
        this.units = units;
        point = new double[units.length];
    }

    @Override
    public void apply(int[] classes, double[] factors, double[][] rates, int inputs, double[] out, int count) {
        Arrays.fill(point, 0);
        for (int n = 0; n < count; n++) {
            double largest = 0;
            for (int j = 0; j < inputs; j++) {
                largest = Math.max(largest, factors[j] * rates[j][n]);
            }
            if (largest < TileKernel.NEGLIGIBLE) {
                out[n] = 0;
                continue;
            }
            double inverse = 1 / largest;
            for (int j = 0; j < inputs; j++) {
                point[classes[j]] = factors[j] * rates[j][n] * inverse * units[classes[j]];
            }
            out[n] = largest * checked(gauge.of(point));
        }
    }

    /** Returns the gauge of some traffic, which a bounded set with an interior makes positive and finite. */
    public static double checked(double value) {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            throw new InvalidInputException(
                    "capacity set",
                    "its gauge gave " + Messages.number(value) + " for rates above 0; it must be positive and finite");
        }
        return value;
    }
}
