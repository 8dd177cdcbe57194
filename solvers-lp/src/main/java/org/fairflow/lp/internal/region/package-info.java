/** Capacity sets of schedules and of several routes. Start at {@link ProgrammedRegions}. */
@NullMarked
package org.fairflow.lp.internal.region;

import org.jspecify.annotations.NullMarked;
