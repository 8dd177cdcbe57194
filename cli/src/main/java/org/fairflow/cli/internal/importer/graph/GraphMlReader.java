package org.fairflow.cli.internal.importer.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphML, with the labels, positions and arrows of yEd. Nested graphs are flattened. JGraphT's importer is not
 * used, since it rejects the Topology Zoo's files that fail the schema.
 */
final class GraphMlReader {
    private record Nested(Element edge, boolean directed) {}

    private final Element root;
    private final Inventory inventory;
    private final GraphBuilder builder;
    private final Map<String, Map<String, Element>> keysByKind = new HashMap<>();
    private final List<Nested> edges = new ArrayList<>();
    private final Set<String> groups = new LinkedHashSet<>();
    private final List<Element> hyperedges = new ArrayList<>();

    GraphMlReader(Element root, Inventory inventory) {
        this.root = root;
        this.inventory = inventory;
        builder = new GraphBuilder(root.file(), inventory);
    }

    void read() {
        collect(root.onlyGraph());
        for (Nested nested : edges) {
            Element edge = nested.edge();
            String source = edge.required("source");
            String target = edge.required("target");
            if (groups.contains(source) || groups.contains(target)) {
                throw new InvalidInputException(
                        edge.place() + ": the edge ends at a group of nodes; attach it to a node within the group");
            }
            Optional<Element> arrows = edge.descendant("Arrows");
            if (arrows.isPresent()) {
                builder.addDrawnEdge(
                        edge, nested.directed(), hasArrow(arrows.get(), "source"), hasArrow(arrows.get(), "target"));
            } else {
                builder.addEdge(edge, source, target, nested.directed());
            }
        }
        if (!hyperedges.isEmpty()) {
            inventory.warn(hyperedges.get(0).place() + ": ignoring " + Inventory.count(hyperedges.size(), "hyperedge")
                    + "; to keep one, draw it as edges to a node of its own");
        }
        builder.finish();
    }

    private static boolean hasArrow(Element arrows, String end) {
        return !List.of("", "none").contains(arrows.optional(end));
    }

    private void collect(Element graph) {
        graph.descendant("locator").ifPresent(locator -> {
            throw new InvalidInputException(
                    locator.place() + ": part of the graph is in another file, which is not read; put it in this one");
        });
        String edgeDefault = graph.optional("edgedefault").toLowerCase(Locale.ROOT);
        if (!List.of("", "directed", "undirected").contains(edgeDefault)) {
            throw new InvalidInputException(
                    graph.place() + ": edgedefault is '" + edgeDefault + "'; write directed or undirected");
        }
        hyperedges.addAll(graph.all("hyperedge"));
        for (Element node : graph.all("node")) {
            List<Element> inner = node.all("graph");
            if (inner.stream().anyMatch(group -> !group.all("node").isEmpty())) {
                groups.add(node.required("id"));
            } else {
                addNode(node);
            }
            inner.forEach(this::collect);
        }
        for (Element edge : graph.all("edge")) {
            edge.all("graph").forEach(this::collect);
            resolveData(edge, "edge");
            edge.descendant("EdgeLabel").ifPresent(label -> edge.put("label", label.text()));
            edges.add(new Nested(edge, edgeDefault.equals("directed")));
        }
    }

    private void addNode(Element node) {
        String id = node.required("id");
        resolveData(node, "node");
        node.descendant("NodeLabel").ifPresent(label -> node.put("label", label.text()));
        builder.addNode(id, node);
        node.descendant("Geometry")
                .ifPresent(box -> builder.place(id, box.optional("x"), GraphBuilder.upwards(box.optional("y")), node));
    }

    /** Gives an item its data and the defaults as attributes, under the names that their keys declare. */
    private void resolveData(Element item, String kind) {
        Map<String, Element> keys = keysByKind.computeIfAbsent(kind, this::keys);
        Set<String> given = new HashSet<>();
        for (Element data : item.all("data")) {
            String id = data.required("key");
            if (!data.text().isEmpty()) {
                given.add(id);
                item.put(name(keys.get(id), id), data.text());
            }
        }
        keys.forEach((id, key) -> {
            // yEd gives every numeric attribute a default of 0, which means that it has no value.
            String fallback = key.optional("default");
            if (!given.contains(id) && appliesTo(key, kind) && !fallback.matches("[0.]*")) {
                item.put(name(key, id), fallback);
            }
        });
    }

    private Map<String, Element> keys(String kind) {
        Map<String, Element> keys = new LinkedHashMap<>();
        root.all("key")
                .forEach(key ->
                        keys.merge(key.required("id"), key, (first, next) -> appliesTo(next, kind) ? next : first));
        return keys;
    }

    private static boolean appliesTo(Element key, String kind) {
        return List.of(kind, "all", "").contains(key.optional("for"));
    }

    private static String name(@Nullable Element key, String id) {
        return key == null || key.optional("attr.name").isEmpty() ? id : key.optional("attr.name");
    }
}
