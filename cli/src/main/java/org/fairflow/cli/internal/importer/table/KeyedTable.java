package org.fairflow.cli.internal.importer.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.importer.inventory.Heading;
import org.fairflow.cli.internal.importer.inventory.Headings;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Item;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Table;

/** The rows of a table whose kind is known, by the keys that the kind reads. */
final class KeyedTable {
    private record Column(int index, Heading heading) {}

    private final Table table;
    private final TableKind kind;
    private final Map<ImportKey, Column> columns = new EnumMap<>(ImportKey.class);
    private final List<Item> rows = new ArrayList<>();

    /** Reads the whole table, and warns of the columns that it leaves out. */
    KeyedTable(Table table, TableKind kind, Inventory inventory) {
        this.table = table;
        this.kind = kind;
        kind.columns().forEach((key, candidates) -> choose(key, candidates, inventory.headings));
        Set<Integer> used = columns.values().stream().map(Column::index).collect(Collectors.toSet());
        List<String> ignored = IntStream.range(0, table.header().size())
                .filter(c -> !used.contains(c))
                .mapToObj(table.header()::get)
                .filter(heading -> !inventory.headings.isIgnored(heading))
                .toList();
        if (!ignored.isEmpty()) {
            inventory.warn(table.place(null) + ": ignoring the columns " + Messages.list(ignored)
                    + "; --column HEADING=KEY gives one a meaning");
        }
        DecimalMark mark = inventory
                .options
                .decimalMark()
                .orElseGet(() -> table.decimalMark(c -> columns.entrySet().stream()
                        .anyMatch(entry ->
                                entry.getValue().index() == c && entry.getKey().holdsNumbers())));
        try (Table.Rows pass = table.rows()) {
            for (Table.Row row = pass.next(); row != null; row = pass.next()) {
                if (!rows.isEmpty() || !takeUnits(row)) {
                    rows.add(item(row, mark));
                }
            }
        }
        if (rows.isEmpty()) {
            throw new InvalidInputException(table.place(null) + ": no row follows the header; add the rows");
        }
    }

    /** Takes the column that the user chose for a key, or else the one with the most telling heading. */
    private void choose(ImportKey key, List<ImportKey> candidates, Headings headings) {
        Comparator<Column> order = Comparator.<Column, Boolean>comparing(
                        column -> column.heading().rank() >= 0)
                .thenComparingInt(column -> candidates.indexOf(column.heading().key()))
                .thenComparingInt(column -> column.heading().rank());
        List<Column> found = IntStream.range(0, table.header().size())
                .boxed()
                .flatMap(c -> headings.of(table.header().get(c)).map(heading -> new Column(c, heading)).stream())
                .filter(column -> candidates.contains(column.heading().key()))
                .sorted(order)
                .toList();
        if (found.size() > 1 && order.compare(found.get(0), found.get(1)) == 0) {
            throw new InvalidInputException(table.place(null) + ": two columns give the " + key.word() + ", '"
                    + found.get(0).heading().written() + "' and '"
                    + found.get(1).heading().written()
                    + "'; keep one, or give --column HEADING=ignore");
        }
        found.stream().findFirst().ifPresent(column -> columns.put(key, column));
    }

    /** Adds the units of a row that holds nothing else to the headings, if this is such a row. */
    private boolean takeUnits(Table.Row row) {
        Function<Column, String> unit =
                column -> row.cells().get(column.index()).replaceAll("[()\\[\\]]", "");
        boolean onlyUnits = columns.entrySet().stream()
                .allMatch(entry ->
                        unit.apply(entry.getValue()).matches(entry.getKey().holdsNumbers() ? "\\D*" : ""));
        boolean named = columns.keySet().stream().anyMatch(key -> !key.holdsNumbers());
        if (!named
                || !onlyUnits
                || columns.values().stream()
                        .allMatch(column -> unit.apply(column).isEmpty())) {
            return false;
        }
        columns.replaceAll((key, column) -> {
            Heading heading = column.heading();
            return key.holdsNumbers()
                            && key.measure() != Measure.NUMBER
                            && heading.unit().isEmpty()
                    ? new Column(
                            column.index(),
                            new Heading(heading.written(), heading.key(), unit.apply(column), heading.rank()))
                    : column;
        });
        return true;
    }

    private Item item(Table.Row row, DecimalMark mark) {
        Item item = new Item(table.place(row), "column", mark);
        columns.forEach((key, column) -> {
            String cell = row.cells().get(column.index());
            if (table.isWorksheet() && !key.holdsNumbers() && cell.matches("=.+|#(N/A|[A-Z/0]+[!?])")) {
                throw new InvalidInputException(
                        item.place() + ", column " + column.heading().written() + ": '" + cell
                                + "' is a formula with no usable value; open the workbook, mend it and save it");
            }
            item.put(key, column.heading(), cell);
        });
        return item;
    }

    Table table() {
        return table;
    }

    TableKind kind() {
        return kind;
    }

    Set<ImportKey> keys() {
        return columns.keySet();
    }

    List<Item> rows() {
        return rows;
    }
}
