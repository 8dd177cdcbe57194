/** Flow-level simulation of Cross-protect. Start at {@link CrossProtectSimulationSolver}. */
@NullMarked
package org.fairflow.simulator.internal.crossprotect.fluid;

import org.jspecify.annotations.NullMarked;
