package org.fairflow.cli.internal.importer.inventory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairflow.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * What the files hold, as the readers collect it. Each item keeps its place, for messages, and a text that was not given
 * is empty.
 */
public final class Inventory {
    /**
     * A connection between two nodes, by their ids.
     *
     * @param model null if the file does not say
     */
    public record Edge(
            String name,
            String source,
            String target,
            @Nullable LinkModel model,
            @Nullable Amount capacity,
            @Nullable Amount metric,
            List<String> riskGroups,
            String type,
            String place) {}

    /** A link that is known by name alone, as in a scenario. */
    public record NamedLink(
            String name, String parent, @Nullable Amount capacity, String type, String place) {}

    /**
     * Traffic between two nodes, or over given routes.
     *
     * @param amounts the load and the like
     */
    public record Demand(
            String name,
            String source,
            String target,
            List<List<String>> routes,
            String plan,
            Map<ImportKey, Amount> amounts,
            String place) {
        public static Demand between(String name, String source, String target, Amount load) {
            return new Demand(name, source, target, new ArrayList<>(0), "", Map.of(ImportKey.LOAD, load), load.place());
        }
    }

    public record PlanRow(String name, Map<ImportKey, Amount> amounts, String place) {}

    public record EquipmentRow(String type, Amount capacity, Amount price, String place) {}

    public record Position(Amount x, Amount y) {}

    /** The label of each node by its id, in the order met. */
    public final Map<String, String> nodes = new LinkedHashMap<>();

    /** The positions of nodes, by id or by label. */
    public final Map<String, Position> positions = new LinkedHashMap<>();

    /** The capacity of links that give only their type. */
    public final Map<String, Amount> capacitiesByType = new LinkedHashMap<>();

    public final List<Edge> edges = new ArrayList<>();
    public final List<NamedLink> links = new ArrayList<>();
    public final List<Demand> demands = new ArrayList<>();
    public final List<PlanRow> plans = new ArrayList<>();
    public final List<EquipmentRow> equipment = new ArrayList<>();
    public final ImportOptions options;
    public final Headings headings;

    /** The unit that a file declares for its bare rates. */
    public String declaredUnit = "";

    /** The model that a file declares for all links. */
    public @Nullable LinkModel declaredModel;

    private final Consumer<String> warnings;

    public Inventory(ImportOptions options, Consumer<String> warnings) {
        this.options = options;
        this.warnings = warnings;
        headings = new Headings(options.columns());
    }

    public void warn(String warning) {
        warnings.accept(warning);
    }

    /** Returns a number of things in words, such as "1 link" or "2 classes". */
    public static String count(long number, String thing) {
        return number + " " + thing + (number == 1 ? "" : thing.endsWith("s") ? "es" : "s");
    }

    /** Adds a node of a graph file, whose id must be its own. */
    public void declare(String id, String label, String place) {
        if (nodes.put(id, label) != null) {
            throw new InvalidInputException(
                    place + ": the node id '" + id + "' is used twice; import one graph at a time");
        }
    }

    /** Adds an edge between nodes that the file has declared. */
    public void addBetweenDeclared(Edge edge) {
        for (String end : List.of(edge.source(), edge.target())) {
            if (!nodes.containsKey(end)) {
                throw new InvalidInputException(
                        edge.place() + ": the link ends at '" + end + "', which is not a node; add the node");
            }
        }
        edges.add(edge);
    }

    /** Returns a node's label, or its id if it has none. */
    public String label(String id) {
        String label = nodes.getOrDefault(id, "");
        return label.isEmpty() ? id : label;
    }

    /** Returns the capacities that the links give. */
    public Stream<Amount> capacities() {
        return Stream.concat(edges.stream().map(Edge::capacity), links.stream().map(NamedLink::capacity))
                .filter(Objects::nonNull);
    }

    /** Returns every rate and size. */
    public Stream<Amount> bitAmounts() {
        Stream<Amount> traffic = Stream.concat(
                        demands.stream().map(Demand::amounts), plans.stream().map(PlanRow::amounts))
                .flatMap(amounts -> amounts.entrySet().stream())
                .filter(entry -> entry.getKey().countsBits())
                .map(Map.Entry::getValue);
        return Stream.of(
                        capacities(),
                        capacitiesByType.values().stream(),
                        equipment.stream().map(EquipmentRow::capacity),
                        traffic)
                .flatMap(amounts -> amounts);
    }
}
