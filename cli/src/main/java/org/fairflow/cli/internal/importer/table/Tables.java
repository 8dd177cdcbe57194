package org.fairflow.cli.internal.importer.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fairflow.cli.internal.importer.inventory.Heading;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.cli.internal.importer.inventory.Inventory.NamedLink;
import org.fairflow.cli.internal.importer.inventory.Inventory.PlanRow;
import org.fairflow.cli.internal.importer.inventory.Item;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.text.CsvSheet;
import org.fairflow.engine.internal.text.InputFile;
import org.fairflow.engine.internal.text.Sheet;
import org.fairflow.engine.internal.text.Table;
import org.fairflow.engine.internal.text.TextFile;
import org.fairflow.engine.internal.text.Texts;
import org.fairflow.engine.internal.text.Workbook;
import org.jspecify.annotations.Nullable;

/** All the tables of an import: text files, and the sheets of workbooks. */
public final class Tables {
    private static final String FORMATS =
            "import takes tables (CSV, TSV or .xlsx), GraphML, GML, node-link JSON, SNDlib and Repetita";

    private static final Set<ImportKey> NOT_OF_LINKS =
            Set.of(ImportKey.PRICE, ImportKey.PLAN, ImportKey.SUBSCRIBERS, ImportKey.LOAD_PER_SUBSCRIBER);

    /**
     * A table with its header found.
     *
     * @param readings the sheets that it was found in
     * @param optional whether it is a sheet that may hold something else, such as notes
     */
    private record Found(Table table, Set<ImportKey> keys, List<Sheet> readings, boolean optional) {}

    private final Inventory inventory;
    private final List<Found> found = new ArrayList<>();
    private final Set<String> titles = new LinkedHashSet<>();

    public Tables(Inventory inventory) {
        this.inventory = inventory;
    }

    public void addText(TextFile file) {
        if (!add(CsvSheet.readings(file), false)) {
            throw Table.empty(file.name());
        }
    }

    public void addWorkbook(InputFile file) {
        List<String> wanted = inventory.options.sheets();
        int before = found.size();
        for (Workbook.Worksheet sheet : Workbook.sheets(file)) {
            titles.add(sheet.title());
            if (wanted.isEmpty() && sheet.isHidden()) {
                inventory.warn(sheet.name() + ": skipping the sheet, which is hidden; --sheet names those to read");
            } else if (wanted.isEmpty() || wanted.contains(sheet.title())) {
                add(List.of(sheet), wanted.isEmpty());
            }
        }
        if (found.size() == before && wanted.isEmpty()) {
            throw Table.empty(file.name());
        }
    }

    private boolean add(List<Sheet> readings, boolean optional) {
        Optional<Table> table =
                Table.find(readings, heading -> inventory.headings.of(heading).isPresent());
        table.ifPresent(header -> found.add(new Found(
                header,
                header.header().stream()
                        .flatMap(heading -> inventory.headings.of(heading).stream())
                        .map(Heading::key)
                        .collect(Collectors.toSet()),
                readings,
                optional)));
        return table.isPresent();
    }

    /** Adds all the tables to the inventory, which holds what the graph files gave. */
    public void read() {
        for (String sheet : inventory.options.sheets()) {
            if (!titles.contains(sheet)) {
                throw new InvalidInputException("--sheet", Messages.unknown("sheet", sheet, titles));
            }
        }
        List<KeyedTable> keyed = new ArrayList<>();
        List<Runnable> matrices = new ArrayList<>();
        List<Found> others = new ArrayList<>();
        for (Found one : found) {
            Optional<TableKind> kind = TableKind.of(one.keys(), linksBeside(one));
            Optional<Table> matrix = kind.isPresent() && one.keys().size() > 1
                    ? Optional.empty()
                    : Table.findMatrix(one.readings(), "from");
            if (matrix.isPresent()) {
                matrices.add(new MatrixReader(matrix.get(), inventory)::readTraffic);
            } else if (kind.isPresent() && (one.keys().size() > 1 || !one.optional())) {
                keyed.add(new KeyedTable(one.table(), kind.get(), inventory));
            } else {
                others.add(one);
            }
        }
        int graphNodes = inventory.nodes.size();
        readKeyed(keyed);
        warnOfLookalikes("nodes", inventory.nodes.keySet().stream().skip(graphNodes));
        warnOfLookalikes("plans", inventory.demands.stream().map(Demand::plan));
        warnOfLookalikes("types", inventory.links.stream().map(NamedLink::type));
        matrices.forEach(Runnable::run);
        if (matrices.size() > 1) {
            inventory.warn("adding up " + matrices.size()
                    + " traffic matrices; to keep one, name only its file or its --sheet");
        }
        others.removeIf(this::readByPlan);
        others.forEach(this::skip);
    }

