package org.fairflow.simulator.internal.crossprotect.packet;

import org.fairflow.core.internal.model.Admission;
import org.fairflow.simulator.internal.crossprotect.TunnelState;
import org.jspecify.annotations.Nullable;

/**
 * One output of the router: a scheduler, a line, and the two measurements that admission control reads.
 *
 * <p>Over each interval the fair rate is what a flow backlogged throughout would have had: the advance of virtual time,
 * plus the capacity that went idle. The priority load is the rate of the packets given priority.
 */
final class PacketTunnel implements TunnelState {
    /** Sizes add up with rounding, which must not turn a measurement at its threshold into a refusal. */
    private static final double ROUNDING = 1e-6;

    final PriorityFairQueue scheduler;

    private final double capacity;
    private final double minFairRate;
    private final double maxPriorityLoad;
    private @Nullable Packet sending;
    private double idleSince;
    private double idleTime;
    private double measuredAt;
    private double lastVirtualTime;
    private double lastPriorityOffered;
    private double fairRate;
    private double priorityLoad;

    PacketTunnel(double capacity, Admission admission, PacketParameters parameters) {
        this.capacity = capacity;
        minFairRate = admission.minFairRate();
        maxPriorityLoad = admission.maxPriorityLoad();
        scheduler = new PriorityFairQueue(parameters.buffer, Math.max(parameters.size, parameters.streamingSize));
        fairRate = capacity;
    }

    /** Returns the packet on the line, or null. */
    @Nullable
    Packet sending() {
        return sending;
    }

    /** Puts the next packet on the line, and returns when it will have left: infinity if there is none. */
    double sendNext(double now) {
        countIdleTime(now);
        Packet packet = scheduler.poll();
        sending = packet;
        return packet == null ? Double.POSITIVE_INFINITY : now + packet.size / capacity;
    }

    /** Ends a measurement interval. */
    void measure(double now) {
        countIdleTime(now);
        double interval = now - measuredAt;
        fairRate = Math.min(capacity, (scheduler.virtualTime() - lastVirtualTime + idleTime * capacity) / interval);
        priorityLoad = (scheduler.priorityOffered() - lastPriorityOffered) / interval;
        measuredAt = now;
        idleTime = 0;
        lastVirtualTime = scheduler.virtualTime();
        lastPriorityOffered = scheduler.priorityOffered();
    }

    private void countIdleTime(double now) {
        idleTime += sending == null ? now - idleSince : 0;
        idleSince = now;
    }

    boolean belowFairRate() {
        return fairRate < minFairRate * (1 - ROUNDING);
    }

    boolean abovePriorityLoad() {
        return priorityLoad > maxPriorityLoad * (1 + ROUNDING);
    }

    @Override
    public double capacity() {
        return capacity;
    }

    @Override
    public boolean hasRoom() {
        return !belowFairRate() && !abovePriorityLoad();
    }

    @Override
    public double fairRate() {
        return fairRate;
    }

    @Override
    public double nextFairRate() {
        return (capacity - priorityLoad) / (elasticFlows() + 1);
    }

    @Override
    public int elasticFlows() {
        return scheduler.backloggedFlows();
    }

    @Override
    public double freePlaces() {
        return Math.max(1, Math.floor((capacity - priorityLoad) / minFairRate) - elasticFlows());
    }
}
