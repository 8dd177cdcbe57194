package org.fairflow.cli.internal.importer.draft;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.cli.internal.importer.inventory.Inventory.Edge;
import org.fairflow.cli.internal.importer.inventory.LinkModel;

/** Guesses what edges stand for when neither their file nor the user says. */
final class LinkModelGuess {
    private LinkModelGuess() {}

    /**
     * Returns directed if every such edge is also listed in reverse and no given path goes against one, and otherwise
     * bidirected. Where some are listed in reverse the guess matters, and it is stated.
     */
    static LinkModel of(List<Edge> edges, Inventory inventory, List<String> comments) {
        Set<Hop> hops = edges.stream()
                .filter(edge -> edge.model() == null)
                .map(edge -> new Hop(edge.source(), edge.target()))
                .collect(Collectors.toSet());
        long paired = hops.stream().filter(hop -> hops.contains(hop.back())).count();
        if (paired == 0) {
            return LinkModel.BIDIRECTED;
        }
        if (paired == hops.size() && !walkedBackwards(edges, inventory.demands)) {
            comments.add(
                    "Every link is listed in both directions, so each is taken as one-way; --link-model overrides this.");
            return LinkModel.DIRECTED;
        }
        String guess = "taking every link as full duplex (bidirected), since "
                + (paired == hops.size() ? "a path goes against one" : "only some are also listed in reverse")
                + ", so a link and its reverse are parallel; --link-model directed, bidirected or undirected settles it";
        inventory.warn(guess);
        comments.add("T" + guess.substring(1) + ".");
        return LinkModel.BIDIRECTED;
    }

    private static boolean walkedBackwards(List<Edge> edges, List<Demand> demands) {
        Map<String, Edge> byName = new HashMap<>();
        edges.forEach(edge -> byName.put(edge.name(), edge));
        for (Demand demand : demands) {
            for (List<String> route : demand.routes()) {
                String at = demand.source();
                for (String step : RouteCell.steps(route, byName::containsKey)) {
                    Edge edge = byName.get(step);
                    if (edge != null && edge.target().equals(at)) {
                        return true;
                    }
                    at = edge == null ? "" : edge.target();
                }
            }
        }
        return false;
    }
}
