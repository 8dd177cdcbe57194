package org.fairflow.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.TaskCompletionListener;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.rows.ObjectCells;
import org.fairflow.engine.internal.sweep.rows.RangeRows;
import org.fairflow.engine.internal.sweep.summary.SweepSummary;
import org.jspecify.annotations.Nullable;

/**
 * What an executor runs, given the start of a range.
 *
 * @param points the sweep's file of points, if it has one
 * @param reports where each range is counted, if anyone wants the counts
 */
record RangeTask(
        Broadcast<SharedPlan> plan,
        @Nullable SharedFile points,
        Ranges ranges,
        @Nullable CollectionAccumulator<Report> reports)
        implements Serializable {

    /** The count of each status in the range that starts at {@code from}. */
    record Report(long from, StatusCounts counts) implements Serializable {}

    /** Streams the rows of a range. */
    Iterator<Row> rows(long from) {
        RangeRows rows = new RangeRows(plan.value().get(points), from, ranges.end(from));
        TaskContext task = TaskContext.get();
        task.addTaskCompletionListener((TaskCompletionListener) ended -> {
            rows.close();
            report(from, rows.counts());
        });
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                checkAlive(task);
                return rows.hasNext();
            }

            @Override
            public Row next() {
                return RowFactory.create(rows.next().toArray());
            }
        };
    }

    /** Returns the saved summary of a range. */
    byte[] summary(long from) {
        SweepPlan sweep = plan.value().get(points);
        SweepSummary summary = new SweepSummary(sweep);
        TaskContext task = TaskContext.get();
        report(from, sweep.solve(from, ranges.end(from), summary.andThen(block -> checkAlive(task))));
        return summary.save();
    }

    /** Returns the rows of the whole sweep's summary, from those of its ranges in any order. */
    Iterator<Row> merge(Iterator<byte[]> parts) throws IOException {
        SweepSummary summary = new SweepSummary(plan.value().get(points));
        while (parts.hasNext()) {
            summary.merge(parts.next());
        }
        report(-1, StatusCounts.NONE.remarking(summary.remark(ranges.points())));
        List<Row> rows = new ArrayList<>();
        summary.write(new ObjectCells(cells -> rows.add(RowFactory.create(cells.toArray()))));
        return rows.iterator();
    }

    private static void checkAlive(TaskContext task) {
        if (task.isInterrupted()) {
            throw new TaskKilledException();
        }
    }

    /** Spark drops the report of a task that fails. */
    private void report(long from, StatusCounts counts) {
        if (reports != null) {
            reports.add(new Report(from, counts));
        }
    }
}
