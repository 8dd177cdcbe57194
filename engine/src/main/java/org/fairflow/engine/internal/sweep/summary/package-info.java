/** Statistics of a sweep in bounded memory, which no order of the points changes. Start at {@link SweepSummary}. */
@NullMarked
package org.fairflow.engine.internal.sweep.summary;

import org.jspecify.annotations.NullMarked;
