package org.fairflow.core;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Decimals;
import org.jspecify.annotations.Nullable;

/** Flows that have the same routes and the same rate limit. */
public final class TrafficClass {
    private final String name;
    private final double load;
    private final OptionalDouble rateLimit;
    private final double weight;
    private final OptionalDouble meanSize;
    private final SizeDistribution sizeDistribution;
    private final double flowsPerSession;
    private final double meanThinkTime;
    private final List<Route> routes;
    private final Split split;
    private final List<Double> shares;
    private final OptionalInt subscribers;
    private final OptionalDouble loadOfFirstSubscriber;
    private final @Nullable String plan;
    private final @Nullable String from;
    private final @Nullable String to;

    private TrafficClass(Builder builder) {
        name = builder.name;
        load = builder.load;
        rateLimit = builder.rateLimit;
        weight = builder.weight;
        meanSize = builder.meanSize;
        sizeDistribution = builder.sizeDistribution;
        flowsPerSession = builder.flowsPerSession;
        meanThinkTime = builder.meanThinkTime;
        routes = builder.routes;
        split = builder.split;
        shares = builder.shares;
        subscribers = builder.subscribers;
        loadOfFirstSubscriber = builder.loadOfFirstSubscriber;
        plan = builder.plan;
        from = builder.from;
        to = builder.to;
    }

    /** Returns the name, unique among the network's classes. */
    public String name() {
        return name;
    }

    /** Returns the offered traffic: the arrival rate of flows times their mean size. */
    public double load() {
        return load;
    }

    /** Returns the most a single flow can get, such as the speed of its access line. */
    public OptionalDouble rateLimit() {
        return rateLimit;
    }

    /** Returns the weight of a flow under max-min, proportional and alpha-fair sharing. */
    public double weight() {
        return weight;
    }

    /** Returns the mean size of a flow, if one was given. */
    public OptionalDouble meanSize() {
        return meanSize;
    }

    /** Returns the shape of the distribution of sizes. */
    public SizeDistribution sizeDistribution() {
        return sizeDistribution;
    }

    /** Returns the mean number of flows in a session. At 1, flows arrive as a Poisson process. */
    public double flowsPerSession() {
        return flowsPerSession;
    }

    /** Returns the mean pause between the flows of a session, in seconds. */
    public double meanThinkTime() {
        return meanThinkTime;
    }

    /** Returns the routes as given: none where the class has endpoints, or the network at most one link. */
    public List<Route> routes() {
        return routes;
    }

    /** Returns how flows use the routes when there are several. */
    public Split split() {
        return split;
    }

    /** Returns the relative share of each route under a static split, or nothing for shares that follow capacity. */
    public List<Double> shares() {
        return shares;
    }

    /** Returns the number of lines, if the class is lines of capacity {@link #rateLimit()} that share its load equally. */
    public OptionalInt subscribers() {
        return subscribers;
    }

    /** Returns the name of the plan that the class is on. It groups figures, and changes none. */
    public Optional<String> plan() {
        return Optional.ofNullable(plan);
    }

    /** Returns the node at which flows start, if they take the paths of least metric. */
    public Optional<String> from() {
        return Optional.ofNullable(from);
    }

    /** Returns the node at which flows end, if they take the paths of least metric. */
    public Optional<String> to() {
        return Optional.ofNullable(to);
    }

    /** Returns the load of one subscriber. A class of none has it only if its load was stated that way. */
    OptionalDouble loadPerSubscriber() {
        int lines = subscribers.orElse(0);
        return lines > 0 ? OptionalDouble.of(load / lines) : loadOfFirstSubscriber;
    }

    TrafficClass scaled(double factor) {
        Builder builder = toBuilder().load(load * factor);
        loadOfFirstSubscriber.ifPresent(one -> builder.loadOfFirstSubscriber = OptionalDouble.of(one * factor));
        return builder.build();
    }

    Builder toBuilder() {
        Builder builder = new Builder(name);
        builder.load = load;
        builder.rateLimit = rateLimit;
        builder.weight = weight;
        builder.meanSize = meanSize;
        builder.sizeDistribution = sizeDistribution;
        builder.flowsPerSession = flowsPerSession;
        builder.meanThinkTime = meanThinkTime;
        builder.routes = routes;
        builder.split = split;
        builder.shares = shares;
        builder.subscribers = subscribers;
        builder.loadOfFirstSubscriber = loadOfFirstSubscriber;
        builder.plan = plan;
        builder.from = from;
        builder.to = to;
        return builder;
    }

    /** Describes a class. Only the load is required. */
    public static final class Builder {
        private final String name;
        private double load = Double.NaN;
        private OptionalDouble rateLimit = OptionalDouble.empty();
        private double weight = 1;
        private OptionalDouble meanSize = OptionalDouble.empty();
        private SizeDistribution sizeDistribution = SizeDistribution.exponential();
        private double flowsPerSession = 1;
        private double meanThinkTime;
        private List<Route> routes = List.of();
        private Split split = Split.PACKET;
        private List<Double> shares = List.of();
        private OptionalInt subscribers = OptionalInt.empty();
        private OptionalDouble loadOfFirstSubscriber = OptionalDouble.empty();
        private @Nullable String plan;
        private @Nullable String from;
        private @Nullable String to;

