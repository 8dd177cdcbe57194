package org.fairflow.engine.internal.sizing;

import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.solve.Errors;
import org.fairflow.engine.internal.solve.Scope;

/** The figures of one solved candidate. One that the method does not give is NaN. */
@FunctionalInterface
interface Reading {
    /** An estimate is trusted to lie within so many of its stated errors. */
    double ERRORS = 3;

    double value(Scope scope, Metric metric, int item);

    static Reading of(Result result) {
        return (scope, metric, item) -> (scope == Scope.CLASS ? result.classes() : result.links())
                .get(item)
                .find(metric)
                .orElse(Double.NaN);
    }

    /** Returns the figures at the far end of their errors and bounds: the best for the flows, or else the worst. */
    default Reading leaning(boolean best) {
        return (scope, metric, item) -> {
            double value = value(scope, metric, item);
            double error = Errors.of(metric).map(its -> value(scope, its, item)).orElse(Double.NaN);
            if (Double.isNaN(error)) {
                return value;
            }
            boolean up = best != (metric == Metric.BLOCKING);
            double far = up ? value + ERRORS * error : Math.max(0, value - ERRORS * error);
            double bound =
                    metric == Metric.THROUGHPUT ? value(scope, up ? Metric.UPPER : Metric.LOWER, item) : Double.NaN;
            return Double.isNaN(bound) ? far : up ? Math.min(far, bound) : Math.max(far, bound);
        };
    }
}
