/** How a sweep reaches executors, and the job for {@code spark-submit}. Start at {@link ClusterSweep}. */
@NullMarked
package org.fairflow.spark.internal;

import org.jspecify.annotations.NullMarked;
