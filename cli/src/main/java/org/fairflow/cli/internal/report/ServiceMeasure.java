package org.fairflow.cli.internal.report;

import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.engine.Sizing;

/** The ways to say how well the worst-served class does, each from 0 for not at all to 1 for perfectly. */
enum ServiceMeasure {
    SHARE_OF_LONE_RATE,
    SHARE_ADMITTED,
    SPEED_TEST_PASS;

    /** Returns the least value of any class that has a path, or NaN if none has a value. */
    double least(SolvedModel solved, Result result) {
        return result.classes().stream()
                .filter(item -> !item.cutOff())
                .mapToDouble(item -> switch (this) {
                    case SHARE_OF_LONE_RATE -> solved.shareOfLoneRate(item);
                    case SHARE_ADMITTED -> 1 - item.find(Metric.BLOCKING).orElse(Double.NaN);
                    case SPEED_TEST_PASS -> item.find(Metric.SPEED_TEST_PASS).orElse(Double.NaN);
                })
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
    }

    /** Returns the sizing with a target that every class reach a level. */
    Sizing asked(Sizing sizing, double level) {
        return switch (this) {
            case SHARE_OF_LONE_RATE -> sizing.minShareOfLoneRate(level);
            case SHARE_ADMITTED -> sizing.maxBlocking(1 - level);
            case SPEED_TEST_PASS -> sizing.minSpeedTest(level);
        };
    }
}
