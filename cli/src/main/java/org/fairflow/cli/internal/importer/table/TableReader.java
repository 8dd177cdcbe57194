package org.fairflow.cli.internal.importer.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.Inventory.Direction;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Keys;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Table;
import org.fairflow.engine.internal.text.TextFile;
import org.fairflow.engine.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** Reads a table of links or of classes, which its headings tell apart. */
public final class TableReader {
    private static final List<String> TRAFFIC =
            List.of("load", "erlangs", "arrival_rate", "mean_size", "rate_limit", "weight");
    private static final List<String> OTHERS =
            List.of("name", "capacity", "parent", "source", "target", "directed", "route", "link");
    private static final Map<String, String> SYNONYMS = Map.of(
            "id", "name",
            "class", "name",
            "from", "source",
            "to", "target",
            "destination", "target",
            "bandwidth", "capacity",
            "speed", "capacity",
            "demand", "load",
            "traffic", "load",
            "path", "route");

    /** A heading with its unit after it, as in "Capacity (Mbit/s)" or "load_mbps". */
    private static final Pattern WITH_UNIT = Pattern.compile(
            "(.{1,40}?)(?:\\s*[(\\[](.+)[)\\]]|[ _]([kmgt]?(?:bps|bit/s|b/s)))", Pattern.CASE_INSENSITIVE);

    private record Heading(String key, String unit) {
        static Heading of(String written) {
            String text = Texts.plain(written);
            Matcher matcher = WITH_UNIT.matcher(text);
            boolean hasUnit = matcher.matches();
            String key = Keys.normal(hasUnit ? matcher.group(1) : text);
            String unit = !hasUnit ? "" : matcher.group(2) != null ? matcher.group(2) : matcher.group(3);
            return new Heading(SYNONYMS.getOrDefault(key, key), unit);
        }

        boolean isKnown() {
            return TRAFFIC.contains(key) || OTHERS.contains(key);
        }
    }

    private final Table table;
    private final Inventory inventory;
    private final List<Heading> headings;
    private final Map<String, Integer> columns = new HashMap<>();
    private final DecimalMark mark;

    public TableReader(TextFile file, Inventory inventory) {
        this.inventory = inventory;
        table = Table.open(file, text -> Heading.of(text).isKnown());
        headings = table.header().stream().map(Heading::of).toList();
        for (int c = 0; c < headings.size(); c++) {
            if (headings.get(c).isKnown() && columns.put(headings.get(c).key(), c) != null) {
                throw new InvalidInputException(table.place(null) + ": two columns give the "
                        + headings.get(c).key() + "; keep one");
            }
        }
        mark = table.decimalMark(c -> Keys.measure(headings.get(c).key()).isPresent());
    }

    public void read() {
        boolean classes = Keys.LOADS.stream().anyMatch(columns::containsKey);
        boolean links = columns.containsKey("capacity") || columns.containsKey("parent");
        if (classes ? links : !links && !columns.containsKey("source")) {
            throw new InvalidInputException(table.place(null) + ": cannot tell links from classes by the headings "
                    + Messages.list(table.header())
                    + "; give a table of links a capacity column, and one of classes a load");
        }
        if (columns.containsKey("link")) {
            columns.putIfAbsent(classes ? "route" : "name", columns.get("link"));
        }
        warnOfIgnoredColumns(classes);
        int count = 0;
        try (Table.Rows rows = table.rows()) {
            for (Table.Row row = rows.next(); row != null; row = rows.next(), count++) {
                if (classes) {
                    readClass(row);
                } else {
                    readLink(row);
                }
            }
        }
        if (count == 0) {
            throw new InvalidInputException(table.place(null) + ": no row follows the header; add the rows");
        }
    }

    private void warnOfIgnoredColumns(boolean classes) {
        List<String> ignored = new ArrayList<>();
        for (int c = 0; c < headings.size(); c++) {
            if (!headings.get(c).isKnown()
                    || (!classes && TRAFFIC.contains(headings.get(c).key()))) {
                ignored.add(table.header().get(c));
            }
        }
        if (!ignored.isEmpty()) {
            inventory.warnings.accept(table.place(null) + ": ignoring the columns " + Messages.list(ignored));
        }
    }

    private void readLink(Table.Row row) {
        if (!columns.containsKey("source") && !columns.containsKey("target")) {
            inventory.links.add(new Inventory.NamedLink(
                    required(row, "name"), cell(row, "parent"), amount(row, "capacity"), table.place(row)));
            return;
        }
        String source = required(row, "source");
        String target = required(row, "target");
        inventory.nodes.putIfAbsent(source, "");
        inventory.nodes.putIfAbsent(target, "");
        inventory.edges.add(new Inventory.Edge(
                cell(row, "name"), source, target, direction(row), amount(row, "capacity"), table.place(row)));
    }

    private Direction direction(Table.Row row) {
        return switch (cell(row, "directed").toLowerCase(Locale.ROOT)) {
            case "" -> Direction.UNSTATED;
            case "yes", "true", "1" -> Direction.ONE_WAY;
            case "no", "false", "0" -> Direction.BOTH_WAYS;
            default ->
                throw new InvalidInputException(
                        table.place(row) + ": directed is '" + cell(row, "directed") + "'; write yes or no");
        };
    }

    private void readClass(Table.Row row) {
        Map<String, Amount> amounts = new LinkedHashMap<>();
        for (String key : TRAFFIC) {
            Amount amount = amount(row, key);
            if (amount != null) {
                amounts.put(key, amount);
            }
        }
        if (Keys.LOADS.stream().filter(amounts::containsKey).count() != 1) {
            throw new InvalidInputException(
                    table.place(row) + ": give the class exactly one of load, erlangs and arrival_rate");
        }
        String route = cell(row, "route");
        inventory.demands.add(new Inventory.Demand(
                columns.containsKey("source") ? cell(row, "name") : required(row, "name"),
                cell(row, "source"),
                cell(row, "target"),
                route.isEmpty() ? List.of() : List.of(List.of(route)),
                amounts,
                table.place(row)));
    }

    private String cell(Table.Row row, String key) {
        Integer column = columns.get(key);
        return column == null ? "" : row.cells().get(column);
    }

    private String required(Table.Row row, String key) {
        if (cell(row, key).isEmpty()) {
            throw new InvalidInputException(
                    table.place(row) + ": the row has no " + key + "; fill it in, or remove the row");
        }
        return cell(row, key);
    }

    private @Nullable Amount amount(Table.Row row, String key) {
        Integer column = columns.get(key);
        return column == null || cell(row, key).isEmpty()
                ? null
                : Amount.parse(
                        cell(row, key),
                        mark,
                        headings.get(column).unit(),
                        table.place(row) + ", column " + table.header().get(column));
    }
}
