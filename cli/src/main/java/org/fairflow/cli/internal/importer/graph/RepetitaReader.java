package org.fairflow.cli.internal.importer.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairflow.cli.internal.importer.inventory.Amount;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.cli.internal.importer.inventory.Inventory.Edge;
import org.fairflow.cli.internal.importer.inventory.Inventory.Position;
import org.fairflow.cli.internal.importer.inventory.LinkModel;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Texts;

/** Reads Repetita's .graph and .demands files, whose edges are one-way and name nodes by their positions from 0. */
final class RepetitaReader {
    private static final Pattern SECTION = Pattern.compile("(?i)(NODES|EDGES|DEMANDS)\\h+(\\d{1,9})");
    private static final Map<String, String> COLUMNS =
            Map.of("NODES", "label x y", "EDGES", "label src dest weight bw delay", "DEMANDS", "label src dest bw");

    private record Row(List<String> cells, String place) {
        Amount amount(int column) {
            return new Amount(cells.get(column), DecimalMark.POINT, "", place);
        }
    }

    private final String file;
    private final List<String> lines;
    private final Inventory inventory;
    private int at;

    RepetitaReader(String file, String text, Inventory inventory) {
        this.file = file;
        this.inventory = inventory;
        lines = text.lines().map(Texts::clean).toList();
    }

    void read() {
        while (hasLine()) {
            String place = place();
            Matcher section = SECTION.matcher(lines.get(at++));
            if (!section.matches()) {
                throw new InvalidInputException(
                        place + ": expected NODES, EDGES or DEMANDS and a count; mend the line");
            }
            String kind = section.group(1).toUpperCase(Locale.ROOT);
            List<Row> rows = rows(Objects.requireNonNull(COLUMNS.get(kind)));
            if (rows.size() != Integer.parseInt(section.group(2))) {
                throw new InvalidInputException(place + ": " + section.group() + " is followed by "
                        + Inventory.count(rows.size(), "row") + "; check that the file is whole, or mend the count");
            }
            boolean named =
                    rows.stream().map(row -> row.cells().get(0)).distinct().count() == rows.size();
            for (int k = 0; k < rows.size(); k++) {
                add(kind, Integer.toString(k), named ? rows.get(k).cells().get(0) : "", rows.get(k));
            }
        }
    }

    private void add(String kind, String position, String name, Row row) {
        List<String> cells = row.cells();
        switch (kind) {
            case "NODES" -> {
                inventory.declare(position, cells.get(0), row.place());
                inventory.positions.put(position, new Position(row.amount(1), row.amount(2)));
            }
            case "EDGES" ->
                inventory.addBetweenDeclared(new Edge(
                        name,
                        cells.get(1),
                        cells.get(2),
                        LinkModel.DIRECTED,
                        row.amount(4),
                        row.amount(3),
                        List.of(),
                        "",
                        row.place()));
            default -> inventory.demands.add(Demand.between(name, cells.get(1), cells.get(2), row.amount(3)));
        }
    }

    private List<Row> rows(String columns) {
        List<String> headings = List.of(columns.split(" "));
        if (hasLine() && lines.get(at).toLowerCase(Locale.ROOT).matches("label\\h.*")) {
            if (!lines.get(at).replaceAll("\\h+", " ").equalsIgnoreCase(columns)) {
                throw new InvalidInputException(
                        place() + ": the headings must be '" + columns + "'; put the columns so");
            }
            at++;
        }
        List<Row> rows = new ArrayList<>();
        for (; hasLine() && !SECTION.matcher(lines.get(at)).matches(); at++) {
            List<String> cells = List.of(lines.get(at).split("\\h+"));
            if (cells.size() != headings.size()) {
                throw new InvalidInputException(place() + ": the row has " + Inventory.count(cells.size(), "value")
                        + "; write '" + columns + "', with no blank in a label");
            }
            rows.add(new Row(cells, place()));
        }
        return rows;
    }

    private boolean hasLine() {
        while (at < lines.size() && (lines.get(at).isEmpty() || lines.get(at).startsWith("#"))) {
            at++;
        }
        return at < lines.size();
    }

    private String place() {
        return file + ", line " + (at + 1);
    }
}
