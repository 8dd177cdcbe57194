package org.fairflow.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.engine.Sweep;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.fairflow.spark.internal.ClusterSweep;

/**
 * Runs a {@link Sweep} on Apache Spark.
 *
 * <pre>{@code
 * Sweep sweep = Sweep.of(Scenario.read(file)).vary("utilization", "0.1:0.95:1000000");
 * SparkSweep.rows(spark, sweep).write().parquet("curve");
 * }</pre>
 */
public final class SparkSweep {
    private SparkSweep() {}

    /**
     * Returns the rows that {@link Sweep#forEach} gives, under the same columns, with null for an empty cell. A name
     * with a dot needs backticks in an expression, as in {@code col("`throughput.basic`")}.
     *
     * <p>This call checks the sweep and takes a copy of the files that it reads, which executors need not see. It
     * solves nothing: each action on the result solves the points again, on the executors, unless the result is cached.
     * A task solves a range of points on one thread, whatever number of threads the sweep's options give.
     *
     * @param spark a session with a {@code SparkContext}, so not one of Spark Connect
     * @throws InvalidInputException if the scenario, an axis or the file of points makes no sense
     * @throws LimitException if the sweep is too large, or its method does not apply
     */
    public static Dataset<Row> rows(SparkSession spark, Sweep sweep) {
        return new ClusterSweep(SweepSpec.of(sweep)).rows(spark);
    }
}
