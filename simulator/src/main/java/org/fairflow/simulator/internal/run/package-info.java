/** Replications and their confidence intervals. Start at {@link Simulation}. */
@NullMarked
package org.fairflow.simulator.internal.run;

import org.jspecify.annotations.NullMarked;
