package org.fairflow.engine.internal.sweep;

import org.fairflow.engine.Sweep;

/**
 * The count of each status.
 *
 * @param firstFailure the first failed point and its cause, or an empty string
 */
public record StatusCounts(long ok, long unstable, long failed, String firstFailure) implements Sweep.Summary {
    public static final StatusCounts NONE = new StatusCounts(0, 0, 0, "");

    public long points() {
        return ok + unstable + failed;
    }

    /** Adds the counts of later points. */
    public StatusCounts plus(StatusCounts later) {
        return new StatusCounts(
                ok + later.ok,
                unstable + later.unstable,
                failed + later.failed,
                firstFailure.isEmpty() ? later.firstFailure : firstFailure);
    }

    @Override
    public String toString() {
        return points() + (points() == 1 ? " point: " : " points: ") + ok + " ok, " + unstable + " unstable, " + failed
                + " failed" + (firstFailure.isEmpty() ? "" : "\nfirst failure, at " + firstFailure);
    }
}
