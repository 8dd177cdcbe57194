package org.fairflow.core;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.fairflow.core.internal.Checks;

/**
 * What the packet-level simulation of a {@link CrossProtect} model needs beyond the flows. Start from {@link
 * #defaults()}; each {@code with} method returns a changed copy. The simulator fits whatever is left unset to the model,
 * and says in its notes what it chose. Sizes are in the model's unit times a second, and times in seconds.
 */
public final class PacketSettings {
    private static final int MAX_BUFFER = 1_000_000;

    // Set only on a fresh copy, before it is returned. Zero is unset.
    private double roundTripTime;
    private double size;
    private double streamingSize;
    private int buffer;
    private double measurementInterval;
    private double flowTimeout;

    private PacketSettings() {}

    /** Returns the settings that leave every choice to the simulator. */
    public static PacketSettings defaults() {
        return new PacketSettings();
    }

    /** Returns the time from the end of a packet's transmission to the return of its acknowledgement. */
    public OptionalDouble roundTripTime() {
        return optional(roundTripTime);
    }

    /** Returns a copy with the given round-trip time. */
    public PacketSettings withRoundTripTime(double seconds) {
        PacketSettings copy = copy();
        copy.roundTripTime = Checks.positive("packet.round_trip_time", seconds);
        return copy;
    }

    /** Returns the size of a full packet of an elastic flow. */
    public OptionalDouble size() {
        return optional(size);
    }

    /** Returns a copy with the given size of elastic packets. */
    public PacketSettings withSize(double size) {
        PacketSettings copy = copy();
        copy.size = Checks.positive("packet.size", size);
        return copy;
    }

    /** Returns the size of a packet of a streaming flow. */
    public OptionalDouble streamingSize() {
        return optional(streamingSize);
    }

    /** Returns a copy with the given size of streaming packets. */
    public PacketSettings withStreamingSize(double size) {
        PacketSettings copy = copy();
        copy.streamingSize = Checks.positive("packet.streaming_size", size);
        return copy;
    }

    /** Returns how many packets can wait at each tunnel. */
    public OptionalInt buffer() {
        return buffer == 0 ? OptionalInt.empty() : OptionalInt.of(buffer);
    }

    /** Returns a copy with the given buffer, of 1 to a million packets. */
    public PacketSettings withBuffer(int packets) {
        PacketSettings copy = copy();
        copy.buffer = Checks.between("packet.buffer", packets, 1, MAX_BUFFER);
        return copy;
    }

    /** Returns the time between measurements of the fair rate and the priority load. */
    public OptionalDouble measurementInterval() {
        return optional(measurementInterval);
    }

    /** Returns a copy with the given time between measurements. */
    public PacketSettings withMeasurementInterval(double seconds) {
        PacketSettings copy = copy();
        copy.measurementInterval = Checks.positive("packet.measurement_interval", seconds);
        return copy;
    }

    /** Returns how long a flow stays protected after its last packet. */
    public OptionalDouble flowTimeout() {
        return optional(flowTimeout);
    }

    /** Returns a copy with the given time-out of protected flows. */
    public PacketSettings withFlowTimeout(double seconds) {
        PacketSettings copy = copy();
        copy.flowTimeout = Checks.positive("packet.flow_timeout", seconds);
        return copy;
    }

    private static OptionalDouble optional(double value) {
        return value == 0 ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private PacketSettings copy() {
        PacketSettings copy = new PacketSettings();
        copy.roundTripTime = roundTripTime;
        copy.size = size;
        copy.streamingSize = streamingSize;
        copy.buffer = buffer;
        copy.measurementInterval = measurementInterval;
        copy.flowTimeout = flowTimeout;
        return copy;
    }
}
