package org.fairflow.spark.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import org.fairflow.core.Kernel;
import org.fairflow.core.Options;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.WorkingMemory;
import org.fairflow.engine.internal.sweep.points.NamedFiles;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.jspecify.annotations.Nullable;

/** The driver's side of a sweep, which it checks before any Spark is needed. */
public final class ClusterSweep {
    private static final Map<Class<?>, DataType> TYPES = Map.of(
            Long.class, DataTypes.LongType, Double.class, DataTypes.DoubleType, String.class, DataTypes.StringType);

    private final SweepSpec spec;
    private final SweepPlan plan;

    public ClusterSweep(SweepSpec asked) {
        String table = asked.table();
        spec = (table == null ? asked : asked.points(SharedFile.rereadable(Path.of(table))))
                .options(asked.chosenOptions().withThreads(1));
        // The driver solves nothing, so it needs neither the executors' kernel nor their heap.
        plan = new SweepPlan(
                spec.options(MemoryBudget.ample(spec.chosenOptions().withKernel(Kernel.SCALAR))));
        NamedFiles.read(plan.grid());
    }

    List<String> warnings() {
        return plan.warnings();
    }

    /** Returns advice to give a tolerance, if the sweep is long even on the session's cores. */
    Optional<String> toleranceAdvice(SparkSession spark) {
        return plan.toleranceAdvice(spark.sparkContext().defaultParallelism());
    }

    /** Returns the rows, not yet solved. */
    public Dataset<Row> rows(SparkSession spark) {
        return rows(spark, Ranges.of(plan, spark), null);
    }

    /** Has the executors solve the points and write them as Parquet, and returns the count of each status. */
    StatusCounts write(SparkSession spark, OutputFolder output) {
        Ranges ranges = Ranges.of(plan, spark);
        CollectionAccumulator<RangeTask.Report> reports = spark.sparkContext().collectionAccumulator();
        output.replace(
                spec.isSummary() ? 1 : ranges.count(),
                draft -> rows(spark, ranges, reports)
                        .write()
                        .mode(SaveMode.Append)
                        .parquet(draft));
        // Keyed by range, so that a task counts once however often it ran.
        Map<Long, StatusCounts> tallies = new TreeMap<>();
        reports.value().forEach(report -> tallies.put(report.from(), report.counts()));
        return tallies.values().stream().reduce(StatusCounts.NONE, StatusCounts::plus);
    }

    private Dataset<Row> rows(
            SparkSession spark, Ranges ranges, @Nullable CollectionAccumulator<RangeTask.Report> reports) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        String table = spec.table();
        RangeTask task = new RangeTask(
                context.broadcast(new SharedPlan(spec.options(forExecutors(context)))),
                table == null ? null : SharedFile.broadcast(context, Path.of(table)),
                ranges,
                reports);
        JavaRDD<Long> starts = context.parallelize(ranges.starts(), ranges.count());
        return spark.createDataFrame(
                spec.isSummary()
                        ? starts.map(task::summary).repartition(1).mapPartitions(task::merge)
                        : starts.flatMap(task::rows),
                schema());
    }

    /** Has every executor plan for one heap, so that they all choose the same methods. */
    private Options forExecutors(JavaSparkContext context) {
        Options options = spec.chosenOptions();
        long heap = context.isLocal()
                ? MemoryBudget.heap().bytes()
                : (long) (WorkingMemory.USABLE_SHARE * 0x1p20 * context.sc().executorMemory());
        return options.memory().isPresent() ? options : options.withMemory(heap);
    }

    private StructType schema() {
        return DataTypes.createStructType(plan.layout().columns().stream()
                .map(column -> DataTypes.createStructField(column.name(), TYPES.get(column.type()), true))
                .toList());
    }
}