    /** A table makes a node, a plan or a type by naming it, so a slip of the hand would make a second one. */
    private void warnOfLookalikes(String kind, Stream<String> names) {
        Map<String, List<String>> alike = names.distinct()
                .collect(Collectors.groupingBy(
                        name -> Texts.plain(name).toLowerCase(Locale.ROOT).replaceAll("[\\s_]|\\.$", ""),
                        LinkedHashMap::new,
                        Collectors.toList()));
        alike.values().stream()
                .filter(group -> group.size() > 1)
                .findFirst()
                .ifPresent(group -> inventory.warn("taking " + Messages.list(group) + " as different " + kind
                        + "; if they are one, spell them alike"));
    }

    private boolean linksBeside(Found one) {
        return !inventory.edges.isEmpty()
                || found.stream()
                        .filter(other -> !other.equals(one))
                        .flatMap(other ->
                                TableKind.of(other.keys(), !Collections.disjoint(other.keys(), NOT_OF_LINKS)).stream())
                        .anyMatch(kind -> kind == TableKind.LINKS || kind == TableKind.EDGES);
    }

    /** Reads the tables without their rows of sums. A row that looks like one stays if another refers to it. */
    private void readKeyed(List<KeyedTable> tables) {
        Map<Item, SumRows.Evidence> sums = new HashMap<>();
        tables.forEach(table -> sums.putAll(SumRows.in(table)));
        Set<String> mentioned = new HashSet<>(inventory.nodes.keySet());
        for (KeyedTable table : tables) {
            table.rows().stream()
                    .filter(row -> !sums.isEmpty() && !sums.containsKey(row))
                    .forEach(row -> {
                        mentioned.addAll(SumRows.labels(row));
                        Arrays.stream(row.text(ImportKey.ROUTE).split("->|[,;|>\\[\\]]"))
                                .map(Texts::clean)
                                .forEach(step -> {
                                    mentioned.add(step);
                                    mentioned.addAll(List.of(step.split(" ")));
                                });
                    });
        }
        for (KeyedTable table : tables) {
            List<Item> rows = table.rows().stream()
                    .filter(row -> keeps(row, sums.get(row), mentioned))
                    .toList();
            new TableReader(table, inventory).read(rows);
        }
    }

    private boolean keeps(Item row, SumRows.@Nullable Evidence evidence, Set<String> mentioned) {
        if (evidence == null) {
            return true;
        }
        List<String> labels = SumRows.labels(row);
        if (!labels.isEmpty() && mentioned.containsAll(labels)) {
            return true;
        }
        String name = labels.isEmpty() ? "with no name" : "'" + String.join(" ", labels) + "'";
        inventory.warn(row.place()
                + (evidence == SumRows.Evidence.COINCIDENCE
                        ? ": keeping the row " + name
                                + ", which equals the sum of the two above; remove it if it is their total"
                        : ": skipping the row " + name
                                + ", which is a sum of others; if it is not, name it like them"));
        return evidence == SumRows.Evidence.COINCIDENCE;
    }

    /** Reads a table that has a row for each link and a column for each plan, if this is one. */
    private boolean readByPlan(Found one) {
        Set<String> plans = inventory.plans.stream().map(PlanRow::name).collect(Collectors.toSet());
        Predicate<String> namesLink = heading -> inventory
                .headings
                .of(heading)
                .filter(known ->
                        List.of(ImportKey.LINK, ImportKey.ROUTE, ImportKey.NAME).contains(known.key()))
                .isPresent();
        List<String> header = one.table().header();
        Optional<String> link = header.stream().filter(namesLink).findFirst();
        if (link.isEmpty() || Collections.disjoint(header, plans)) {
            return false;
        }
        new MatrixReader(one.table(), inventory).readSubscribers(header.indexOf(link.get()), plans);
        return true;
    }

    /** Skips a sheet of notes. It is refused if it could be the traffic, which would otherwise be made up. */
    private void skip(Found one) {
        Table table = one.table();
        String headings = Messages.list(table.header());
        if (one.optional() && (table.header().size() < 2 || !inventory.demands.isEmpty())) {
            inventory.warn(
                    table.name() + ": skipping the sheet, whose headings " + headings + " are not of a known table");
            return;
        }
        String choose = one.optional() ? ", or choose the sheets with --sheet" : "";
        if (one.keys().isEmpty()) {
            throw new InvalidInputException(
                    table.header().size() < 2 && !table.isWorksheet()
                            ? table.name() + ": the format is not known; " + FORMATS
                            : table.place(null) + ": none of the headings " + headings
                                    + " is known; start the table with headings"
                                    + " such as source, target and capacity, or name them with --column HEADING=KEY"
                                    + choose
                                    + (table.isWorksheet() ? "" : ". If this is not a table: " + FORMATS));
        }
        throw new InvalidInputException(table.place(null) + ": cannot tell links from classes by the headings "
                + headings
                + "; give a table of links a capacity and no load, and one of classes a load or subscribers."
                + " Name a column with --column HEADING=KEY, or leave one out with --column HEADING=ignore" + choose);
    }
}
