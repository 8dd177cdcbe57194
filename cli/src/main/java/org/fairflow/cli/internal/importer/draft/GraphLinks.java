package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.core.InvalidInputException;

/** The one-way links of a graph, by the nodes that they join and by the edges that they came from. */
final class GraphLinks {
    private record Crossing(String edge, String from) {}

    private final NodeNames nodes;
    private final UniqueNames names = new UniqueNames();
    private final Map<Hop, Map<String, BigDecimal>> capacitiesByHop = new LinkedHashMap<>();
    private final Map<String, Cable> cablesByName = new HashMap<>();
    private final Map<Crossing, String> linksByCrossing = new HashMap<>();

    GraphLinks(NodeNames nodes) {
        this.nodes = nodes;
    }

    NodeNames nodes() {
        return nodes;
    }

    UniqueNames names() {
        return names;
    }

    /** Records that a link carries a cable in one direction, and now has this capacity. */
    void add(Cable cable, Hop way, String link, BigDecimal capacity) {
        capacitiesByHop.computeIfAbsent(way, unused -> new LinkedHashMap<>()).put(link, capacity);
        if (!cable.edge().name().isEmpty()) {
            cablesByName.put(cable.edge().name(), cable);
            linksByCrossing.put(new Crossing(cable.edge().name(), way.from()), link);
        }
    }

    Set<Hop> hops() {
        return capacitiesByHop.keySet();
    }

    /** Returns the links from one node to the next, with their capacities. */
    Map<String, BigDecimal> parallel(Hop hop) {
        return capacitiesByHop.getOrDefault(hop, Map.of());
    }

    /** Returns the first of the widest links of a hop that has some. */
    String widest(Hop hop) {
        return Collections.max(parallel(hop).entrySet(), Map.Entry.comparingByValue())
                .getKey();
    }

    boolean knows(String name) {
        return names.all().contains(name) || cablesByName.containsKey(name) || nodes.knows(name);
    }

    /** Returns the links of a path that is given as edges to walk from a demand's source, or else as nodes. */
    List<String> follow(List<String> steps, Demand demand) {
        String place = demand.place();
        boolean byEdges = !demand.source().isEmpty() && cablesByName.keySet().containsAll(steps);
        for (String step : steps) {
            if (!byEdges && !nodes.knows(step)) {
                throw new InvalidInputException(place + ": the route's '" + step
                        + "' is not a node; list nodes, or give a source and list known links");
            }
        }
        String start = byEdges || steps.isEmpty() ? demand.source() : steps.get(0);
        String at = nodes.of(start, place);
        if (!demand.source().isEmpty() && !at.equals(nodes.of(demand.source(), place))) {
            throw new InvalidInputException(place + ": the path does not start at the source; complete it");
        }
        List<String> links = new ArrayList<>();
        for (String step : byEdges ? steps : steps.stream().skip(1).toList()) {
            Hop hop = byEdges ? crossing(step, at, place) : new Hop(at, nodes.of(step, place));
            String link = byEdges
                    ? linksByCrossing.get(new Crossing(step, at))
                    : parallel(hop).isEmpty() ? null : widest(hop);
            if (link == null) {
                throw new InvalidInputException(place + ": "
                        + (byEdges ? "the one-way link '" + step + "' does not lead" : "no link leads") + " from '"
                        + hop.from() + "' to '" + hop.to() + "'; mend the path, or check the --link-model");
            }
            links.add(link);
            at = hop.to();
        }
        if (links.isEmpty() || (!demand.target().isEmpty() && !at.equals(nodes.of(demand.target(), place)))) {
            throw new InvalidInputException(place + ": the path does not reach the target; complete it");
        }
        return links;
    }

    private Hop crossing(String edge, String from, String place) {
        Hop hop = Objects.requireNonNull(cablesByName.get(edge)).hop();
        if (!hop.from().equals(from) && !hop.to().equals(from)) {
            throw new InvalidInputException(
                    place + ": the path is at '" + from + "', which link '" + edge + "' does not touch; mend the path");
        }
        return hop.from().equals(from) ? hop : hop.back();
    }
}
