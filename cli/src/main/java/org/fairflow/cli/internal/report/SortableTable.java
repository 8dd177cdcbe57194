package org.fairflow.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A table that the page's script sorts and searches. A cell of a number carries its value, by which it sorts.
 *
 * @param <T> what a row shows
 */
final class SortableTable<T> {
    private static final int MOST_ROWS = 5000;
    private static final int SEARCHED_FROM = 16;

    private record Column<R>(
            String heading, boolean words, Function<R, String> text, Function<R, OptionalDouble> value) {}

    private final List<T> rows;
    private final List<Column<T>> columns = new ArrayList<>();

    SortableTable(List<T> rows) {
        this.rows = rows;
    }

    /** Adds a column of words, unless it would be empty. */
    SortableTable<T> words(String heading, Function<T, String> text) {
        if (rows.stream().anyMatch(row -> !text.apply(row).isEmpty())) {
            columns.add(new Column<>(heading, true, text, row -> OptionalDouble.empty()));
        }
        return this;
    }

    /** Adds a column of numbers, unless it would be empty. */
    SortableTable<T> numbers(String heading, Function<T, OptionalDouble> value, DoubleFunction<String> shown) {
        if (rows.stream().anyMatch(row -> value.apply(row).isPresent())) {
            columns.add(new Column<>(
                    heading,
                    false,
                    row -> value.apply(row).stream().mapToObj(shown).findAny().orElse("\u2013"),
                    value));
        }
        return this;
    }

    /** Adds a column that has a number in every row. */
    SortableTable<T> number(String heading, ToDoubleFunction<T> value, DoubleFunction<String> shown) {
        return numbers(heading, row -> OptionalDouble.of(value.applyAsDouble(row)), shown);
    }

    /** Writes the table as a section, unless it has no rows. The note says how the rows are ordered. */
    void write(Html page, String title, String note) {
        if (rows.isEmpty()) {
            return;
        }
        page.open("section", "id", title.toLowerCase(Locale.ROOT).replace(' ', '-'))
                .element("h2", title);
        page.note(note
                + (rows.size() > MOST_ROWS
                        ? " These are the first " + MOST_ROWS + " of " + rows.size() + "; JSON and CSV output list all."
                        : "")
                + " Click a heading to sort by it.");
        if (rows.size() >= SEARCHED_FROM) {
            String hint = "Search the " + title.toLowerCase(Locale.ROOT);
            page.open("input", "type", "search", "placeholder", hint, "aria-label", hint);
        }
        page.open("div", "class", "scroll").open("table").open("thead").open("tr");
        for (Column<T> column : columns) {
            page.open("th", "scope", "col", "class", column.words ? "words" : "number")
                    .element("button", column.heading)
                    .close("th");
        }
        page.close("tr").close("thead").open("tbody");
        for (T row : rows.subList(0, Math.min(MOST_ROWS, rows.size()))) {
            page.open("tr");
            columns.forEach(column -> cell(page, column, row));
            page.close("tr").markup("\n");
        }
        page.close("tbody").close("table").close("div").close("section");
    }

    private void cell(Html page, Column<T> column, T row) {
        String text = column.text.apply(row);
        OptionalDouble value = column.value.apply(row);
        if (column.words) {
            page.element("td", text, "class", "words");
        } else if (value.isPresent()) {
            page.element("td", text, "data-value", Double.toString(value.getAsDouble()));
        } else {
            page.element("td", text);
        }
    }
}
