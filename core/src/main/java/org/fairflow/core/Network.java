package org.fairflow.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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
    private final List<Node> nodes;
    private final List<Equipment> equipment;
    private final List<String> failed;
    private final @Nullable Threshold speedTest;

    private Network(Builder builder) {
        unit = builder.unit;
        sharing = builder.sharing;
        alpha = builder.alpha;
        links = List.copyOf(builder.links);
        classes = List.copyOf(builder.classes);
        schedules = List.copyOf(builder.schedules);
        nodes = List.copyOf(builder.nodes);
        equipment = List.copyOf(builder.equipment);
        failed = builder.failed;
        speedTest = builder.speedTest;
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

    /** Returns the nodes that were added, in order, and then the others at which a link starts or ends. */
    public List<Node> nodes() {
        Map<String, Node> all = new LinkedHashMap<>();
        nodes.forEach(node -> all.put(node.name(), node));
        for (Link link : links) {
            link.from().ifPresent(name -> all.computeIfAbsent(name, Node::new));
            link.to().ifPresent(name -> all.computeIfAbsent(name, Node::new));
        }
        return List.copyOf(all.values());
    }

    /** Returns what can be bought to replace links. */
    public List<Equipment> equipment() {
        return equipment;
    }

    /** Returns the names of the links, nodes and risk groups that have failed. */
    public List<String> failed() {
        return failed;
    }

    /** Returns the rate that a speed test must reach, outright or as a fraction of each class's lone rate. */
    public Optional<Threshold> speedTest() {
        return Optional.ofNullable(speedTest);
    }

    @Override
    public Network scaled(double factor) {
        Checks.nonNegative("scale", factor);
        Builder builder = toBuilder();
        builder.classes.replaceAll(trafficClass -> trafficClass.scaled(factor));
        return new Network(builder);
    }

    /** Returns this network under other loads, one for each class in order. */
    public Network withLoads(double[] loads) {
        Checks.require(
                loads.length == classes.size(), "loads.length", classes.size() + ", one for each class", loads.length);
        Builder builder = toBuilder();
        for (int i = 0; i < loads.length; i++) {
            builder.classes.set(i, classes.get(i).toBuilder().load(loads[i]).build());
        }
        return new Network(builder);
    }

    /** Returns this network with the named links at other capacities. */
    public Network withCapacities(Map<String, Double> capacities) {
        NetworkRules.checkKnown("links", "link", capacities.keySet(), NetworkRules.linkNames(links));
        Builder builder = toBuilder();
        builder.links.replaceAll(link -> capacities.containsKey(link.name())
                ? link.withCapacity(capacities.getOrDefault(link.name(), 0.0))
                : link);
        return new Network(builder);
    }

    /** Returns this network with the named links, nodes and risk groups failed, in place of any that had. */
    public Network withFailed(List<String> names) {
        Network network = new Network(toBuilder().failed(names));
        NetworkRules.checkFailed(links, network.nodes(), names);
        return network;
    }

    /** Returns this network with another number of subscribers in a class, each with the load that one has now. */
    public Network withSubscribers(String trafficClass, int count) {
        List<String> names = classes.stream().map(TrafficClass::name).toList();
        NetworkRules.checkKnown("classes", "class", List.of(trafficClass), new LinkedHashSet<>(names));
        int index = names.indexOf(trafficClass);
        TrafficClass old = classes.get(index);
        double each = old.loadPerSubscriber()
                .orElseThrow(
                        () -> new InvalidInputException(
                                "classes." + trafficClass,
                                "has no subscribers, so the load of one is unknown; give it subscribers and a load_per_subscriber"));
        Builder builder = toBuilder();
        builder.classes.set(index, old.toBuilder().subscribers(count, each).build());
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
        builder.nodes.addAll(nodes);
        builder.equipment.addAll(equipment);
        builder.failed = failed;
        builder.speedTest = speedTest;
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

        private final List<Node> nodes = new ArrayList<>();
        private final List<Equipment> equipment = new ArrayList<>();
        private List<String> failed = List.of();
        private @Nullable Threshold speedTest;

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

        /** Adds a link that has more to it than a capacity and a parent. */
        public Builder link(String name, Consumer<Link.Builder> description) {
            links.add(described(name, description).build());
            return this;
        }

        /** Adds two one-way links that fail together, named {@code a-b} and {@code b-a}. */
        public Builder between(String a, String b, Consumer<Link.Builder> description) {
            return pair(a + "-" + b, b + "-" + a, a, b, description);
        }

        /** Adds two one-way links that fail together: {@code name} from a to b, and {@code name-back}. */
        public Builder between(String name, String a, String b, Consumer<Link.Builder> description) {
            return pair(name, name + "-back", a, b, description);
        }

        private Builder pair(String out, String back, String a, String b, Consumer<Link.Builder> description) {
            links.add(described(out, description).endpoints(a, b).opposite(back).build());
            links.add(described(back, description).endpoints(b, a).opposite(out).build());
            return this;
        }

        private static Link.Builder described(String name, Consumer<Link.Builder> description) {
            Link.Builder builder = new Link.Builder(name);
            description.accept(builder);
            return builder;
        }

        /** Adds a node. One at which a link starts or ends need not be added. */
        public Builder node(String name) {
            nodes.add(new Node(name));
            return this;
        }

        /** Adds a node with its place on a map, such as its longitude and latitude. */
        public Builder node(String name, double x, double y) {
            nodes.add(new Node(name, x, y));
            return this;
        }

        /** Names the links, nodes and risk groups that have failed, and so carry nothing. */
        public Builder failed(List<String> names) {
            failed = List.copyOf(names);
            return this;
        }

        /** Adds something that can be bought to replace a link of its type. */
        public Builder equipment(String type, double capacity, double price) {
            equipment.add(new Equipment(equipment.size() + 1, type, capacity, price));
            return this;
        }

        /** Asks for each class's {@link Metric#SPEED_TEST_PASS} at a rate, or at a fraction of its lone rate. */
        public Builder speedTest(Threshold rate) {
            speedTest = rate.checked("speed_test", "the lone rate");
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
            Checks.distinct("nodes", nodes.stream().map(Node::name).toList());
            NetworkRules.checkKinds(!links.isEmpty(), !schedules.isEmpty(), capacitySet != null, classes);
            if (Double.isNaN(network.alpha())) {
                throw new InvalidInputException(
                        "sharing", "alpha-fair sharing needs its exponent; add one, as in alpha: 2");
            }
            NetworkRules.check(links, network.nodes(), classes, schedules, sharing);
            NetworkRules.checkFailed(links, network.nodes(), failed);
            NetworkRules.checkTypes(links, equipment);
            if (speedTest != null && (links.isEmpty() || sharing == Sharing.LOSS)) {
                throw new InvalidInputException(
                        "speed_test",
                        "a speed test needs links that flows share, not "
                                + (links.isEmpty() ? "another capacity set" : "loss sharing") + "; remove it");
            }
            return network;
        }
    }
}
