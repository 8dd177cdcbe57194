package org.fairflow.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.model.Broadcast;
import org.fairflow.core.internal.model.Ellipsoid;
import org.jspecify.annotations.Nullable;

/**
 * Classes of flows that share links, schedules or another capacity set.
 *
 * <pre>{@code
 * Network network = Network.builder()
 *         .link("uplink", 10_000)
 *         .link("pon", 2_500, "uplink")
 *         .trafficClass("basic", c -> c.route("pon").load(300).rateLimit(100))
 *         .build();
 * }</pre>
 *
 * <p>Capacities and rate limits are taken as the decimals they print as, so 0.8 holds exactly sixteen flows of 0.05.
 */
public final class Network implements Model {
    private final RateUnit unit;
    private final Sharing sharing;
    private final double alpha;
    private final List<Link> links;
    private final List<TrafficClass> classes;
    private final List<Map<String, Double>> schedules;
    private final @Nullable CapacitySet capacitySet;

    private Network(Builder builder) {
        unit = builder.unit;
        sharing = builder.sharing;
        alpha = builder.alpha;
        links = List.copyOf(builder.links);
        classes = List.copyOf(builder.classes);
        schedules = List.copyOf(builder.schedules);
        capacitySet = builder.capacitySet == null
                ? null
                : builder.capacitySet.apply(
                        classes.stream().map(TrafficClass::name).toList());
    }

    /** Returns an empty builder. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public RateUnit unit() {
        return unit;
    }

    /** Returns how flows share capacity. */
    public Sharing sharing() {
        return sharing;
    }

    /** Returns the exponent of the fair sharing: as given for alpha-fair, infinite for max-min, and otherwise 1. */
    public double alpha() {
        return switch (sharing) {
            case ALPHA_FAIR -> alpha;
            case MAX_MIN -> Double.POSITIVE_INFINITY;
            case BALANCED, LOSS, PROPORTIONAL -> 1;
        };
    }

    /** Returns the links, in the order given. */
    public List<Link> links() {
        return links;
    }

    /** Returns the classes, in the order given. */
    public List<TrafficClass> classes() {
        return classes;
    }

    /** Returns the rates by class that the network can switch between, where these take the place of links. */
    public List<Map<String, Double>> schedules() {
        return schedules;
    }

    /** Returns the capacity set, where one takes the place of links. */
    public Optional<CapacitySet> capacitySet() {
        return Optional.ofNullable(capacitySet);
    }

    @Override
    public Network scaled(double factor) {
        Checks.nonNegative("scale", factor);
        Builder builder = toBuilder();
        builder.classes.replaceAll(c -> c.toBuilder().load(c.load() * factor).build());
        return new Network(builder);
    }

    /** Returns this network with the named links at other capacities. */
    public Network withCapacities(Map<String, Double> capacities) {
        NetworkRules.checkKnown("links", "link", capacities.keySet(), NetworkRules.linkNames(this));
        Builder builder = toBuilder();
        builder.links.replaceAll(link -> new Link(
                link.name(),
                capacities.getOrDefault(link.name(), link.capacity()),
                link.parent().orElse(null)));
        return new Network(builder);
    }

    private Builder toBuilder() {
        Builder builder = new Builder();
        builder.unit = unit;
        builder.sharing = sharing;
        builder.alpha = alpha;
        builder.links.addAll(links);
        builder.classes.addAll(classes);
        builder.schedules.addAll(schedules);
        capacitySet().ifPresent(builder::capacitySet);
        return builder;
    }

    /** Describes a network. Each method throws {@link InvalidInputException} for a value that makes no sense. */
    public static final class Builder {
        private RateUnit unit = RateUnit.NONE;
        private Sharing sharing = Sharing.BALANCED;
        private double alpha = Double.NaN;
        private final List<Link> links = new ArrayList<>();
        private final List<TrafficClass> classes = new ArrayList<>();
        private final List<Map<String, Double>> schedules = new ArrayList<>();
        private @Nullable Function<List<String>, CapacitySet> capacitySet;

        private Builder() {}

        /** Names the unit of every rate. By default the network is unitless. */
        public Builder unit(RateUnit unit) {
            this.unit = unit;
            return this;
        }

        /** Sets how flows share capacity, {@link Sharing#BALANCED} by default. */
        public Builder sharing(Sharing sharing) {
            this.sharing = sharing;
            return this;
        }

        /** Sets the exponent that {@link Sharing#ALPHA_FAIR} needs. */
        public Builder alpha(double alpha) {
            this.alpha = Checks.positive("alpha", alpha);
            return this;
        }

        /** Adds a link. */
        public Builder link(String name, double capacity) {
            links.add(new Link(name, capacity, null));
            return this;
        }

        /** Adds a link whose traffic also crosses {@code parent}, which may be added later. */
        public Builder link(String name, double capacity, String parent) {
            links.add(new Link(name, capacity, parent));
            return this;
        }

        /** Adds a class of flows. */
        public Builder trafficClass(String name, Consumer<TrafficClass.Builder> description) {
            TrafficClass.Builder builder = new TrafficClass.Builder(name);
            description.accept(builder);
            classes.add(builder.build());
            return this;
        }

        /** Adds, in place of links, rates by class that can be served together. Schedules are shared in time. */
        public Builder schedule(Map<String, Double> rates) {
            schedules.add(Collections.unmodifiableMap(new LinkedHashMap<>(rates)));
            return this;
        }

        /** Uses, in place of links, the set where the sum of (rate / axis) to the power {@code exponent} is at most 1. */
        public Builder ellipsoid(double exponent, Map<String, Double> axes) {
            Map<String, Double> copy = new LinkedHashMap<>(axes);
            capacitySet = names ->
                    new Ellipsoid(exponent, NetworkRules.perClass("ellipsoid.axes", copy, names, Checks::positive));
            return this;
        }

        /**
         * Uses, in place of links, the Gaussian broadcast channel with superposition coding.
         *
         * @param bandwidth the rate that one bit per second per hertz gives
         * @param snrDb the signal-to-noise ratio of each class at full power, in decibels
         */
        public Builder broadcast(double bandwidth, Map<String, Double> snrDb) {
            Map<String, Double> copy = new LinkedHashMap<>(snrDb);
            capacitySet = names -> new Broadcast(
                    bandwidth, NetworkRules.perClass("broadcast.snr_db", copy, names, Broadcast::checkDecibels));
            return this;
        }

        /** Uses a capacity set of your own in place of links. */
        public Builder capacitySet(CapacitySet set) {
            capacitySet = names -> set;
            return this;
        }

        /**
         * Returns the network. Overload is not checked until it is solved.
         *
         * @throws InvalidInputException if a name is repeated or unknown, parents form a cycle, or a part is missing
         */
        public Network build() {
            Network network = new Network(this);
            NetworkRules.check(network);
            return network;
        }
    }
}
