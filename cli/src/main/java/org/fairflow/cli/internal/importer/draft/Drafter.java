package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.ImportOptions;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Edge;
import org.fairflow.cli.internal.importer.inventory.Inventory.EquipmentRow;
import org.fairflow.cli.internal.importer.inventory.Inventory.NamedLink;
import org.fairflow.cli.internal.importer.inventory.LinkModel;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.jspecify.annotations.Nullable;

/** Drafts the scenario of an inventory. */
public final class Drafter {
    private static final int MOST_LISTED = 50;
    private static final Set<String> NO_PARENT = Set.of("-", "\u2013", "\u2014", "none", "null", "n/a");

    private final Inventory inventory;
    private final @Nullable Amount fallback;
    private final @Nullable Amount rateLimit;
    private final UnitConversion units;
    private final ScenarioDraft draft;
    private final GraphLinks graph;

    private Drafter(Inventory inventory) {
        this.inventory = inventory;
        ImportOptions options = inventory.options;
        fallback = flag("--default-capacity", options.defaultCapacity());
        rateLimit = flag("--rate-limit", options.rateLimit());
        Amount testRate = options.speedTest().contains("%") ? null : flag("--speed-test", options.speedTest());
        units = new UnitConversion(
                options.unit().isEmpty() ? inventory.declaredUnit : options.unit(),
                Stream.concat(
                        inventory.bitAmounts(),
                        Stream.of(fallback, rateLimit, testRate).filter(Objects::nonNull)));
        draft = new ScenarioDraft(units.unit());
        graph = new GraphLinks(new NodeNames(inventory.nodes));
    }

    /** Returns the scenario. Where there are no demands, each class has a load of 1. */
    public static ScenarioDraft draft(Inventory inventory) {
        return new Drafter(inventory).write();
    }

    private static @Nullable Amount flag(String name, String text) {
        return text.isEmpty() ? null : new Amount(text, DecimalMark.LIKELY_POINT, "", name);
    }

    private ScenarioDraft write() {
        List<Edge> edges = inventory.edges.stream()
                .filter(edge -> !edge.source().equals(edge.target()))
                .toList();
        checkCapacities(edges);
        if (edges.size() < inventory.edges.size()) {
            inventory.warn("ignoring " + Inventory.count(inventory.edges.size() - edges.size(), "link")
                    + " from a node to itself");
        }
        writeSpeedTest();
        writeNamedLinks();
        if (inventory.options.byMetric()) {
            new RoutedLinks(inventory, units, graph, draft).write(cables(edges));
        } else {
            JoinedLinks.write(cables(edges), inventory, graph, draft);
        }
        for (EquipmentRow item : inventory.equipment) {
            draft.equipment.add(new ScenarioDraft.Entry(item.place())
                    .with("type", item.type())
                    .with("capacity", units.of(ImportKey.CAPACITY, item.capacity()))
                    .with("price", units.of(ImportKey.PRICE, item.price())));
        }
        ClassDrafter classes = new ClassDrafter(inventory, units, graph, draft, rateLimit);
        if (inventory.demands.isEmpty()) {
            classes.invent();
        } else {
            classes.addDemands();
        }
        if (draft.classes.isEmpty()) {
            throw new InvalidInputException(
                    "no class has a path to take; check the links, and the --root if you gave one");
        }
        return draft;
    }

    private void checkCapacities(List<Edge> edges) {
        List<String> missing = new ArrayList<>();
        List<String> places = new ArrayList<>();
        BiConsumer<String, String> lacking = (name, place) -> {
            missing.add(name);
            places.add(place);
        };
        inventory.links.stream()
                .filter(link -> stated(link.capacity(), link.type()) == null)
                .forEach(link -> lacking.accept(link.name(), link.place()));
        edges.stream()
                .filter(edge -> stated(edge.capacity(), edge.type()) == null)
                .forEach(edge -> lacking.accept(
                        edge.name().isEmpty()
                                ? inventory.label(edge.source()) + "-" + inventory.label(edge.target())
                                : edge.name(),
                        edge.place()));
        if (!missing.isEmpty() && fallback == null) {
            throw new InvalidInputException(places.get(0) + ": " + missing.size()
                    + (missing.size() == 1 ? " link has" : " links have") + " no capacity: "
                    + Messages.list(missing, MOST_LISTED) + "; add the capacities, or give --default-capacity");
        }
        if (!missing.isEmpty()) {
            draft.comments().add("Links at the default capacity: " + Messages.list(missing) + ".");
        }
    }

    private @Nullable Amount stated(@Nullable Amount own, String type) {
        return own == null ? inventory.capacitiesByType.get(type) : own;
    }

    private BigDecimal capacity(@Nullable Amount own, String type) {
        return units.of(ImportKey.CAPACITY, Objects.requireNonNullElse(stated(own, type), fallback));
    }

    private void writeSpeedTest() {
        Amount test = flag("--speed-test", inventory.options.speedTest());
        if (test != null) {
            Quantity quantity = test.quantity();
            draft.speedTest = quantity.unit().equals("%")
                    ? quantity.number().toPlainString() + "%"
                    : units.of(ImportKey.RATE_LIMIT, test).toPlainString();
        }
    }

    private void writeNamedLinks() {
        inventory.links.forEach(link -> graph.names().given(link.name(), link.place()));
        Set<String> names = graph.names().all();
        for (NamedLink link : inventory.links) {
            boolean rooted = !names.contains(link.parent());
            if (rooted
                    && !link.parent().isEmpty()
                    && !NO_PARENT.contains(link.parent().toLowerCase(Locale.ROOT))) {
                throw new InvalidInputException(link.place() + ": " + Messages.unknown("parent", link.parent(), names));
            }
            draft.links.add(new ScenarioDraft.Entry(link.place())
                    .with("name", link.name())
                    .with("capacity", capacity(link.capacity(), link.type()))
                    .with("parent", rooted ? "" : link.parent())
                    .with("type", link.type()));
        }
    }

    /** The flag overrides what the files say of an edge, and a guess fills in what they do not. */
    private List<Cable> cables(List<Edge> edges) {
        LinkModel chosen = inventory.options.linkModel().orElse(null);
        LinkModel unstated = chosen != null
                ? chosen
                : inventory.declaredModel != null
                        ? inventory.declaredModel
                        : LinkModelGuess.of(edges, inventory, draft.comments());
        UniqueNames names = new UniqueNames();
        List<Cable> cables = new ArrayList<>();
        for (Edge edge : edges) {
            if (!edge.name().isEmpty()) {
                names.given(edge.name(), edge.place());
            }
            Hop hop = new Hop(
                    graph.nodes().of(edge.source(), edge.place()), graph.nodes().of(edge.target(), edge.place()));
            LinkModel model = chosen == null && edge.model() != null ? edge.model() : unstated;
            cables.add(new Cable(edge, hop, model, capacity(edge.capacity(), edge.type())));
        }
        return cables;
    }
}
