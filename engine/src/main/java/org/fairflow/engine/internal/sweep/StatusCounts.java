package org.fairflow.engine.internal.sweep;

import java.io.Serializable;

/**
 * The count of each status.
 *
 * @param shortOfMemory the points that a larger heap would have solved better
 * @param firstFailure the first failed point and its cause, or an empty string
 * @param remark what else the reader of a whole sweep should know, or an empty string
 */
public record StatusCounts(long ok, long unstable, long failed, long shortOfMemory, String firstFailure, String remark)
        implements Serializable {
    public static final StatusCounts NONE = new StatusCounts(0, 0, 0, 0, "", "");

    public long points() {
        return ok + unstable + failed;
    }

    /** Adds the counts of later points. */
    public StatusCounts plus(StatusCounts later) {
        return new StatusCounts(
                ok + later.ok,
                unstable + later.unstable,
                failed + later.failed,
                shortOfMemory + later.shortOfMemory,
                firstFailure.isEmpty() ? later.firstFailure : firstFailure,
                remark + later.remark);
    }

    public StatusCounts remarking(String more) {
        return new StatusCounts(ok, unstable, failed, shortOfMemory, firstFailure, more);
    }

    @Override
    public String toString() {
        return points() + (points() == 1 ? " point: " : " points: ") + ok + " ok, " + unstable + " unstable, " + failed
                + " failed" + (firstFailure.isEmpty() ? "" : "\nfirst failure, at " + firstFailure)
                + (shortOfMemory == 0
                        ? ""
                        : "\nthe heap was too small for the best method at " + shortOfMemory
                                + " of them; raise it with -Xmx")
                + (remark.isEmpty() ? "" : "\n" + remark);
    }
}
