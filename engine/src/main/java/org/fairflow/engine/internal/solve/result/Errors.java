package org.fairflow.engine.internal.solve.result;

import java.util.Optional;
import org.fairflow.core.Metric;

/** Knows which metric holds the error of another. */
public final class Errors {
    private Errors() {}

    /** Returns the metric that holds the error of another, if it has one. */
    public static Optional<Metric> of(Metric metric) {
        return Optional.ofNullable(
                switch (metric) {
                    case THROUGHPUT -> Metric.ERROR;
                    case BLOCKING -> Metric.BLOCKING_ERROR;
                    case PRIORITY_BLOCKING -> Metric.PRIORITY_BLOCKING_ERROR;
                    case FAIR_RATE_BLOCKING -> Metric.FAIR_RATE_BLOCKING_ERROR;
                    case DELAY -> Metric.DELAY_ERROR;
                    case PACKET_LOSS -> Metric.PACKET_LOSS_ERROR;
                    case SPEED_TEST_PASS -> Metric.SPEED_TEST_PASS_ERROR;
                    default -> null;
                });
    }
}
