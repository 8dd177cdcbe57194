package org.fairflow.engine.internal.scenario;

import org.fairflow.core.CrossProtect;
import org.fairflow.core.PacketSettings;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.Threshold;

/** Reads {@code model: cross-protect}. */
final class CrossProtectReader {
    private CrossProtectReader() {}

    static CrossProtect read(Value root, SizeReader sizes) {
        Fields scenario = ScenarioText.topLevel(
                root, "tunnels", "min_fair_rate", "max_priority_load", "elastic", "streaming", "policy", "packet");
        CrossProtect.Builder model = CrossProtect.builder().unit(root.units().unit());
        for (Value item : scenario.get("tunnels").items()) {
            Fields tunnel = item.fields("name", "capacity");
            model.tunnel(tunnel.get("name").text(), tunnel.get("capacity").number());
        }
        model.minFairRate(threshold(scenario.get("min_fair_rate")));
        scenario.find("max_priority_load").ifPresent(limit -> model.maxPriorityLoad(threshold(limit)));
        Fields elastic = scenario.get("elastic").fields("load", "mean_size", "size_distribution");
        SizeReader.Sizes given = sizes.read(elastic);
        model.elastic(elastic.get("load").number(), given.requiredMean(elastic), given.distribution());
        scenario.find("streaming").ifPresent(streaming -> readStreaming(streaming, model, sizes));
        scenario.find("policy").ifPresent(policy -> model.policy(policy.constant(CrossProtect.Policy.class)));
        scenario.find("packet").ifPresent(packet -> model.packetSettings(packetSettings(packet)));
        return model.build();
    }

    private static Threshold threshold(Value value) {
        double number = value.isPercentage() ? value.number(Measure.NUMBER) : value.number();
        return value.checked(() -> value.isPercentage() ? Threshold.fraction(number) : Threshold.rate(number));
    }

    private static void readStreaming(Value value, CrossProtect.Builder model, SizeReader sizes) {
        Fields streaming = value.fields("load", "rate", "mean_duration", "duration_distribution");
        model.streaming(
                streaming.get("load").number(),
                streaming.get("rate").number(),
                streaming.get("mean_duration").number(),
                streaming
                        .find("duration_distribution")
                        .map(sizes::distribution)
                        .orElse(SizeDistribution.exponential()));
    }

    private static PacketSettings packetSettings(Value value) {
        Fields packet = value.fields(
                "round_trip_time", "size", "streaming_size", "buffer", "measurement_interval", "flow_timeout");
        PacketSettings settings = PacketSettings.defaults();
        if (packet.has("round_trip_time")) {
            settings = settings.withRoundTripTime(packet.get("round_trip_time").number());
        }
        if (packet.has("size")) {
            settings = settings.withSize(packet.get("size").number());
        }
        if (packet.has("streaming_size")) {
            settings = settings.withStreamingSize(packet.get("streaming_size").number());
        }
        if (packet.has("buffer")) {
            settings = settings.withBuffer(packet.get("buffer").wholeNumber());
        }
        if (packet.has("measurement_interval")) {
            settings = settings.withMeasurementInterval(
                    packet.get("measurement_interval").number());
        }
        if (packet.has("flow_timeout")) {
            settings = settings.withFlowTimeout(packet.get("flow_timeout").number());
        }
        return settings;
    }
}
