package org.fairflow.simulator.internal.crossprotect.packet;

import java.util.List;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Link;
import org.fairflow.core.internal.problem.Admissions;
import org.fairflow.simulator.internal.crossprotect.Ratios;
import org.fairflow.simulator.internal.crossprotect.TunnelArrivals;
import org.fairflow.simulator.internal.crossprotect.TunnelRouting;
import org.fairflow.simulator.internal.crossprotect.TunnelTraffic;
import org.fairflow.simulator.internal.run.Experiment;
import org.fairflow.simulator.internal.run.RatioSums;

/**
 * One history of a Cross-protect router and its sources, packet by packet.
 *
 * <p>Sources sit next to the router. A packet waits in its tunnel's scheduler, is sent at the tunnel's capacity, and is
 * acknowledged one round-trip time later. A flow whose first packet is refused gives up. A packet costs O(log n) for n
 * flows, and nothing is allocated once the numbers of flows and packets have peaked.
 */
public final class PacketNetwork implements Experiment.Replication {
    // The events other than the timers of flows. From 0 on, the end of a transmission in that tunnel.
    private static final int ARRIVAL = -1;
    private static final int MEASUREMENT = -2;
    private static final int ACKNOWLEDGEMENT = -3;

    private final PacketParameters parameters;
    private final PacketTunnel[] tunnels;
    private final TunnelRouting routing;
    private final ProtectedFlows table;
    private final TunnelArrivals arrivals;
    private final ObjectPools pools;
    private final PacketCounts counts;
    private final FlowHeap timers = new FlowHeap();
    private final PacketQueue acknowledgements = new PacketQueue();
    private final double[] transmissionEnds;
    private double nextArrival;
    private double nextMeasurement;
    private double now;
    private long packets;

    public PacketNetwork(CrossProtect model, UniformRandomProvider random) {
        parameters = new PacketParameters(new TunnelTraffic(model));
        List<Link> links = model.tunnels();
        tunnels = links.stream()
                .map(link -> new PacketTunnel(link.capacity(), Admissions.of(model, link), parameters))
                .toArray(PacketTunnel[]::new);
        transmissionEnds =
                links.stream().mapToDouble(link -> Double.POSITIVE_INFINITY).toArray();
        routing = new TunnelRouting(model.policy(), tunnels, random);
        table = new ProtectedFlows(parameters.flowTimeout);
        arrivals = new TunnelArrivals(parameters.traffic, random);
        pools = new ObjectPools(new Access(), parameters);
        counts = new PacketCounts(tunnels.length);
        nextArrival = arrivals.gap();
        nextMeasurement = parameters.measurementInterval;
        for (int i = 0; i < tunnels.length; i++) {
            for (long left = parameters.traffic.usualStreams(links.get(i)); left > 0; left--) {
                Flow stream = open(Ratios.STREAMING, i);
                stream.setLeft(arrivals.duration());
                timers.put(stream, random.nextDouble() * parameters.streamGap());
            }
        }
    }

    @Override
    public void advance(long events, RatioSums tally, int worker) {
        counts.countInto(tally);
        for (long event = 0; event < events; event++) {
            step();
        }
        counts.passTo(now);
        if (arrivals.endWarmUp()) {
            for (Flow flow : pools.active()) {
                flow.setLeft(flow.kind == Ratios.ELASTIC ? arrivals.sizeLeft() : arrivals.durationLeft());
            }
        }
    }

    /** Runs until so many more packets have left the tunnels. */
    public void forward(long count) {
        for (long end = packets + count; packets < end; ) {
            step();
        }
    }

    /** Returns the number of flows in progress. */
    public int flowsInProgress() {
        return timers.size();
    }

    private void step() {
        double time = Math.min(nextArrival, nextMeasurement);
        int next = time == nextMeasurement ? MEASUREMENT : ARRIVAL;
        if (acknowledgements.size() > 0 && acknowledgements.first().returnsAt < time) {
            time = acknowledgements.first().returnsAt;
            next = ACKNOWLEDGEMENT;
        }
        for (int i = 0; i < transmissionEnds.length; i++) {
            if (transmissionEnds[i] < time) {
                time = transmissionEnds[i];
                next = i;
            }
        }
        if (timers.firstKey() < time) {
            now = timers.firstKey();
            timers.first().onTimer();
            return;
        }
        now = time;
        switch (next) {
            case ARRIVAL -> arrive();
            case MEASUREMENT -> measure();
            case ACKNOWLEDGEMENT -> acknowledge();
            default -> endTransmission(next);
        }
    }

    private void arrive() {
        nextArrival = now + arrivals.gap();
        int tunnel = routing.choose();
        counts.arrival(tunnels[tunnel]);
        if (!tunnels[tunnel].hasRoom()) {
            return;
        }
        if (arrivals.isStream()) {
            open(Ratios.STREAMING, tunnel).start(arrivals.duration());
        } else {
            open(Ratios.ELASTIC, tunnel).start(arrivals.size());
        }
    }

    private Flow open(int kind, int tunnel) {
        Flow flow = pools.open(kind);
        admit(flow, tunnel);
        return flow;
    }

    private void admit(Flow flow, int tunnel) {
        table.protect(flow, tunnel, now);
        flow.tunnel = tunnel;
        flow.backlog.forget();
        counts.changeFlows(flow, 1, now);
    }

    private void measure() {
        nextMeasurement = now + parameters.measurementInterval;
        for (PacketTunnel tunnel : tunnels) {
            tunnel.measure(now);
        }
    }

    /** Takes a packet into the router. That of a flow whose protection has lapsed is treated as a first packet. */
    private void route(Packet packet) {
        int index = table.renew(packet.flow, now);
        if (index == ProtectedFlows.UNPROTECTED) {
            index = routing.choose();
            if (!tunnels[index].hasRoom()) {
                drop(packet);
                return;
            }
            counts.changeFlows(packet.flow, -1, now);
            admit(packet.flow, index);
        }
        PacketTunnel tunnel = tunnels[index];
        Packet dropped = tunnel.scheduler.offer(packet);
        if (dropped != null) {
            drop(dropped);
        }
        if (tunnel.sending() == null) {
            transmissionEnds[index] = tunnel.sendNext(now);
        }
    }

    private void drop(Packet packet) {
        counts.dropped(packet);
        pools.discard(packet);
    }

    private void endTransmission(int index) {
        Packet packet = Objects.requireNonNull(tunnels[index].sending());
        transmissionEnds[index] = tunnels[index].sendNext(now);
        packets++;
        counts.transmitted(packet, index, packet.deliver(), now);
        if (packet.flow.kind == Ratios.ELASTIC) {
            packet.returnsAt = now + parameters.roundTripTime;
            acknowledgements.add(packet);
        } else {
            pools.discard(packet);
        }
    }

    private void acknowledge() {
        Packet packet = acknowledgements.remove();
        if (packet.flow.active) {
            packet.acknowledge();
        }
        pools.discard(packet);
    }

    /** The network as the sources see it. */
    private final class Access implements Flow.Path {
        @Override
        public double now() {
            return now;
        }

        @Override
        public void send(Flow flow, long sequence, double size) {
            Packet packet = pools.packetOf(flow);
            packet.sequence = sequence;
            packet.size = size;
            packet.sentAt = now;
            route(packet);
        }

        @Override
        public void wake(Flow flow, double time) {
            timers.put(flow, time);
        }

        @Override
        public void finish(Flow flow) {
            timers.remove(flow);
            counts.changeFlows(flow, -1, now);
            pools.close(flow);
        }
    }
}
