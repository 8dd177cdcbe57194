package org.fairflow.core;

import java.util.List;
import java.util.OptionalDouble;
import org.fairflow.core.internal.Checks;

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

    /** Returns the routes as given: none where the network has one link or no links. */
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

        Builder(String name) {
            this.name = Checks.name("classes", name);
        }

        /** Sets the offered traffic, which may be 0. */
        public Builder load(double load) {
            this.load = Checks.nonNegative(path("load"), load);
            return this;
        }

        /** Sets the most a single flow can get. */
        public Builder rateLimit(double rateLimit) {
            this.rateLimit = OptionalDouble.of(Checks.positive(path("rate_limit"), rateLimit));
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

        TrafficClass build() {
            if (Double.isNaN(load)) {
                throw new InvalidInputException("classes." + name, "has no load; give it one");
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
