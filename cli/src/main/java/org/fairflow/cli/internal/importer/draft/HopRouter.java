package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Direction;
import org.fairflow.cli.internal.importer.inventory.Inventory.Edge;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.SimpleDirectedGraph;
import org.jspecify.annotations.Nullable;

/** Turns edges into one-way links, and finds routes over them. Nodes go by their names in the scenario. */
public final class HopRouter {
    private record Hop(String from, String to) {}

    private final Map<String, String> namesById = new LinkedHashMap<>();
    private final Map<String, List<String>> namesByLabel = new HashMap<>();
    private final Map<String, Edge> edgesByName = new HashMap<>();
    private final Map<Hop, String> linkNames = new HashMap<>();
    private final Graph<String, String> graph = new SimpleDirectedGraph<>(null, null, false);
    private @Nullable SingleSourcePaths<String, String> lastPaths;

    /** Adds the links to the draft. Parallel edges become one link of their total capacity. */
    public HopRouter(Inventory inventory, Function<Edge, BigDecimal> capacities, ScenarioDraft draft) {
        nameNodes(inventory.nodes);
        List<Edge> edges = inventory.edges.stream()
                .filter(edge -> !edge.source().equals(edge.target()))
                .toList();
        if (edges.size() < inventory.edges.size()) {
            inventory.warnings.accept(
                    "ignoring " + (inventory.edges.size() - edges.size()) + " links from a node to itself");
        }
        boolean listedEachWay = listedEachWay(edges);
        Set<String> merged = new LinkedHashSet<>();
        for (Edge edge : edges) {
            if (!edge.name().isEmpty()) {
                ScenarioDraft.put(edgesByName, edge.name(), edge, edge.place());
            }
            Hop hop = new Hop(nameOf(edge.source()), nameOf(edge.target()));
            boolean oneWay =
                    edge.direction() == Direction.ONE_WAY || (edge.direction() == Direction.UNSTATED && listedEachWay);
            for (Hop way : oneWay ? List.of(hop) : List.of(hop, new Hop(hop.to(), hop.from()))) {
                String wanted = oneWay && !edge.name().isEmpty() ? edge.name() : way.from() + "-" + way.to();
                String name = linkNames.computeIfAbsent(way, unused -> ScenarioDraft.free(wanted, draft.links));
                draft.links.merge(name, new ScenarioDraft.Link(capacities.apply(edge), ""), (first, next) -> {
                    merged.add(name);
                    return new ScenarioDraft.Link(first.capacity().add(next.capacity()), "");
                });
            }
        }
        if (!merged.isEmpty()) {
            inventory.warnings.accept(
                    "parallel links are joined, with their capacities added: " + Messages.list(merged));
        }
        // The search breaks ties by the order of the edges, which is made independent of the order in the file.
        linkNames.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().to()))
                .forEach(entry ->
                        graph.addEdge(entry.getKey().from(), entry.getKey().to(), entry.getValue()));
    }

    private void nameNodes(Map<String, String> labels) {
        Map<String, Long> uses =
                labels.values().stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        Map<String, String> taken = new HashMap<>();
        labels.forEach((id, label) -> {
            String name = ScenarioDraft.free(
                    label.isEmpty() ? id : uses.getOrDefault(label, 0L) > 1 ? label + "_" + id : label, taken);
            taken.put(name, id);
            namesById.put(id, name);
            namesByLabel.computeIfAbsent(label, unused -> new ArrayList<>()).add(name);
            graph.addVertex(name);
        });
    }

    private static boolean listedEachWay(List<Edge> edges) {
        Set<Hop> hops = new HashSet<>();
        edges.stream()
                .filter(edge -> edge.direction() == Direction.UNSTATED)
                .forEach(edge -> hops.add(new Hop(edge.source(), edge.target())));
        return hops.stream().allMatch(hop -> hops.contains(new Hop(hop.to(), hop.from())));
    }

    private String nameOf(String id) {
        return Objects.requireNonNull(namesById.get(id));
    }

    List<String> nodes() {
        return List.copyOf(namesById.values());
    }

    boolean knows(String name) {
        return edgesByName.containsKey(name) || isNode(name);
    }

    private boolean isNode(String text) {
        return namesById.containsKey(text) || graph.containsVertex(text);
    }

    /** Returns the node with an id, a name or a label. */
    String node(String text, String place) {
        if (isNode(text)) {
            return namesById.getOrDefault(text, text);
        }
        List<String> labelled = text.isEmpty() ? List.of() : namesByLabel.getOrDefault(text, List.of());
        throw new InvalidInputException(place + ": "
                + (labelled.size() > 1
                        ? "several nodes have the label '" + text + "'; use an id, or one of " + Messages.list(labelled)
                        : Messages.unknown("node", text, namesById.values())));
    }

    /** Returns the links of a path of fewest hops, or none if there is no path. */
    List<String> shortest(String from, String to) {
        if (lastPaths == null || !lastPaths.getSourceVertex().equals(from)) {
            lastPaths = new BFSShortestPath<>(graph).getPaths(from);
        }
        GraphPath<String, String> path = lastPaths.getPath(to);
        return path == null ? List.of() : path.getEdgeList();
    }

    /** Returns the links of a path that is given as edges to walk from a demand's source, or else as nodes. */
    List<String> follow(List<String> steps, Inventory.Demand demand) {
        String place = demand.place();
        List<String> nodes = new ArrayList<>();
        if (!demand.source().isEmpty() && edgesByName.keySet().containsAll(steps)) {
            nodes.add(node(demand.source(), place));
            steps.forEach(step -> nodes.add(otherEnd(step, nodes.get(nodes.size() - 1), place)));
        } else {
            for (String step : steps) {
                if (!isNode(step)) {
                    throw new InvalidInputException(place + ": the route's '" + step
                            + "' is not a node; list nodes, or give a source and list known links");
                }
                nodes.add(node(step, place));
            }
        }
        if (nodes.size() < 2
                || (!demand.target().isEmpty() && !nodes.get(nodes.size() - 1).equals(node(demand.target(), place)))) {
            throw new InvalidInputException(place + ": the path does not reach the target; complete it");
        }
        List<String> links = new ArrayList<>();
        for (int k = 1; k < nodes.size(); k++) {
            String link = linkNames.get(new Hop(nodes.get(k - 1), nodes.get(k)));
            if (link == null) {
                throw new InvalidInputException(place + ": no link leads from '" + nodes.get(k - 1) + "' to '"
                        + nodes.get(k) + "'; mend the path");
            }
            links.add(link);
        }
        return links;
    }

    private String otherEnd(String edgeName, String from, String place) {
        Edge edge = Objects.requireNonNull(edgesByName.get(edgeName));
        if (!nameOf(edge.source()).equals(from) && !nameOf(edge.target()).equals(from)) {
            throw new InvalidInputException(place + ": the path is at '" + from + "', which link '" + edgeName
                    + "' does not touch; mend the path");
        }
        return nameOf(nameOf(edge.source()).equals(from) ? edge.target() : edge.source());
    }
}
