package org.fairflow.engine.internal.scenario;

import org.fairflow.core.CrossProtect;
import org.fairflow.core.PacketSettings;
import org.fairflow.core.SizeDistribution;

/** Reads {@code model: cross-protect}. */
final class CrossProtectReader {
    private CrossProtectReader() {}

    static CrossProtect read(Fields scenario, SizeReader sizes) {
        CrossProtect.Builder model =
                CrossProtect.builder().unit(scenario.units().unit());
        for (Value item : scenario.get(Key.TUNNELS).items()) {
            Fields tunnel = new Fields(item);
            model.tunnel(tunnel.get(Key.NAME).text(), tunnel.get(Key.CAPACITY).number());
        }
        model.minFairRate(scenario.get(Key.MIN_FAIR_RATE).threshold());
        scenario.find(Key.MAX_PRIORITY_LOAD).ifPresent(limit -> model.maxPriorityLoad(limit.threshold()));
        Fields elastic = new Fields(scenario.get(Key.ELASTIC));
        SizeReader.Sizes given = sizes.read(elastic);
        model.elastic(elastic.get(Key.LOAD).number(), given.requiredMean(elastic), given.distribution());
        scenario.find(Key.STREAMING).ifPresent(streaming -> readStreaming(streaming, model, sizes));
        scenario.find(Key.POLICY).ifPresent(policy -> model.policy(policy.constant(CrossProtect.Policy.class)));
        scenario.find(Key.PACKET).ifPresent(packet -> model.packetSettings(packetSettings(packet)));
        return model.build();
    }

    private static void readStreaming(Value value, CrossProtect.Builder model, SizeReader sizes) {
        Fields streaming = new Fields(value);
        model.streaming(
                streaming.get(Key.LOAD).number(),
                streaming.get(Key.RATE).number(),
                streaming.get(Key.MEAN_DURATION).number(),
                streaming
                        .find(Key.DURATION_DISTRIBUTION)
                        .map(sizes::distribution)
                        .orElse(SizeDistribution.exponential()));
    }

    private static PacketSettings packetSettings(Value value) {
        Fields packet = new Fields(value);
        PacketSettings settings = PacketSettings.defaults();
        if (packet.has(Key.ROUND_TRIP_TIME)) {
            settings =
                    settings.withRoundTripTime(packet.get(Key.ROUND_TRIP_TIME).number());
        }
        if (packet.has(Key.SIZE)) {
            settings = settings.withSize(packet.get(Key.SIZE).number());
        }
        if (packet.has(Key.STREAMING_SIZE)) {
            settings = settings.withStreamingSize(packet.get(Key.STREAMING_SIZE).number());
        }
        if (packet.has(Key.BUFFER)) {
            settings = settings.withBuffer(packet.get(Key.BUFFER).wholeNumber());
        }
        if (packet.has(Key.MEASUREMENT_INTERVAL)) {
            settings = settings.withMeasurementInterval(
                    packet.get(Key.MEASUREMENT_INTERVAL).number());
        }
        if (packet.has(Key.FLOW_TIMEOUT)) {
            settings = settings.withFlowTimeout(packet.get(Key.FLOW_TIMEOUT).number());
        }
        return settings;
    }
}
