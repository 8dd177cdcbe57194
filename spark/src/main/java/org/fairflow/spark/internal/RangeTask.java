package org.fairflow.spark.internal;

import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.TaskCompletionListener;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.rows.RangeRows;
import org.jspecify.annotations.Nullable;

/**
 * What an executor runs: given the start of a range, it streams that range's rows.
 *
 * @param points the sweep's file of points, if it has one
 * @param reports where each range is counted, if anyone wants the counts
 */
record RangeTask(
        Broadcast<SharedPlan> plan,
        @Nullable SharedFile points,
        Ranges ranges,
        @Nullable CollectionAccumulator<Report> reports)
        implements FlatMapFunction<Long, Row> {
    /** The count of each status in the range that starts at {@code from}. */
    record Report(long from, StatusCounts counts) implements Serializable {}

    @Override
    public Iterator<Row> call(Long from) {
        RangeRows rows = new RangeRows(plan.value().get(points), from, ranges.end(from));
        TaskContext task = TaskContext.get();
        task.addTaskCompletionListener((TaskCompletionListener) ended -> finish(from, rows));
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                if (task.isInterrupted()) {
                    throw new TaskKilledException();
                }
                return rows.hasNext();
            }

            @Override
            public Row next() {
                return RowFactory.create(rows.next().toArray());
            }
        };
    }

    /** Spark drops the report of a task that fails. */
    private void finish(long from, RangeRows rows) {
        rows.close();
        if (reports != null) {

            reports.add(new Report(from, rows.counts()));
        }
    }
}
