package org.fairflow.engine.internal.sizing;

import java.util.ArrayList;
import java.util.List;
import org.fairflow.core.Metric;

/** The targets of a sizing, as they were given. */
public record Goals(List<Goal> all) {
    public static final Goals NONE = new Goals(List.of());

    public enum Kind {
        RATE(Metric.THROUGHPUT),
        SHARE(Metric.THROUGHPUT),
        CONGESTION(Metric.CONGESTION),
        BLOCKING(Metric.BLOCKING),
        SPEED_TEST(Metric.SPEED_TEST_PASS);

        private final Metric metric;

        Kind(Metric metric) {
            this.metric = metric;
        }

        Metric metric() {
            return metric;
        }
    }

    /** A target for the classes that a name or a wildcard stands for, or for all where it is empty. */
    public record Goal(Kind kind, String classes, double value) {
        Metric metric() {
            return kind.metric();
        }
    }

    public Goals and(Goal goal) {
        List<Goal> more = new ArrayList<>(all);
        more.add(goal);
        return new Goals(List.copyOf(more));
    }

    boolean has(Metric metric) {
        return all.stream().anyMatch(goal -> goal.metric() == metric);
    }
}
