package org.fairflow.cli.internal.importer.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.cli.internal.importer.inventory.Inventory.Edge;
import org.fairflow.cli.internal.importer.inventory.Inventory.EquipmentRow;
import org.fairflow.cli.internal.importer.inventory.Inventory.NamedLink;
import org.fairflow.cli.internal.importer.inventory.Inventory.PlanRow;
import org.fairflow.cli.internal.importer.inventory.Inventory.Position;
import org.fairflow.cli.internal.importer.inventory.Item;
import org.fairflow.cli.internal.importer.inventory.LinkModel;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.DecimalMark;

/** Adds the rows of a table to the inventory. */
final class TableReader {
    private static final MathContext MEAN_DIGITS = new MathContext(10);

    private final KeyedTable table;
    private final Inventory inventory;
    private boolean warnedOfTwoLoads;

    TableReader(KeyedTable table, Inventory inventory) {
        this.table = table;
        this.inventory = inventory;
    }

    void read(List<Item> rows) {
        switch (table.kind()) {
            case LINKS -> {
                needs(ImportKey.NAME);
                rows.forEach(this::readLink);
            }
            case EDGES -> {
                needs(ImportKey.SOURCE, ImportKey.TARGET);
                rows.forEach(this::readEdge);
            }
            case CLASSES -> rows.forEach(this::readClass);
            case SUBSCRIBER_LIST -> readSubscribers(rows);
            case PLANS ->
                rows.forEach(row ->
                        inventory.plans.add(new PlanRow(row.required(ImportKey.NAME), amounts(row), row.place())));
            case EQUIPMENT -> {
                needs(ImportKey.TYPE);
                rows.forEach(row -> inventory.equipment.add(new EquipmentRow(
                        row.required(ImportKey.TYPE),
                        required(row, ImportKey.CAPACITY),
                        required(row, ImportKey.PRICE),
                        row.place())));
            }
            case LINK_TYPES -> rows.forEach(this::readType);
            case NODES -> rows.forEach(this::readNode);
        }
    }

    private void needs(ImportKey... keys) {
        for (ImportKey key : keys) {
            if (!table.keys().contains(key)) {
                throw new InvalidInputException(table.table().place(null) + ": none of the headings "
                        + Messages.list(table.table().header()) + " gives the " + key.word()
                        + "; add the column, or name it with --column 'HEADING=" + key.word() + "'");
            }
        }
    }

    private static Amount required(Item row, ImportKey key) {
        row.required(key);
        return Objects.requireNonNull(row.amount(key));
    }

    private Map<ImportKey, Amount> amounts(Item row) {
        Map<ImportKey, Amount> amounts = new EnumMap<>(ImportKey.class);
        for (ImportKey key : table.keys()) {
            Amount amount = key.holdsNumbers() ? row.amount(key) : null;
            if (amount != null) {
                amounts.put(key, amount);
            }
        }
        return amounts;
    }

    private void readLink(Item row) {
        inventory.links.add(new NamedLink(
                row.required(ImportKey.NAME),
                row.text(ImportKey.PARENT),
                row.amount(ImportKey.CAPACITY),
                row.text(ImportKey.TYPE),
                row.place()));
    }

    private void readEdge(Item row) {
        String source = row.required(ImportKey.SOURCE);
        String target = row.required(ImportKey.TARGET);
        inventory.nodes.putIfAbsent(source, "");
        inventory.nodes.putIfAbsent(target, "");
        inventory.edges.add(new Edge(
                row.text(ImportKey.NAME),
                source,
                target,
                row.directed()
                        .map(oneWay -> oneWay ? LinkModel.DIRECTED : LinkModel.BIDIRECTED)
                        .orElse(null),
                row.amount(ImportKey.CAPACITY),
                row.metric(),
                row.riskGroups(),
                row.text(ImportKey.TYPE),
                row.place()));
    }

