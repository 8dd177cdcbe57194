package org.fairflow.engine.internal.compare;

import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.solve.result.Errors;

/**
 * What one method made of one model.
 *
 * @param name the method as it was asked for, or the policy under which the model was solved
 * @param metric the throughput or the blocking
 * @param seconds the time of a solve once warm
 */
public record Attempt(String name, Result result, Metric metric, double seconds) {
    /** The relative error that an exact result may have. */
    private static final double EXACT = 1e-9;

    /** Returns whether the result is exact or has converged, so that it can stand for the truth. */
    public boolean isSettled() {
        return result.accuracy().compareTo(Accuracy.APPROXIMATE) < 0;
    }

    /** Returns a class's throughput or blocking, or NaN. */
    double value(int trafficClass) {
        return result.classes().get(trafficClass).find(metric).orElse(Double.NaN);
    }

    /** Returns the absolute error that the result admits to for a class, or NaN if it makes no claim. */
    double error(int trafficClass) {
        double stated = result.classes()
                .get(trafficClass)
                .find(Errors.of(metric).orElseThrow())
                .orElse(isSettled() ? 0 : Double.NaN);
        return Math.max(stated, EXACT * value(trafficClass));
    }

    /** Returns the greatest relative error that the result states: 0 if it is exact, and infinity if it states none. */
    public double statedError() {
        if (result.accuracy() == Accuracy.EXACT) {
            return 0;
        }
        return IntStream.range(0, result.classes().size())
                .mapToDouble(i -> error(i) / value(i))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
