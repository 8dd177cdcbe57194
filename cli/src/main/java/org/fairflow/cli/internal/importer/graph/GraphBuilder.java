package org.fairflow.cli.internal.importer.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.Heading;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Edge;
import org.fairflow.cli.internal.importer.inventory.Inventory.Position;
import org.fairflow.cli.internal.importer.inventory.Item;
import org.fairflow.cli.internal.importer.inventory.LinkModel;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.LineRates;
import org.jspecify.annotations.Nullable;

/** Adds nodes and edges to the inventory by their attributes, which GraphML, GML and JSON name alike. */
final class GraphBuilder {
    /** The attributes of an edge that are structure or appearance, or that the Topology Zoo repeats its speed in. */
    private static final Pattern HARMLESS =
            Pattern.compile("(?i)id|key|name|label|data|desc|description|url|source(port)?"
                    + "|target(port)?|.*graphics|edgeanchor|color|link(label|type|note|speedraw|speedunits|status)");

    private static final Set<ImportKey> EDGE_KEYS = EnumSet.of(
            ImportKey.CAPACITY,
            ImportKey.SPEED,
            ImportKey.METRIC,
            ImportKey.WEIGHT,
            ImportKey.COST,
            ImportKey.RISK_GROUPS,
            ImportKey.DIRECTED);
    private static final Pattern UNBUILT = Pattern.compile("(?i).*(plan|future|construct|propos|down|inactive).*");

    private final String file;
    private final Inventory inventory;
    private final Set<String> ignored = new LinkedHashSet<>();
    private int labelled;
    private int unbuilt;
    private int arrowless;

    GraphBuilder(String file, Inventory inventory) {
        this.file = file;
        this.inventory = inventory;
    }

    void addNode(String id, Element node) {
        String label = node.optional("label").isEmpty() ? node.optional("name") : node.optional("label");
        inventory.declare(id, label, node.place());
        Item item = new Item(node.place(), "attribute", DecimalMark.POINT);
        for (Element attribute : node.children()) {
            inventory.headings.of(attribute.name()).ifPresent(heading -> {
                item.put(heading.key(), heading, attribute.text());
                if (heading.key().countsBits() && !attribute.text().isEmpty()) {
                    ignored.add(attribute.name() + " of nodes");
                }
            });
        }
        Amount x = item.amount(ImportKey.LONGITUDE);
        Amount y = item.amount(ImportKey.LATITUDE);
        List<String> pair = Stream.of("pos", "position", "coordinates")
                .flatMap(name -> node.all(name).stream())
                .flatMap(value -> Arrays.stream(value.text().split("[\\s,;!()\\[\\]]+")))
                .filter(number -> !number.isEmpty())
                .toList();
        if (x != null && y != null) {
            inventory.positions.put(id, new Position(x, y));
        } else if (pair.size() >= 2) {
            place(id, pair.get(0), pair.get(1), node);
        }
    }

    /** Gives a node the position that it has in a drawing, unless it has one. */
    void place(String id, String x, String y, Element node) {
        if (!x.isEmpty() && !y.isEmpty()) {
            inventory.positions.putIfAbsent(
                    id,
                    new Position(
                            new Amount(x, DecimalMark.POINT, "", node.place()),
                            new Amount(y, DecimalMark.POINT, "", node.place())));
        }
    }

    /** Returns a coordinate of a drawing whose y grows downwards as one of a map. */
    static String upwards(String y) {
        return y.isEmpty() ? y : y.startsWith("-") ? y.substring(1) : "-" + y;
    }

    /**
     * Adds an edge of a yEd drawing. yEd calls every graph directed, so the arrows say what was meant.
     *
     * @param back whether there is an arrow at the source
     * @param forth whether there is an arrow at the target
     */
    void addDrawnEdge(Element edge, boolean directed, boolean back, boolean forth) {
        String source = edge.required("source");
        String target = edge.required("target");
        arrowless += directed && back == forth ? 1 : 0;
        boolean reversed = directed && back && !forth;
        addEdge(edge, reversed ? target : source, reversed ? source : target, directed && back != forth);
    }

