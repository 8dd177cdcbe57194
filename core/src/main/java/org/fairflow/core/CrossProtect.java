package org.fairflow.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.model.Admission;
import org.jspecify.annotations.Nullable;

/**
 * Parallel tunnels that admit a flow only while the fair rate is high enough and the priority load low enough (Ferragut,
 * Kofman, Larroca and Oueslati, 2008). Flows are refused, so overload is valid.
 *
 * <pre>{@code
 * CrossProtect model = CrossProtect.builder()
 *         .tunnel("t1", 1)
 *         .tunnel("t2", 2)
 *         .minFairRate(Threshold.rate(0.1))
 *         .maxPriorityLoad(Threshold.fraction(0.8))
 *         .elastic(2.16, 0.5)
 *         .streaming(0.54, 0.05, 100)
 *         .build();
 * }</pre>
 *
 * <p>Results have the classes {@code elastic} and, if present, {@code streaming}, and the tunnels as links.
 */
public final class CrossProtect implements Model {
    /** How an arriving flow is given a tunnel. Later releases may add more. */
    public enum Policy {
        /** The tunnel whose fair rate is highest now: the simplified greedy policy. */
        FAIR_RATE,
        /** The tunnel whose fair rate would be highest with the flow added: the exact greedy policy. */
        GREEDY,
        /** At random, in proportion to the flows that each tunnel can still admit: the optimal balanced policy. */
        BALANCED,
        /** The tunnel with the fewest elastic flows. */
        SHORTEST_QUEUE,
        /** At random, in proportion to capacity, whatever the state of the tunnels. */
        RANDOM
    }

    private final RateUnit unit;
    private final List<Link> tunnels;
    private final Threshold minFairRate;
    private final Threshold maxPriorityLoad;
    private final ElasticTraffic elastic;
    private final @Nullable StreamingTraffic streaming;
    private final Policy policy;
    private final PacketSettings packetSettings;

    private CrossProtect(Builder builder) {
        if (builder.tunnels.isEmpty()) {
            throw new InvalidInputException("tunnels", "there is no tunnel; add one with a name and a capacity");
        }
        if (builder.minFairRate == null) {
            throw new InvalidInputException(
                    "min_fair_rate", "is missing; give the least rate of an admitted flow, as in min_fair_rate: 1%");
        }
        if (builder.elastic == null) {
            throw new InvalidInputException("elastic", "is missing; give the load and mean_size of the elastic flows");
        }
        unit = builder.unit;
        tunnels = List.copyOf(builder.tunnels);
        minFairRate = builder.minFairRate;
        maxPriorityLoad = builder.maxPriorityLoad;
        elastic = builder.elastic;
        streaming = builder.streaming;
        policy = builder.policy;
        packetSettings = builder.packetSettings;
    }

    /** Returns an empty builder. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public RateUnit unit() {
        return unit;
    }

    /** Returns the tunnels, in the order given. */
    public List<Link> tunnels() {
        return tunnels;
    }

    /** Returns the rate below which admitting a flow may not take the elastic flows of a tunnel. */
    public Threshold minFairRate() {
        return minFairRate;
    }

    /** Returns the most that the streaming flows of a tunnel may send together. */
    public Threshold maxPriorityLoad() {
        return maxPriorityLoad;
    }

    /** Returns the elastic traffic offered to all tunnels together. */
    public ElasticTraffic elastic() {
        return elastic;
    }

    /** Returns the streaming traffic offered to all tunnels together. */
    public Optional<StreamingTraffic> streaming() {
        return Optional.ofNullable(streaming);
    }

    /** Returns how an arriving flow is given a tunnel. */
    public Policy policy() {
        return policy;
    }

    /** Returns the settings that only {@link Method#PACKET} reads. */
    public PacketSettings packetSettings() {
        return packetSettings;
    }

    @Override
    public CrossProtect scaled(double factor) {
        Checks.nonNegative("scale", factor);
        Builder builder = toBuilder().elastic(elastic.load() * factor, elastic.meanSize(), elastic.sizeDistribution());
        streaming()
                .ifPresent(s ->
                        builder.streaming(s.load() * factor, s.rate(), s.meanDuration(), s.durationDistribution()));
        return new CrossProtect(builder);
    }

