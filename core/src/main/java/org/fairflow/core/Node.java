package org.fairflow.core;

import java.util.OptionalDouble;
import org.fairflow.core.internal.Checks;

/** A router or a site, where links and classes start and end. */
public final class Node {
    private final String name;
    private final OptionalDouble x;
    private final OptionalDouble y;

    Node(String name) {
        this.name = Checks.name("nodes", name);
        x = OptionalDouble.empty();
        y = OptionalDouble.empty();
    }

    Node(String name, double x, double y) {
        this.name = Checks.name("nodes", name);
        Checks.require(Double.isFinite(x + y), "nodes." + name + ".position", "two finite numbers", x + y);
        this.x = OptionalDouble.of(x);
        this.y = OptionalDouble.of(y);
    }

    /** Returns the name, unique among the network's nodes. */
    public String name() {
        return name;
    }

    /** Returns the longitude, or any other distance to the right on a map. It changes no result. */
    public OptionalDouble x() {
        return x;
    }

    /** Returns the latitude, or any other distance upwards on a map. It changes no result. */
    public OptionalDouble y() {
        return y;
    }
}
