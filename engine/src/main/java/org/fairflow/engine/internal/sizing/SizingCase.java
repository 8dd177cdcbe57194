package org.fairflow.engine.internal.sizing;

import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;

/**
 * A candidate under one failure.
 *
 * @param failure its number, or {@link Trial#INTACT}
 */
public record SizingCase(Task<?> task, int failure) {
    boolean isStable() {
        return task.isStableAt(task.utilization())
                && !(task instanceof NetworkTask network
                        && !network.linesHold(network.subject().loads(), 0));
    }
}
