package org.fairflow.engine.internal.sweep;

import org.fairflow.core.Metric;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.solve.result.Scope;

/** One number that is kept of each point: a metric of the class or link with the given index and name. */
public record Figure(Scope scope, Metric metric, int item, String name) {
    /** Returns the name of its column in wide form. */
    public String column() {
        return scope == Scope.OVERALL ? Messages.key(metric) : Messages.key(metric) + "." + name;
    }
}
