package org.fairflow.cli.internal.importer.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.Headings;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.cli.internal.importer.inventory.Inventory.NamedLink;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.SumWords;
import org.fairflow.engine.internal.text.Table;
import org.fairflow.engine.internal.text.Texts;

/**
 * Reads a table that has names along both sides and numbers between: a traffic matrix with a row for each source and a
 * column for each target, or subscribers with a row for each link and a column for each plan.
 */
final class MatrixReader {
    private static final double ROUNDING = 0.01;
    private static final Set<String> BLANK = Set.of("", "-", "\u2013", "\u2014");

    private record Entry(String row, String column, Amount amount) {}

    private final Table table;
    private final Inventory inventory;

    MatrixReader(Table table, Inventory inventory) {
        this.table = table;
        this.inventory = inventory;
    }

    void readTraffic() {
        Set<String> nodes = new HashSet<>(inventory.nodes.keySet());
        inventory.nodes.keySet().forEach(id -> nodes.add(inventory.label(id)));
        List<Integer> targets = IntStream.range(1, table.header().size())
                .filter(c -> !inventory.headings.isIgnored(table.header().get(c)))
                .boxed()
                .toList();
        List<Entry> entries = entries(0, targets, statedUnit());
        entries = withoutRemarks(entries, nodes);
        entries = withoutSums(withoutSums(entries, Entry::row, nodes, "row"), Entry::column, nodes, "column");
        String unit = unitOfLinks(entries);
        Set<List<String>> pairs = new HashSet<>();
        for (Entry entry : entries) {
            if (!pairs.add(List.of(entry.row(), entry.column()))) {
                throw new InvalidInputException(entry.amount().place() + ": the matrix has the pair '" + entry.row()
                        + "', '" + entry.column() + "' twice; give each node one row and one column");
            }
            inventory.demands.add(Demand.between(
                    "", entry.row(), entry.column(), entry.amount().orIn(unit)));
        }
        if (pairs.size() > 2 && pairs.stream().noneMatch(pair -> pairs.contains(List.of(pair.get(1), pair.get(0))))) {
            inventory.warn(table.name() + ": no pair has traffic in both directions; if the matrix is half of a"
                    + " symmetric one, fill in the other half");
        }
    }

    /** Reads the columns that are headed by plans as numbers of subscribers on the link in the given column. */
    void readSubscribers(int linkColumn, Set<String> plans) {
        List<Integer> columns = IntStream.range(0, table.header().size())
                .filter(c -> plans.contains(table.header().get(c)))
                .boxed()
                .toList();
        List<String> ignored = new ArrayList<>(table.header());
        ignored.remove(linkColumn);
        ignored.removeIf(
                heading -> plans.contains(heading) || SumWords.isSum(heading) || inventory.headings.isIgnored(heading));
        if (!ignored.isEmpty()) {
            inventory.warn(
                    table.place(null) + ": ignoring the columns " + Messages.list(ignored) + ", which are not plans");
        }
        Set<String> links = inventory.links.stream().map(NamedLink::name).collect(Collectors.toSet());
        for (Entry entry : withoutSums(entries(linkColumn, columns, ""), Entry::row, links, "row")) {
            inventory.demands.add(new Demand(
                    "",
                    "",
                    "",
                    List.of(List.of(entry.row())),
                    entry.column(),
                    Map.of(ImportKey.SUBSCRIBERS, entry.amount()),
                    entry.amount().place()));
        }
    }

    /** A matrix has no heading to put a unit in, so one with no unit anywhere takes the one that all capacities have. */
    private String unitOfLinks(List<Entry> entries) {
        Set<String> units = inventory
                .capacities()
                .map(capacity -> capacity.quantity().unit())
                .collect(Collectors.toSet());
        if (units.size() != 1
                || units.contains("")
                || !(inventory.options.unit() + inventory.declaredUnit).isEmpty()
                || entries.stream()
                        .anyMatch(entry -> !entry.amount().quantity().unit().isEmpty())) {
            return "";
        }
        String unit = units.iterator().next();
        inventory.warn(table.name() + ": reading the matrix in " + unit
                + ", as the capacities are; --unit names another unit");
        return unit;
    }

    /** Returns the unit in the corner, a title or the sheet's name, or an empty string. */
    private String statedUnit() {
        List<String> texts = new ArrayList<>(List.of(table.header().get(0)));
        texts.addAll(table.titles());
        texts.add(table.isWorksheet() ? table.name().substring(table.name().lastIndexOf(", sheet")) : "");
        return texts.stream()
                .map(Headings::unitIn)
                .filter(unit -> !unit.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Returns the numbers that are not 0. */
    private List<Entry> entries(int labels, List<Integer> columns, String unit) {
        Set<Integer> numeric = new HashSet<>(columns);
        DecimalMark mark = inventory.options.decimalMark().orElseGet(() -> table.decimalMark(numeric::contains));
        List<Entry> entries = new ArrayList<>();
        try (Table.Rows rows = table.rows()) {
            for (Table.Row row = rows.next(); row != null; row = rows.next()) {
                for (int c : columns) {
                    String label = Texts.spaced(row.cells().get(labels));
                    String heading = Texts.spaced(table.header().get(c));
                    String cell = row.cells().get(c);
                    Amount amount = new Amount(cell, mark, unit, table.place(row) + ", column " + heading);
                    // The diagonal may hold any mark for "none", such as x.
                    if (amount.value(Measure.RATE)
                            .map(value -> value.signum() != 0)
                            .orElse(!BLANK.contains(cell) && !label.equals(heading))) {
                        entries.add(new Entry(label, heading, amount));
                    }
                }
            }
        }
        if (entries.isEmpty()) {
            throw new InvalidInputException(table.place(null) + ": the matrix is empty; fill it in");
        }
        return entries;
    }

    /** Leaves out a column that is not a node and holds no number. */
    private List<Entry> withoutRemarks(List<Entry> entries, Set<String> nodes) {
        Set<String> remarks = new LinkedHashSet<>();
        entries.stream()
                .map(Entry::column)
                .filter(column -> !nodes.contains(column))
                .forEach(remarks::add);
        entries.stream()
                .filter(entry -> remarks.contains(entry.column())
                        && entry.amount().value(Measure.RATE).isPresent())
                .map(Entry::column)
                .toList()
                .forEach(remarks::remove);
        if (!remarks.isEmpty()) {
            inventory.warn(table.place(null) + ": ignoring the columns " + Messages.list(remarks));
        }
        return entries.stream()
                .filter(entry -> !remarks.contains(entry.column()))
                .toList();
    }

    /** Leaves out a row or a column that is none of the known names, and is called a sum or adds up the others. */
    private List<Entry> withoutSums(List<Entry> entries, Function<Entry, String> side, Set<String> known, String kind) {
        Map<String, Double> sums = new LinkedHashMap<>();
        entries.forEach(entry -> sums.merge(
                side.apply(entry),
                entry.amount().value(Measure.RATE).map(BigDecimal::doubleValue).orElse(0.0),
                Double::sum));
        double ofKnown = sums.entrySet().stream()
                .filter(sum -> known.contains(sum.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
        sums.entrySet()
                .removeIf(sum -> known.contains(sum.getKey())
                        || !(SumWords.mentionsSum(sum.getKey())
                                || Math.abs(sum.getValue() - ofKnown) <= ROUNDING * ofKnown));
        sums.keySet()
                .forEach(label -> inventory.warn(
                        table.name() + ": skipping the " + kind + " '" + label + "', which is a sum of others"));
        return entries.stream()
                .filter(entry -> !sums.containsKey(side.apply(entry)))
                .toList();
    }
}