    void addEdge(Element edge, String source, String target, boolean directed) {
        Item item = new Item(
                edge.place(), "attribute", inventory.options.decimalMark().orElse(DecimalMark.LIKELY_POINT));
        List<String> groups = new ArrayList<>();
        for (Element attribute : edge.children()) {
            Heading heading = heading(attribute.name(), edge);
            if (heading != null && heading.key() == ImportKey.RISK_GROUPS) {
                groups.add(attribute.text()); // a list comes as repeated attributes
                item.put(heading.key(), new Heading("", heading.key(), "", -groups.size()), String.join(";", groups));
            } else if (heading != null && EDGE_KEYS.contains(heading.key())) {
                item.put(heading.key(), heading, attribute.text());
            } else if (!attribute.text().isEmpty()
                    && !HARMLESS.matcher(attribute.name()).matches()
                    && !inventory.headings.isIgnored(attribute.name())) {
                ignored.add(attribute.name());
            }
        }
        unbuilt += UNBUILT.matcher(edge.optional("LinkStatus")).matches() ? 1 : 0;
        Amount capacity = item.amount(ImportKey.CAPACITY, ImportKey.SPEED);
        inventory.addBetweenDeclared(new Edge(
                "",
                source,
                target,
                item.directed().orElse(directed) ? LinkModel.DIRECTED : LinkModel.BIDIRECTED,
                capacity == null ? fromLabel(edge) : capacity,
                item.metric(),
                item.riskGroups(),
                "",
                edge.place()));
    }

    /** Knows the Topology Zoo's speeds too: LinkSpeedRaw in bit/s, and LinkSpeed in its LinkSpeedUnits. */
    private @Nullable Heading heading(String name, Element edge) {
        Heading usual = inventory.headings.of(name).orElse(null);
        if (usual == null && name.equalsIgnoreCase("LinkSpeedRaw") && !inventory.headings.isIgnored(name)) {
            return new Heading(name, ImportKey.CAPACITY, "bit/s", 0);
        }
        if (usual != null && usual.key() == ImportKey.CAPACITY && usual.rank() >= 0) {
            return new Heading(name, usual.key(), usual.unit(), usual.rank() + 1);
        }
        return usual != null && name.equalsIgnoreCase("LinkSpeed")
                ? new Heading(name, usual.key(), edge.optional("LinkSpeedUnits"), usual.rank())
                : usual;
    }

    private @Nullable Amount fromLabel(Element edge) {
        for (String name : List.of("LinkLabel", "label", "LinkType")) {
            Optional<Amount> rate = LineRates.inLabel(edge.optional(name))
                    .map(text -> new Amount(text, DecimalMark.LIKELY_POINT, "", edge.place()))
                    .filter(amount -> amount.value(Measure.RATE)
                            .filter(value -> value.signum() > 0)
                            .isPresent());
            if (rate.isPresent()) {
                labelled++;
                return rate.get();
            }
        }
        return null;
    }

    /** Tells what was guessed or left out. */
    void finish() {
        if (labelled > 0) {
            inventory.warn(file + ": taking the capacity of " + Inventory.count(labelled, "link") + " from the label");
        }
        if (arrowless > 0 && inventory.options.linkModel().isEmpty()) {
            inventory.warn(file + ": taking " + Inventory.count(arrowless, "edge")
                    + " with no arrow or two as full duplex; --link-model directed makes them one-way");
        }
        if (unbuilt > 0) {
            inventory.warn(
                    file + ": keeping " + Inventory.count(unbuilt, "link") + " whose LinkStatus is not in service");
        }
        if (!ignored.isEmpty()) {
            inventory.warn(file + ": ignoring the attributes " + Messages.list(ignored)
                    + "; --column NAME=KEY gives one a meaning");
        }
    }
}
