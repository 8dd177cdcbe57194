package org.fairflow.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The links a flow crosses, each with the capacity it uses there per unit of its rate. */
public final class Route {
    private final Map<String, Double> costs;

    private Route(Map<String, Double> costs) {
        this.costs = costs;
    }

    /** Returns the route over the named links, each at a cost of 1. */
    public static Route of(String... links) {
        return of(List.of(links));
    }

    /** Returns the route over the named links, each at a cost of 1. */
    public static Route of(List<String> links) {
        if (links.size() == 1) {
            return new Route(Collections.singletonMap(links.get(0), 1.0)); // a large tree has many
        }
        Map<String, Double> costs = new LinkedHashMap<>(2 * links.size());
        for (String link : links) {
            if (costs.put(link, 1.0) != null) {
                throw new InvalidInputException("the route lists link '" + link
                        + "' twice; list it once, or give it a cost of 2 if flows cross it twice");
            }
        }
        return new Route(Collections.unmodifiableMap(costs));
    }

    /** Returns the route that uses each named link at the given cost. An ancestor that is not named costs 1. */
    public static Route withCosts(Map<String, Double> costs) {
        return new Route(Collections.unmodifiableMap(new LinkedHashMap<>(costs)));
    }

    /** Returns the cost of each link as given, without the ancestors. */
    public Map<String, Double> costs() {
        return costs;
    }
}
