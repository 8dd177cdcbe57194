package org.fairflow.simulator.internal.crossprotect.packet;

import org.fairflow.simulator.internal.crossprotect.Ratios;
import org.fairflow.simulator.internal.run.RatioSums;

/** What the packet simulation measures, each figure going straight to the tally of the current stretch. */
final class PacketCounts {
    /** Packets are costly, so a run takes a blocking below this to the absolute precision that this one would have. */
    private static final double BLOCKING_PAD = 0.1;

    private static final int[] KINDS = {Ratios.ELASTIC, Ratios.STREAMING};

    private final int[] flowsIn;
    private int elasticFlows;
    private int streams;
    private double countedTo;
    private RatioSums tally;

    PacketCounts(int tunnels) {
        flowsIn = new int[tunnels];
        tally = new RatioSums(Ratios.count(tunnels));
    }

    void countInto(RatioSums tally) {
        this.tally = tally;
    }

    /** The router cannot tell the kind of a new flow, so each arrival is a trial for both. */
    void arrival(PacketTunnel tunnel) {
        for (int kind : KINDS) {
            Ratios.addVerdict(tally, kind, tunnel.belowFairRate(), tunnel.abovePriorityLoad());
        }
        tally.add(Ratios.PADDED_BLOCKING, tunnel.hasRoom() ? BLOCKING_PAD : 1 + BLOCKING_PAD, 1);
    }

    /** Counts a flow into its tunnel, or out of it. */
    void changeFlows(Flow flow, int change, double now) {
        passTo(now);
        flowsIn[flow.tunnel] += change;
        if (flow.kind == Ratios.ELASTIC) {
            elasticFlows += change;
        } else {
            streams += change;
        }
    }

    void dropped(Packet packet) {
        tally.add(packet.flow.kind + Ratios.LOSS, 1, 1);
    }

    /** Counts a packet that has left a tunnel. Only a {@code fresh} one adds to the throughput. */
    void transmitted(Packet packet, int tunnel, boolean fresh, double now) {
        int kind = packet.flow.kind;
        tally.add(kind + Ratios.LOSS, 0, 1);
        tally.add(kind + Ratios.DELAY, now - packet.sentAt, 1);
        tally.add(kind + Ratios.THROUGHPUT, fresh ? packet.size : 0, 0);
        tally.add(Ratios.carried(tunnel), packet.size, 0);
    }

    /** Brings the integrals over time up to date. */
    void passTo(double now) {
        double elapsed = now - countedTo;
        countedTo = now;
        Ratios.addService(tally, Ratios.ELASTIC, 0, elasticFlows * elapsed, elapsed);
        Ratios.addService(tally, Ratios.STREAMING, 0, streams * elapsed, elapsed);
        for (int i = 0; i < flowsIn.length; i++) {
            tally.add(Ratios.flowsIn(i), flowsIn[i] * elapsed, elapsed);
            tally.add(Ratios.carried(i), 0, elapsed);
        }
    }
}
