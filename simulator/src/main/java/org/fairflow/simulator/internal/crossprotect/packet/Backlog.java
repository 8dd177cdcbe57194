package org.fairflow.simulator.internal.crossprotect.packet;

/** What a {@link PriorityFairQueue} keeps for one flow: the packets that wait their turn, and when that is. */
final class Backlog extends PacketQueue {
    /** The virtual time at which its next packet may start. */
    double tag;

    /** What it has sent with priority since virtual time last caught up with it. */
    double prioritySent;

    /** The busy period in which the two were set. */
    long period = -1;

    /** Makes the flow one that no scheduler has seen. It must have no packet waiting. */
    void forget() {
        period = -1;
    }
}
