/** Expansion of the delays in the load. Start at {@link SeriesSolver}. */
@NullMarked
package org.fairflow.core.internal.approx.series;

import org.jspecify.annotations.NullMarked;
