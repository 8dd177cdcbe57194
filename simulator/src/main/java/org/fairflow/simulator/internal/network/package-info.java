/** Flow-level simulation of a network. Start at {@link SimulationSolver}. */
@NullMarked
package org.fairflow.simulator.internal.network;

import org.jspecify.annotations.NullMarked;
