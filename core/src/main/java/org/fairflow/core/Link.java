package org.fairflow.core;

import java.util.List;
import java.util.Optional;
import org.fairflow.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/** A resource of fixed capacity. A route that uses a link also uses its ancestors. */
public final class Link {
    private final String name;
    private final double capacity;
    private final @Nullable String parent;
    private final @Nullable String type;
    private final @Nullable String from;
    private final @Nullable String to;
    private final @Nullable String opposite;
    private final double metric;
    private final List<String> riskGroups;

    Link(String name, double capacity, @Nullable String parent) {
        this(new Builder(name).capacity(capacity), parent);
    }

    private Link(Builder builder, @Nullable String parent) {
        name = builder.name;
        capacity = builder.capacity;
        this.parent = parent;
        type = builder.type;
        from = builder.from;
        to = builder.to;
        opposite = builder.opposite;
        metric = builder.metric;
        riskGroups = builder.riskGroups;
    }

    /** Returns the name, unique among the network's links. */
    public String name() {
        return name;
    }

    /** Returns the capacity. */
    public double capacity() {
        return capacity;
    }

    /** Returns the name of the link that all of this link's traffic also crosses. */
    public Optional<String> parent() {
        return Optional.ofNullable(parent);
    }

    /** Returns the type of the {@link Equipment} that can replace this link. */
    public Optional<String> type() {
        return Optional.ofNullable(type);
    }

    /** Returns the node at which traffic enters this link. */
    public Optional<String> from() {
        return Optional.ofNullable(from);
    }

    /** Returns the node at which traffic leaves this link. */
    public Optional<String> to() {
        return Optional.ofNullable(to);
    }

    /** Returns the link that runs the other way and fails with this one, if the two were added as a pair. */
    public Optional<String> opposite() {
        return Optional.ofNullable(opposite);
    }

    /** Returns the length that routing gives this link. It is taken as the decimal it prints as. */
    public double metric() {
        return metric;
    }

    /** Returns the groups, such as ducts, whose links fail together. */
    public List<String> riskGroups() {
        return riskGroups;
    }

    Link withCapacity(double capacity) {
        Builder builder = new Builder(name).capacity(capacity);
        builder.type = type;
        builder.from = from;
        builder.to = to;
        builder.opposite = opposite;
        builder.metric = metric;
        builder.riskGroups = riskGroups;
        return new Link(builder, parent);
    }

    /** Describes a link. Only the capacity is required. */
    public static final class Builder {
        private final String name;
        private double capacity = Double.NaN;
        private @Nullable String parent;
        private @Nullable String type;
        private @Nullable String from;
        private @Nullable String to;
        private @Nullable String opposite;
        private double metric = 1;
        private List<String> riskGroups = List.of();

        Builder(String name) {
            this.name = Checks.name("links", name);
        }

        /** Sets the capacity. */
        public Builder capacity(double capacity) {
            this.capacity = Checks.isPositive(capacity) ? capacity : Checks.positive(path("capacity"), capacity);
            return this;
        }

        /** Names the link that all of this link's traffic also crosses. */
        public Builder parent(String parent) {
            this.parent = parent;
            return this;
        }

        /** Names the type of the equipment that can replace this link. */
        public Builder type(String type) {
            this.type = Checks.name(path("type"), type);
            return this;
        }

        /** Makes this a one-way link between two nodes, which routing can use. */
        public Builder endpoints(String from, String to) {
            this.from = Checks.name(path("from"), from);
            this.to = Checks.name(path("to"), to);
            if (from.equals(to)) {
                throw new InvalidInputException(
                        "links." + name, "starts and ends at node '" + from + "'; name two different nodes");
            }
            return this;
        }

        /** Sets the length that routing gives this link, 1 by default. */
        public Builder metric(double metric) {
            this.metric = Checks.positive(path("metric"), metric);
            return this;
        }

        /** Names the groups, such as ducts, whose links fail together. */
        public Builder riskGroups(List<String> groups) {
            groups.forEach(group -> Checks.name(path("risk_groups"), group));
            riskGroups = List.copyOf(groups);
            return this;
        }

        Builder opposite(String link) {
            opposite = link;
            return this;
        }

        Link build() {
            if (Double.isNaN(capacity)) {
                throw new InvalidInputException("links." + name, "has no capacity; give it one");
            }
            return new Link(this, parent);
        }

        private String path(String key) {
            return "links." + name + "." + key;
        }
    }
}
