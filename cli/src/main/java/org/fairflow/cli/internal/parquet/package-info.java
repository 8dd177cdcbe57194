/** Sweeps as Parquet files. Start at {@link ParquetFormat}. */
@NullMarked
package org.fairflow.cli.internal.parquet;

import org.jspecify.annotations.NullMarked;
