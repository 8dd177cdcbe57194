/** Simulation of Cross-protect tunnels (Ferragut, Kofman, Larroca and Oueslati, 2008), by flows and by packets. */
@NullMarked
package org.fairflow.simulator.internal.crossprotect;

import org.jspecify.annotations.NullMarked;
