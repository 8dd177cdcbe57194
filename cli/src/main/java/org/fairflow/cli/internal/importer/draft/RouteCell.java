package org.fairflow.cli.internal.importer.draft;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.fairflow.engine.internal.text.Texts;

/** A route that is written in one cell. */
final class RouteCell {
    private RouteCell() {}

    /** Splits a route of one step that is no known name: at its punctuation if it has any, and otherwise at its blanks. */
    static List<String> steps(List<String> route, Predicate<String> known) {
        if (route.size() != 1 || known.test(route.get(0))) {
            return route;
        }
        String cell = route.get(0).replaceAll("^\\[|]$", "");
        boolean punctuated = cell.matches("(?s).*[,;|>].*");
        List<String> steps = Arrays.stream(cell.split(punctuated ? "->|[,;|>]" : "\\h+", -1))
                .map(Texts::clean)
                .filter(step -> !step.isEmpty())
                .toList();
        // With no known word in it, the cell is more likely one misspelt name that has blanks.
        return punctuated || steps.stream().anyMatch(known) ? steps : List.of(cell);
    }
}
