package org.fairflow.core;

import java.util.Optional;
import org.fairflow.core.internal.Checks;
import org.jspecify.annotations.Nullable;

/** A resource of fixed capacity. A route that uses a link also uses its ancestors. */
public final class Link {
    private final String name;
    private final double capacity;
    private final @Nullable String parent;

    Link(String name, double capacity, @Nullable String parent) {
        this.name = Checks.name("links", name);
        this.capacity = Checks.positive("links." + name + ".capacity", capacity);
        this.parent = parent;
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
}
