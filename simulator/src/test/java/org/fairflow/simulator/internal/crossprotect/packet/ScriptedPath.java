package org.fairflow.simulator.internal.crossprotect.packet;

import java.util.ArrayList;
import java.util.List;

/** A path that only records what a flow does, so that a test can play the network. */
final class ScriptedPath implements Flow.Path {
    double now;
    double wakesAt;
    boolean finished;
    private List<Packet> sent = new ArrayList<>();

    static Packet packet(Flow flow, double size, double sentAt) {
        Packet packet = new Packet(flow);
        packet.size = size;
        packet.sentAt = sentAt;
        return packet;
    }

    /** Returns the packets sent since the last call. */
    List<Packet> take() {
        List<Packet> taken = sent;
        sent = new ArrayList<>();
        return taken;
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public void send(Flow flow, long sequence, double size) {
        Packet packet = packet(flow, size, now);
        packet.sequence = sequence;
        sent.add(packet);
    }

    @Override
    public void wake(Flow flow, double time) {
        wakesAt = time;
    }

    @Override
    public void finish(Flow flow) {
        finished = true;
    }
}
