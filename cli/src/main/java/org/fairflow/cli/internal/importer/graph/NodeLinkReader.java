package org.fairflow.cli.internal.importer.graph;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.TextFile;
import org.fairflow.engine.internal.text.Texts;

/** Reads the node-link JSON of networkx and D3, with the positions and demands that TopoHub adds. */
final class NodeLinkReader {
    private NodeLinkReader() {}

    static InvalidInputException isScenario(String file) {
        return new InvalidInputException(file + ": this is a scenario already; give it to solve, not to import");
    }

    static void read(String file, String text, Inventory inventory) {
        Element root = parse(file, text);
        List<Element> nodes = root.all("nodes");
        List<Element> edges = Stream.concat(root.all("edges").stream(), root.all("links").stream())
                .toList();
        if (!root.all("classes").isEmpty()) {
            throw isScenario(file);
        }
        if (nodes.isEmpty() || edges.isEmpty()) {
            throw new InvalidInputException(file + ": the JSON has no " + (nodes.isEmpty() ? "nodes" : "edges")
                    + "; import takes the node-link form, with a list of nodes and a list of edges or links");
        }
        GraphBuilder builder = new GraphBuilder(file, inventory);
        List<String> ids = new ArrayList<>();
        for (Element node : nodes) {
            String id = node.optional("id").isEmpty() ? node.optional("name") : id(node, "id");
            ids.add(!id.isEmpty() ? id : node.text().isEmpty() ? Integer.toString(ids.size()) : node.text());
            builder.addNode(ids.get(ids.size() - 1), node);
        }
        // D3 and networkx before 2.0 name the ends of an edge by their positions in the list of nodes.
        Set<String> known = new HashSet<>(ids);
        List<String> ends = edges.stream()
                .flatMap(edge -> Stream.of(id(edge, "source"), id(edge, "target")))
                .toList();
        boolean byPosition = ends.stream()
                .allMatch(end -> !known.contains(end) && end.matches("\\d{1,9}") && Integer.parseInt(end) < ids.size());
        UnaryOperator<String> node = end -> byPosition ? ids.get(Integer.parseInt(end)) : end;
        boolean directed =
                List.of("true", "1").contains(root.optional("directed").toLowerCase(Locale.ROOT));
        for (int k = 0; k < edges.size(); k++) {
            builder.addEdge(edges.get(k), node.apply(ends.get(2 * k)), node.apply(ends.get(2 * k + 1)), directed);
        }
        builder.finish();
        root.all("graph", "demands").forEach(demands -> addDemands(demands, inventory));
    }

    /** Returns an id. One that is a list, as a Python tuple is written, is joined. */
    private static String id(Element element, String key) {
        element.required(key);
        return element.all(key).stream().map(Element::text).collect(Collectors.joining("_"));
    }

    private static void addDemands(Element demands, Inventory inventory) {
        Set<String> names = new HashSet<>();
        for (Element source : demands.children()) {
            if (!source.text().isEmpty()) {
                throw new InvalidInputException(source.place()
                        + ": the demands must map each source to its targets, and each target to a load");
            }
            for (Element target : source.children()) {
                String name = inventory.label(source.name()) + "-" + inventory.label(target.name());
                Amount load = new Amount(target.text(), DecimalMark.POINT, "", target.place());
                inventory.demands.add(Demand.between(names.add(name) ? name : "", source.name(), target.name(), load));
            }
        }
    }

    private static Element parse(String file, String text) {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build();
        Element document = Element.document(file);
        try (JsonParser json = factory.createParser(text.replaceFirst("\u001A$", ""))) {
            json.nextToken();
            add(json, document, "root");
            if (json.nextToken() != null || document.children().size() != 1) {
                throw new InvalidInputException(
                        file + ": the file holds no single graph; keep exactly one object in it");
            }
        } catch (JsonProcessingException e) {
            String place = e.getLocation() == null
                    ? file
                    : file + ", line " + e.getLocation().getLineNr();
            throw new InvalidInputException(place + ": not readable as JSON: "
                    + e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting).*", "")
                    + "; mend it there");
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
        return document.children().get(0);
    }

    /** Adds the value that the parser is at. A list becomes repeated children, and null and NaN are empty. */
    private static void add(JsonParser json, Element parent, String name) throws IOException {
        int line = json.currentTokenLocation().getLineNr();
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                add(json, parent, name);
            }
        } else if (json.currentToken() == JsonToken.START_OBJECT) {
            Element object = parent.add(name, line);
            while (json.nextToken() != JsonToken.END_OBJECT) {
                String key = Texts.clean(json.currentName());
                json.nextToken();
                add(json, object, key);
            }
        } else if (json.currentToken() == JsonToken.VALUE_NUMBER_FLOAT) {
            parent.add(name, line).append(json.getText().replaceFirst("^NaN$|\\.0$", "")); // an id of 3.0 is the id 3
        } else {
            parent.add(name, line).append(json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText());
        }
    }
}
