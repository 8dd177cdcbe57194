package org.fairflow.simulator.internal.crossprotect.packet;

import java.util.DoubleSummaryStatistics;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Link;
import org.fairflow.core.PacketSettings;
import org.fairflow.core.RateUnit;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.model.Admission;
import org.fairflow.core.internal.problem.Admissions;
import org.fairflow.simulator.internal.crossprotect.TunnelTraffic;

/**
 * The packet settings of a model, with a value chosen for each that it leaves unset.
 *
 * <p>A unitless model is given the proportions of the paper's packet-level set-up, 20 kB flows on 1 Mbit/s with packets
 * of 1 kB: a mean flow is 20 packets, and what would be a second is the time of 125 packets in the slowest tunnel.
 */
final class PacketParameters {
    private static final double PACKET_BITS = 8000;
    private static final double PACKETS_PER_FLOW = 20;
    private static final double PACKETS_PER_SECOND = 125;
    private static final double ROUND_TRIP_SECONDS = 0.04;
    private static final double STREAM_GAP_SECONDS = 0.1;

    /** Virtual time moves a packet at a time, so a measurement must span several at the minimum fair rate. */
    private static final double PACKETS_PER_MEASUREMENT = 4;

    private static final double BUFFER_PER_FLOW = 8;
    private static final double SMALLEST_BUFFER = 100;
    private static final double LARGEST_BUFFER = 1e6;
    private static final int LARGEST_WINDOW = 1 << 16;
    private static final double BYTES_PER_FLOW = 320;
    private static final double BYTES_PER_FLOW_AND_TUNNEL = 60;
    private static final double BYTES_PER_PACKET = 56;

    final TunnelTraffic traffic;
    final double size;
    final double streamingSize;
    final double roundTripTime;
    final int buffer;
    final double measurementInterval;
    final double flowTimeout;

    /** The receiver's window, in packets: enough for one flow to fill the fastest tunnel. */
    final int maxWindow;

    /** The least time that TCP waits, beyond the usual round trip, before it takes a packet for lost. */
    final double leastTimeout;

    /** The number of flows past which a run is out of control. */
    final double mostFlows;

    PacketParameters(TunnelTraffic traffic) {
        this.traffic = traffic;
        CrossProtect model = traffic.model;
        PacketSettings settings = model.packetSettings();
        DoubleSummaryStatistics capacities =
                model.tunnels().stream().mapToDouble(Link::capacity).summaryStatistics();
        boolean unitless = model.unit() == RateUnit.NONE;
        size = settings.size()
                .orElse(
                        unitless
                                ? model.elastic().meanSize() / PACKETS_PER_FLOW
                                : PACKET_BITS / model.unit().bitsPerSecond());
        double second = unitless ? PACKETS_PER_SECOND * size / capacities.getMin() : 1;
        streamingSize =
                settings.streamingSize().orElse(Math.min(size, traffic.streamRate * STREAM_GAP_SECONDS * second));
        roundTripTime = settings.roundTripTime().orElse(ROUND_TRIP_SECONDS * second);
        double pipe = capacities.getMax() * roundTripTime / size;
        maxWindow = Math.max(Long.SIZE, 2 * Integer.highestOneBit((int) Math.min(LARGEST_WINDOW - 1, 2 * pipe)));
        leastTimeout = Math.max(second, 2 * roundTripTime);
        double slowestRound = 0;
        double places = 0;
        for (Link tunnel : model.tunnels()) {
            Admission admission = Admissions.of(model, tunnel);
            slowestRound = Math.max(slowestRound, size / admission.minFairRate());
            places = Math.max(places, (double) admission.maxElastic(0));
        }
        double wanted = Math.max(SMALLEST_BUFFER, Math.max(pipe, BUFFER_PER_FLOW * places));
        buffer = settings.buffer().orElse((int) Math.min(LARGEST_BUFFER, wanted));
        measurementInterval =
                settings.measurementInterval().orElse(Math.max(roundTripTime, PACKETS_PER_MEASUREMENT * slowestRound));
        flowTimeout = settings.flowTimeout().orElse(20 * Math.max(leastTimeout, Math.max(slowestRound, streamGap())));
        mostFlows = 500 + 4 * manyFlows();
    }

    /** Returns the time between the packets of a streaming flow, or 0 if there are none. */
    double streamGap() {
        return traffic.streamArrivals > 0 ? streamingSize / traffic.streamRate : 0;
    }

    /** Returns about how many events there are in a second. */
    double eventRate() {
        double admitted = 1 / Math.max(1, traffic.utilization);
        double elastic = traffic.elasticArrivals + traffic.model.elastic().load() / size;
        double streaming =
                traffic.streamArrivals > 0 ? traffic.streamArrivals * traffic.streamDuration / streamGap() : 0;
        return 2 * admitted * (elastic + streaming) + traffic.arrivals() + 1 / measurementInterval;
    }

    /** Returns the most memory that one replication should need. */
    double bytes() {
        double queued = Math.min((double) buffer * traffic.model.tunnels().size(), manyFlows() * maxWindow);
        double underWay = traffic.capacity * roundTripTime / size;
        double perFlow = BYTES_PER_FLOW
                + maxWindow / 8.0
                + BYTES_PER_FLOW_AND_TUNNEL * traffic.model.tunnels().size();
        return mostFlows * perFlow + (queued + underWay) * BYTES_PER_PACKET;
    }

    /** Beyond what the thresholds allow are the flows that come before a measurement, and those in slow start. */
    private double manyFlows() {
        double unchecked = traffic.arrivals() * (2 * measurementInterval + 10 * roundTripTime);
        return traffic.manyElasticFlows() + traffic.usualStreams() + unchecked;
    }

    /** Returns the sentence that tells the user what was simulated. */
    String describe() {
        boolean unitless = traffic.model.unit() == RateUnit.NONE;
        double bytes = unitless ? 1 : traffic.model.unit().bitsPerSecond() / 8;
        String sizeUnit = unitless ? "" : " B";
        String timeUnit = unitless ? "" : " s";
        return "Packet settings: size " + Messages.number(size * bytes, 4) + sizeUnit
                + (streamingSize > 0 ? ", streaming_size " + Messages.number(streamingSize * bytes, 4) + sizeUnit : "")
                + ", round_trip_time " + Messages.number(roundTripTime, 4) + timeUnit
                + ", buffer " + buffer
                + ", measurement_interval " + Messages.number(measurementInterval, 4) + timeUnit
                + ", flow_timeout " + Messages.number(flowTimeout, 4) + timeUnit + ".";
    }
}
