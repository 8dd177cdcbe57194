/** How a sweep reaches executors, and the job for {@code spark-submit}. Not part of the API. */
@NullMarked
package org.fairflow.spark.internal;

import org.jspecify.annotations.NullMarked;
