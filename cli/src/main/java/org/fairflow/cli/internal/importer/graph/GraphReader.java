package org.fairflow.cli.internal.importer.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.Inventory.Direction;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphML and GML. JGraphT's importers are not used: they reject the Topology Zoo's files that fail the schema or
 * give edges string ids.
 */
public final class GraphReader {
    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,6}|amp|quot|lt|gt);");

    private GraphReader() {}

    public static void readGraphMl(Element graphMl, Inventory inventory) {
        Map<String, String> keyNames = new HashMap<>();
        graphMl.all("key").forEach(key -> keyNames.put(key.required("id"), key.optional("attr.name")));
        Element graph = only(graphMl);
        for (String kind : List.of("node", "edge")) {
            List<Element> defaults = graphMl.all("key").stream()
                    .filter(key -> !key.optional("default").isEmpty()
                            && List.of(kind, "all", "").contains(key.optional("for")))
                    .toList();
            for (Element item : graph.all(kind)) {
                for (Element data : item.all("data")) {
                    String key = data.required("key");
                    String name = keyNames.getOrDefault(key, "");
                    item.add(name.isEmpty() ? key : name, 0).append(data.text());
                }
                defaults.forEach(key -> item.add(key.optional("attr.name"), 0).append(key.optional("default")));
            }
        }
        read(graph, graph.optional("edgedefault").equals("directed"), inventory);
    }

    public static void readGml(String file, String text, Inventory inventory) {
        Tokens tokens = new Tokens(file, text, "[]");
        Element document = Element.document(file);
        Deque<Element> open = new ArrayDeque<>(List.of(document));
        while (open.size() > 1 || tokens.hasNext()) {
            if (open.size() > 1 && tokens.takes(']')) {
                open.pop();
                continue;
            }
            int line = tokens.line();
            Element element = open.element().add(tokens.word(), line);
            if (tokens.takes('[')) {
                open.push(element);
            } else {
                element.append(unescaped(tokens.word()));
            }
        }
        Element graph = only(document);
        read(graph, graph.optional("directed").equals("1"), inventory);
    }

    private static String unescaped(String text) {
        return ENTITY.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        switch (match.group(1)) {
                            case "amp" -> "&";
                            case "quot" -> "\"";
                            case "lt" -> "<";
                            case "gt" -> ">";
                            default ->
                                Character.toString(
                                        Integer.parseInt(match.group(1).substring(1)));
                        }));
    }

    private static Element only(Element parent) {
        List<Element> graphs = parent.all("graph");
        if (graphs.size() != 1) {
            throw new InvalidInputException(
                    parent.place() + ": the file holds " + graphs.size() + " graphs; keep exactly one");
        }
        return graphs.get(0);
    }

    private static void read(Element graph, boolean directed, Inventory inventory) {
        for (Element node : graph.all("node")) {
            if (!node.all("graph").isEmpty()) {
                throw new InvalidInputException(node.place() + ": the node holds a graph of its own; ungroup it");
            }
            String label = node.optional("label").isEmpty() ? node.optional("name") : node.optional("label");
            if (inventory.nodes.put(node.required("id"), label) != null) {
                throw new InvalidInputException(node.place() + ": the node id '" + node.required("id")
                        + "' is used twice; import one graph at a time");
            }
        }
        for (Element edge : graph.all("edge")) {
            String own = edge.optional("directed");
            boolean oneWay = own.isEmpty() ? directed : own.equals("true") || own.equals("1");
            inventory.addBetweenDeclared(new Inventory.Edge(
                    "",
                    edge.required("source"),
                    edge.required("target"),
                    oneWay ? Direction.ONE_WAY : Direction.BOTH_WAYS,
                    capacity(edge),
                    edge.place()));
        }
    }

    private static @Nullable Amount capacity(Element edge) {
        for (String key : List.of("LinkSpeedRaw", "capacity", "bandwidth", "speed")) {
            if (!edge.optional(key).isEmpty()) {
                return Amount.parse(
                        edge.optional(key),
                        DecimalMark.LIKELY_POINT,
                        key.equals("LinkSpeedRaw") ? "bit/s" : "",
                        edge.place());
            }
        }
        return null;
    }
}
