package org.fairflow.simulator.internal.crossprotect.packet;

import org.jspecify.annotations.Nullable;

/** A packet on its way through the router, and then its acknowledgement on the way back. Packets are reused. */
final class Packet {
    Flow flow;

    /** The number of the segment, and then that of the first segment that the receiver lacks. */
    long sequence;

    double size;
    double sentAt;

    /** When the acknowledgement reaches the sender. */
    double returnsAt;

    /** The packet behind this one in its queue. */
    @Nullable
    Packet next;

    Packet(Flow flow) {
        this.flow = flow;
    }

    /** Hands the packet to its receiver, makes it the acknowledgement, and returns whether it brought anything new. */
    boolean deliver() {
        boolean fresh = flow.onDelivery(sequence);
        sequence = flow.lacking();
        return fresh;
    }

    /** Hands the acknowledgement to the sender. */
    void acknowledge() {
        flow.onAcknowledgement(sequence, sentAt);
    }
}