    private void readType(Item row) {
        if (inventory.capacitiesByType.put(row.required(ImportKey.TYPE), required(row, ImportKey.CAPACITY)) != null) {
            throw new InvalidInputException(row.place() + ": the type '" + row.text(ImportKey.TYPE)
                    + "' has two capacities; keep one, or add a price column if this is equipment to buy");
        }
    }

    private void readNode(Item row) {
        Amount x = row.amount(ImportKey.LONGITUDE);
        Amount y = row.amount(ImportKey.LATITUDE);
        if (x != null && y != null) {
            inventory.positions.put(row.required(ImportKey.NAME), new Position(x, y));
        }
    }

    private void readClass(Item row) {
        Map<ImportKey, Amount> amounts = amounts(row);
        if (amounts.containsKey(ImportKey.LOAD)
                && amounts.remove(ImportKey.LOAD_PER_SUBSCRIBER) != null
                && !warnedOfTwoLoads) {
            warnedOfTwoLoads = true;
            inventory.warn(row.place() + ": where a row has a load, its load_per_subscriber is ignored");
        }
        long loads = amounts.keySet().stream().filter(ImportKey::isLoad).count();
        if (loads > 1 || (loads == 0 && !amounts.containsKey(ImportKey.SUBSCRIBERS))) {
            throw new InvalidInputException(row.place()
                    + (table.keys().contains(ImportKey.SUBSCRIBERS) && loads == 0
                            ? ": the row has no subscribers; fill them in, or remove the row"
                            : ": give the class exactly one of load, erlangs and arrival_rate"));
        }
        if (table.keys().contains(ImportKey.NAME) && !table.keys().contains(ImportKey.SOURCE)) {
            row.required(ImportKey.NAME);
        }
        addDemand(row, amounts);
    }

    private void addDemand(Item row, Map<ImportKey, Amount> amounts) {
        String route = row.text(ImportKey.ROUTE);
        inventory.demands.add(new Demand(
                row.text(ImportKey.NAME),
                row.text(ImportKey.SOURCE),
                row.text(ImportKey.TARGET),
                route.isEmpty() ? List.of() : List.of(List.of(route)),
                row.text(ImportKey.PLAN),
                amounts,
                row.place()));
    }

    /** Counts the rows that have the same way, plan and rate into one class, with their mean usage. */
    private void readSubscribers(List<Item> rows) {
        Map<List<String>, List<Item>> groups = new LinkedHashMap<>();
        for (Item row : rows) {
            Amount usage = row.amount(ImportKey.LOAD_PER_SUBSCRIBER);
            List<String> group = new ArrayList<>(
                    List.of(usage == null ? "none" : usage.quantity().unit()));
            Stream.of(ImportKey.ROUTE, ImportKey.SOURCE, ImportKey.TARGET, ImportKey.PLAN, ImportKey.RATE_LIMIT)
                    .forEach(key -> group.add(row.text(key)));
            groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(row);
        }
        String fix = "name it with --column 'HEADING=subscribers'";
        if (groups.size() == rows.size()) {
            throw new InvalidInputException(table.table().place(null) + ": none of the headings "
                    + Messages.list(table.table().header()) + " gives the number of subscribers; add the column, or "
                    + fix);
        }
        inventory.warn(table.table().place(null)
                + ": counting each row as one subscriber; if a column has their number, " + fix);
        for (List<Item> group : groups.values()) {
            Item first = group.get(0);
            Map<ImportKey, Amount> amounts = amounts(first);
            amounts.put(ImportKey.SUBSCRIBERS, new Amount("" + group.size(), DecimalMark.POINT, "", first.place()));
            amounts.computeIfPresent(
                    ImportKey.LOAD_PER_SUBSCRIBER,
                    (key, usage) -> usage.withNumber(group.stream()
                            .map(row -> required(row, key).as(key).number())
                            .reduce(BigDecimal.ZERO, BigDecimal::add)
                            .divide(BigDecimal.valueOf(group.size()), MEAN_DIGITS)));
            addDemand(first, amounts);
        }
    }
}
