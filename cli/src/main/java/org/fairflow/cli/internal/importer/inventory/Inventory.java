package org.fairflow.cli.internal.importer.inventory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.jspecify.annotations.Nullable;

/** What the files hold, as the readers collect it. Each item keeps its place, for messages. */
public final class Inventory {
    /** A number with its unit, if it has one. */
    public record Amount(Quantity quantity, String place) {
        public static Amount parse(String text, DecimalMark mark, String unitIfBare, String place) {
            try {
                Quantity read = Quantity.parse(text, mark);
                return new Amount(read.unit().isEmpty() ? new Quantity(read.number(), unitIfBare) : read, place);
            } catch (InvalidInputException e) {
                throw new InvalidInputException(place + ": " + e.getMessage());
            }
        }
    }

    public enum Direction {
        ONE_WAY,
        BOTH_WAYS,
        /** Both ways, unless every such edge is also listed in reverse. */
        UNSTATED
    }

    /** A connection between two nodes, by their ids. Its name may be empty. */
    public record Edge(
            String name,
            String source,
            String target,
            Direction direction,
            @Nullable Amount capacity,
            String place) {}

    /** A link that is known by name alone, as in a scenario. Its parent may be empty. */
    public record NamedLink(
            String name, String parent, @Nullable Amount capacity, String place) {}

    /**
     * Traffic between two nodes, or over given routes. A part that is not given is empty.
     *
     * @param amounts the load and the like, by the scenario's keys
     */
    public record Demand(
            String name,
            String source,
            String target,
            List<List<String>> routes,
            Map<String, Amount> amounts,
            String place) {}

    /** The label of each node by its id, in the order met. */
    public final Map<String, String> nodes = new LinkedHashMap<>();

    public final List<Edge> edges = new ArrayList<>();
    public final List<NamedLink> links = new ArrayList<>();
    public final List<Demand> demands = new ArrayList<>();
    public final Consumer<String> warnings;

    /** The unit that a file declares for its bare rates, or an empty string. */
    public String declaredUnit = "";

    public Inventory(Consumer<String> warnings) {
        this.warnings = warnings;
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

    /** Returns the capacities, and the amounts of demands under the given keys. */
    public List<Amount> amounts(Predicate<String> keys) {
        List<Amount> amounts = new ArrayList<>();
        edges.stream().map(Edge::capacity).filter(Objects::nonNull).forEach(amounts::add);
        links.stream().map(NamedLink::capacity).filter(Objects::nonNull).forEach(amounts::add);
        demands.forEach(demand -> demand.amounts().forEach((key, amount) -> {
            if (keys.test(key)) {
                amounts.add(amount);
            }
        }));
        return amounts;
    }
}
