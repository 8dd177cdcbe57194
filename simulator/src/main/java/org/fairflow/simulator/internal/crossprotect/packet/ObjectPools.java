package org.fairflow.simulator.internal.crossprotect.packet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.fairflow.core.LimitException;
import org.fairflow.simulator.internal.crossprotect.Ratios;

/** Hands out flows and packets and takes them back, so that a run stops allocating once it has seen its peak. */
final class ObjectPools {
    private final Flow.Path path;
    private final PacketParameters parameters;
    private final List<Flow> all = new ArrayList<>();
    private final ArrayDeque<Flow> spareElastic = new ArrayDeque<>();
    private final ArrayDeque<Flow> spareStreams = new ArrayDeque<>();
    private final ArrayDeque<Packet> sparePackets = new ArrayDeque<>();

    ObjectPools(Flow.Path path, PacketParameters parameters) {
        this.path = path;
        this.parameters = parameters;
    }

    List<Flow> active() {
        return all.stream().filter(flow -> flow.active).toList();
    }

    Flow open(int kind) {
        Flow flow = spare(kind).poll();
        if (flow == null) {
            flow = create(kind);
            all.add(flow);
        }
        flow.active = true;
        return flow;
    }

    void close(Flow flow) {
        flow.active = false;
        reuseIfFree(flow);
    }

    Packet packetOf(Flow flow) {
        flow.underWay++;
        Packet packet = sparePackets.poll();
        if (packet == null) {
            return new Packet(flow);
        }
        packet.flow = flow;
        return packet;
    }

    void discard(Packet packet) {
        sparePackets.push(packet);
        packet.flow.underWay--;
        reuseIfFree(packet.flow);
    }

    private void reuseIfFree(Flow flow) {
        if (!flow.active && flow.underWay == 0) {
            spare(flow.kind).push(flow);
        }
    }

    private ArrayDeque<Flow> spare(int kind) {
        return kind == Ratios.ELASTIC ? spareElastic : spareStreams;
    }

    private Flow create(int kind) {
        int id = all.size();
        if (id > parameters.mostFlows) {
            throw new LimitException("the packet simulation passed " + id + " flows in progress, as admission control"
                    + " does not see flows that wait for a time-out; raise packet.buffer, lower max_priority_load, or"
                    + " use the method simulation");
        }
        return kind == Ratios.ELASTIC
                ? new TcpFlow(id, path, parameters.size, parameters.maxWindow, parameters.leastTimeout)
                : new StreamFlow(id, path, parameters.streamingSize, parameters.traffic.streamRate);
    }
}