        Builder(String name) {
            this.name = Checks.name("classes", name);
        }

        /** Sets the offered traffic, which may be 0. */
        public Builder load(double load) {
            this.load = Checks.isPositive(load) ? load : Checks.nonNegative(path("load"), load);
            return this;
        }

        /** Sets the most a single flow can get. */
        public Builder rateLimit(double rateLimit) {
            this.rateLimit = OptionalDouble.of(
                    Checks.isPositive(rateLimit) ? rateLimit : Checks.positive(path("rate_limit"), rateLimit));
            return this;
        }

        /** Sets the weight, 1 by default. */
        public Builder weight(double weight) {
            this.weight = Checks.positive(path("weight"), weight);
            return this;
        }

        /** Sets the mean size of a flow, in the network's unit times a second. */
        public Builder meanSize(double meanSize) {
            this.meanSize = OptionalDouble.of(Checks.positive(path("mean_size"), meanSize));
            return this;
        }

        /** Sets the shape of the distribution of sizes, exponential by default. */
        public Builder sizeDistribution(SizeDistribution sizeDistribution) {
            this.sizeDistribution = sizeDistribution;
            return this;
        }

        /** Makes flows arrive in Poisson sessions of a geometric number of flows, with exponential pauses between. */
        public Builder sessions(double meanFlows, double meanThinkTime) {
            this.flowsPerSession = Checks.atLeast(path("sessions.mean_flows"), meanFlows, 1);
            this.meanThinkTime = Checks.nonNegative(path("sessions.think_time"), meanThinkTime);
            return this;
        }

        /** Sets the one route, over the named links and their ancestors. */
        public Builder route(String... links) {
            return routes(Route.of(links));
        }

        /** Sets the routes. */
        public Builder routes(Route... routes) {
            return routes(List.of(routes));
        }

        /** Sets the routes. */
        public Builder routes(List<Route> routes) {
            this.routes = List.copyOf(routes);
            return this;
        }

        /** Sets how flows use several routes, {@link Split#PACKET} by default. */
        public Builder split(Split split) {
            this.split = split;
            return this;
        }

        /** Sets the relative share of each route under {@link Split#STATIC}. */
        public Builder shares(List<Double> shares) {
            shares.forEach(share -> Checks.nonNegative(path("shares"), share));
            this.shares = List.copyOf(shares);
            return this;
        }

        /**
         * Makes the class {@code count} lines, each a private link with the rate limit as its capacity and an equal share of
         * the load. Under loss sharing this is Engset's model, and the load is what the lines would carry if never blocked.
         */
        public Builder subscribers(int count) {
            Checks.nonNegative(path("subscribers"), count);
            subscribers = OptionalInt.of(count);
            return this;
        }

        /** Makes the class {@code count} lines as {@link #subscribers(int)} does, and sets its load from that of one. */
        public Builder subscribers(int count, double loadPerSubscriber) {
            loadOfFirstSubscriber = count == 0 ? OptionalDouble.of(loadPerSubscriber) : OptionalDouble.empty();
            return subscribers(count)
                    .load(Decimals.times(count, Checks.nonNegative(path("load_per_subscriber"), loadPerSubscriber)));
        }

        /** Names the plan that the class is on, by which figures are grouped. */
        public Builder plan(String plan) {
            this.plan = Checks.name(path("plan"), plan);
            return this;
        }

        /**
         * Sends the flows over the paths of least metric between two nodes, in place of a route. Each node spreads flows
         * equally over its next links, and a flow keeps to one path.
         */
        public Builder endpoints(String from, String to) {
            this.from = Checks.name(path("from"), from);
            this.to = Checks.name(path("to"), to);
            if (from.equals(to)) {
                throw new InvalidInputException(
                        path("to"), "the class starts and ends at node '" + from + "'; name two different nodes");
            }
            return this;
        }

        TrafficClass build() {
            if (Double.isNaN(load)) {
                throw new InvalidInputException("classes." + name, "has no load; give it one");
            }
            if (from != null && !routes.isEmpty()) {
                throw new InvalidInputException(
                        "classes." + name, "has both a route and endpoints; remove the route, or from and to");
            }
            if (subscribers.isPresent() && rateLimit.isEmpty()) {
                throw new InvalidInputException(
                        "classes." + name, "has subscribers but no rate_limit; give it the rate of one line");
            }
            if (!shares.isEmpty()) {
                checkShares();
            }
            return new TrafficClass(this);
        }

        private void checkShares() {
            if (split != Split.STATIC) {
                throw new InvalidInputException(
                        path("shares"), "shares apply to a static split only; set split to static or remove them");
            }
            if (shares.size() != routes.size()) {
                throw new InvalidInputException(
                        path("shares"),
                        "has " + shares.size() + " shares for " + routes.size() + " routes; give one per route");
            }
            if (shares.stream().allMatch(share -> share == 0)) {
                throw new InvalidInputException(path("shares"), "all shares are 0; make at least one positive");
            }
        }

        private String path(String key) {
            return "classes." + name + "." + key;
        }
    }
}
