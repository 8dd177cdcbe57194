package org.fairflow.spark.internal;

import java.io.Serializable;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.sql.SparkSession;
import org.fairflow.engine.internal.sweep.SweepPlan;

/** The points of a sweep cut into consecutive ranges, one for each task, of which only the last may be short. */
record Ranges(long points, long length) implements Serializable {
    /** Spark's own setting for the partitions of generated data. */
    static final String TASKS_SETTING = "spark.sql.leafNodeDefaultParallelism";

    /** Points differ in cost, so a core needs several tasks to end with the others. */
    private static final int TASKS_PER_CORE = 4;

    /** The work that a lost executor wastes, and that an executor which joins late can take over. */
    private static final double TASK_SECONDS = 10;

    /** About 128 MB of doubles, a usual size for a Parquet file. */
    private static final double TASK_CELLS = 1 << 24;

    /** The driver holds some state for each task. */
    private static final int MOST_TASKS = 100_000;

    static Ranges of(SweepPlan plan, SparkSession spark) {
        if (spark.conf().contains(TASKS_SETTING)) {
            String asked = spark.conf().get(TASKS_SETTING, "");
            if (!asked.isEmpty()) {
                return cut(plan.size(), Integer.parseInt(asked.strip()), 1);
            }
        }
        double cells = plan.spec().isSummary()
                ? 0
                : (double) plan.size() * (double) plan.layout().figures().size();
        double tasks = Math.max(
                (double) TASKS_PER_CORE * spark.sparkContext().defaultParallelism(),
                Math.max(plan.seconds() / TASK_SECONDS, cells / TASK_CELLS));
        return cut(plan.size(), (int) Math.ceil(tasks), plan.blockSize());
    }

    /** Cuts the points into at most the given number of ranges, each of whole blocks. */
    static Ranges cut(long points, int tasks, int blockSize) {
        long blocks = divideUp(points, blockSize);
        return new Ranges(points, divideUp(blocks, Math.min(tasks, MOST_TASKS)) * blockSize);
    }

    private static long divideUp(long dividend, long divisor) {
        return (dividend + divisor - 1) / divisor;
    }

    int count() {
        return (int) divideUp(points, length);
    }

    List<Long> starts() {
        return LongStream.range(0, count()).map(range -> range * length).boxed().toList();
    }

    long end(long start) {
        return Math.min(points, start + length);
    }
}
