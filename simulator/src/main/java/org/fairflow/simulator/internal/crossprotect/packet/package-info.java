/** Packet-level simulation of Cross-protect. Start at {@link PacketSolver}. */
@NullMarked
package org.fairflow.simulator.internal.crossprotect.packet;

import org.jspecify.annotations.NullMarked;
