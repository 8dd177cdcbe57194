package org.fairflow.engine.internal.sizing;

import java.util.function.BiConsumer;
import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.solve.result.Errors;
import org.fairflow.engine.internal.solve.result.PointSink;
import org.fairflow.engine.internal.solve.result.Readout;
import org.fairflow.engine.internal.solve.result.Scope;
import org.jspecify.annotations.Nullable;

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

    /** Returns a sink that hands on each point's reading, or null for a point that is overloaded. */
    static PointSink sink(BiConsumer<Integer, @Nullable Reading> reader) {
        return new PointSink() {
            @Override
            public void solved(int index, Method method, Accuracy accuracy, Readout readout) {
                reader.accept(index, readout::value);
            }

            @Override
            public void unstable(int index) {
                reader.accept(index, null);
            }

            @Override
            public void failed(int index, FairflowException cause) {
                throw cause;
            }
        };
    }
}
