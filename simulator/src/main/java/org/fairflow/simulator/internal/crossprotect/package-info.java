/**
 * What the simulations of Cross-protect tunnels by flows and by packets share (Ferragut, Kofman, Larroca and Oueslati,
 * 2008). Start at {@link TunnelSimulationPlan}.
 */
@NullMarked
package org.fairflow.simulator.internal.crossprotect;

import org.jspecify.annotations.NullMarked;
