package org.fairflow.engine.internal.sizing;

import java.util.ArrayList;
import java.util.List;

/** The targets of a sizing, as they were given. */
public record Goals(List<Goal> all) {
    public static final Goals NONE = new Goals(List.of());

    public enum Kind {
        RATE,
        SHARE,
        CONGESTION,
        BLOCKING
    }

    /** A target for the named class, or for all where the name is empty. */
    public record Goal(Kind kind, String trafficClass, double value) {}

    public Goals and(Goal goal) {
        List<Goal> more = new ArrayList<>(all);
        more.add(goal);
        return new Goals(List.copyOf(more));
    }

    boolean has(Kind kind) {
        return all.stream().anyMatch(goal -> goal.kind() == kind);
    }
}
