/** JMH benchmarks, the baselines they are set against, and the guard that checks the ratios. */
@NullMarked
package org.fairflow.benchmarks;

import org.jspecify.annotations.NullMarked;
