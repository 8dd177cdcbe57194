/** Sweeps on Apache Spark. Start at {@link org.fairflow.spark.SparkSweep}. */
@NullMarked
package org.fairflow.spark;

import org.jspecify.annotations.NullMarked;
