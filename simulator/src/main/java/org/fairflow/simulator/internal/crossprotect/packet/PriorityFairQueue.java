package org.fairflow.simulator.internal.crossprotect.packet;

import org.jspecify.annotations.Nullable;

/**
 * Priority fair queueing, the scheduler of section II-A: start-time fair queueing, in which the packets of a flow that is
 * not backlogged go first. Nothing marks a flow as streaming; it has priority as long as it sends below the fair rate.
 *
 * <p>Virtual time is the service that a flow backlogged throughout would have had. Each packet moves its flow's tag on by
 * its size. A flow whose tag virtual time has passed is new again, and may send one quantum with priority. A full buffer
 * drops the first packet of the longest backlog. Every operation costs O(log n) for n backlogged flows.
 */
final class PriorityFairQueue {
    private final int buffer;
    private final double quantum;
    private final PacketQueue priority = new PacketQueue();
    private final FlowHeap byTag = new FlowHeap();
    private final FlowHeap byLength = new FlowHeap();
    private int waiting;
    private long period;
    private double virtualTime;
    private double priorityOffered;

    /** Holds up to {@code buffer} packets, the largest of which has the size {@code quantum}. */
    PriorityFairQueue(int buffer, double quantum) {
        this.buffer = buffer;
        this.quantum = quantum;
    }

    double virtualTime() {
        return virtualTime;
    }

    /** Returns the size of all the packets that have been given priority. */
    double priorityOffered() {
        return priorityOffered;
    }

    int backloggedFlows() {
        return byTag.size();
    }

    /** Takes a packet in, and returns the packet dropped to make room, which may be the same, or null. */
    @Nullable
    Packet offer(Packet packet) {
        Flow flow = packet.flow;
        Backlog backlog = flow.backlog;
        if (backlog.size() == 0 && (backlog.period != period || backlog.tag <= virtualTime)) {
            backlog.period = period;
            backlog.tag = virtualTime;
            backlog.prioritySent = 0;
        }
        if (backlog.prioritySent < quantum) {
            priorityOffered += packet.size;
            if (waiting == buffer && byLength.size() == 0) {
                return packet;
            }
            backlog.prioritySent += packet.size;
            backlog.tag += packet.size;
            priority.add(packet);
        } else {
            backlog.add(packet);
            byLength.put(flow, -backlog.size());
            if (backlog.size() == 1) {
                byTag.put(flow, backlog.tag);
            }
        }
        return ++waiting > buffer ? takeFirst(byLength.first()) : null;
    }

    /** Returns the next packet to send, or null, which ends the busy period and makes every flow new. */
    @Nullable
    Packet poll() {
        if (waiting == 0) {
            period++;
            return null;
        }
        if (priority.size() > 0) {
            waiting--;
            return priority.remove();
        }
        Flow flow = byTag.first();
        Backlog backlog = flow.backlog;
        Packet packet = takeFirst(flow);
        virtualTime = backlog.tag;
        backlog.tag += packet.size;
        if (backlog.size() > 0) {
            byTag.put(flow, backlog.tag);
        }
        return packet;
    }

    private Packet takeFirst(Flow flow) {
        Backlog backlog = flow.backlog;
        waiting--;
        Packet packet = backlog.remove();
        if (backlog.size() == 0) {
            byTag.remove(flow);
            byLength.remove(flow);
        } else {
            byLength.put(flow, -backlog.size());
        }
        return packet;
    }
}
