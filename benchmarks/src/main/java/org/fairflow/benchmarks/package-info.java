/** Benchmarks and their baselines. Start at {@link Guard}. */
@NullMarked
package org.fairflow.benchmarks;

import org.jspecify.annotations.NullMarked;