    /**
     * Returns this model with the named tunnels at other capacities. Thresholds given as fractions follow them, and a
     * tunnel that becomes too small for its thresholds refuses every flow.
     */
    public CrossProtect withCapacities(Map<String, Double> capacities) {
        NetworkRules.checkKnown("tunnels", "tunnel", capacities.keySet(), tunnelNames());
        Builder builder = toBuilder();
        builder.tunnels.clear();
        tunnels.forEach(t -> builder.tunnel(t.name(), capacities.getOrDefault(t.name(), t.capacity())));
        return new CrossProtect(builder);
    }

    /** Returns this model under another policy. */
    public CrossProtect withPolicy(Policy policy) {
        return new CrossProtect(toBuilder().policy(policy));
    }

    private Set<String> tunnelNames() {
        return Checks.distinct("tunnels", tunnels.stream().map(Link::name).toList());
    }

    private Builder toBuilder() {
        Builder builder = new Builder();
        builder.unit = unit;
        builder.tunnels.addAll(tunnels);
        builder.minFairRate = minFairRate;
        builder.maxPriorityLoad = maxPriorityLoad;
        builder.elastic = elastic;
        builder.streaming = streaming;
        builder.policy = policy;
        builder.packetSettings = packetSettings;
        return builder;
    }

    /** Describes the tunnels and their traffic. Each method throws {@link InvalidInputException} for a bad value. */
    public static final class Builder {
        private RateUnit unit = RateUnit.NONE;
        private final List<Link> tunnels = new ArrayList<>();
        private @Nullable Threshold minFairRate;
        private Threshold maxPriorityLoad = Threshold.fraction(1);
        private @Nullable ElasticTraffic elastic;
        private @Nullable StreamingTraffic streaming;
        private Policy policy = Policy.FAIR_RATE;
        private PacketSettings packetSettings = PacketSettings.defaults();

        private Builder() {}

        /** Names the unit of every rate. By default the model is unitless. */
        public Builder unit(RateUnit unit) {
            this.unit = unit;
            return this;
        }

        /** Adds a tunnel. */
        public Builder tunnel(String name, double capacity) {
            Checks.name("tunnels", name);
            tunnels.add(new Link(name, Checks.positive("tunnels." + name + ".capacity", capacity), null));
            return this;
        }

        /** Sets the rate that admission control keeps for each elastic flow. */
        public Builder minFairRate(Threshold threshold) {
            minFairRate = threshold.checked("min_fair_rate");
            return this;
        }

        /** Sets the most that the streaming flows of a tunnel may send together, by default its whole capacity. */
        public Builder maxPriorityLoad(Threshold threshold) {
            maxPriorityLoad = threshold.checked("max_priority_load");
            return this;
        }

        /** Sets the elastic traffic, with exponential sizes. */
        public Builder elastic(double load, double meanSize) {
            return elastic(load, meanSize, SizeDistribution.exponential());
        }

        /** Sets the elastic traffic. */
        public Builder elastic(double load, double meanSize, SizeDistribution sizes) {
            elastic = new ElasticTraffic(load, meanSize, sizes);
            return this;
        }

        /** Sets the streaming traffic, with exponential durations whose mean is in seconds. */
        public Builder streaming(double load, double rate, double meanDuration) {
            return streaming(load, rate, meanDuration, SizeDistribution.exponential());
        }

        /** Sets the streaming traffic, whose mean duration is in seconds. */
        public Builder streaming(double load, double rate, double meanDuration, SizeDistribution durations) {
            streaming = new StreamingTraffic(load, rate, meanDuration, durations);
            return this;
        }

        /** Sets how an arriving flow is given a tunnel, {@link Policy#FAIR_RATE} by default. */
        public Builder policy(Policy policy) {
            this.policy = policy;
            return this;
        }

        /** Sets what only {@link Method#PACKET} reads. */
        public Builder packetSettings(PacketSettings settings) {
            packetSettings = settings;
            return this;
        }

        /**
         * Returns the model.
         *
         * @throws InvalidInputException if a name is repeated, a part is missing, or a threshold admits no flow
         */
        public CrossProtect build() {
            CrossProtect model = new CrossProtect(this);
            model.tunnelNames();
            double streamRate = model.streaming().map(StreamingTraffic::rate).orElse(0.0);
            for (Link tunnel : model.tunnels) {
                new Admission(tunnel.capacity(), model.minFairRate(), model.maxPriorityLoad(), streamRate)
                        .check(tunnel, model.unit());
            }
            return model;
        }
    }
}
