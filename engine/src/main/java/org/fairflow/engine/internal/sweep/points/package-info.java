/** A sweep as it is asked for, and its points, with nothing solved. Start at {@link SweepSpec}, then {@link Grid}. */
@NullMarked
package org.fairflow.engine.internal.sweep.points;

import org.jspecify.annotations.NullMarked;
