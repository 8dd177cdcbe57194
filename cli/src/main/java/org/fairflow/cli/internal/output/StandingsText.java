package org.fairflow.cli.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.engine.internal.compare.Scorecard;
import org.fairflow.engine.internal.compare.Standings;
import org.fairflow.engine.internal.flags.FlagNames;

/** A comparison over many models, with a row for each method. */
public record StandingsText(Standings standings) {
    public String text(Format format) {
        return switch (format) {
            case TABLE -> table();
            case JSON -> json();
            case CSV -> csv();
        };
    }

    private String table() {
        TextTable table = new TextTable(
                1, List.of("method", "solved", "declined", "mean deviation", "worst deviation", "covered", "time"));
        List<String> idle = new ArrayList<>();
        for (Scorecard card : standings.scores()) {
            if (card.solved() + card.faults() == 0) {
                idle.add(Display.name(card.method()));
                continue;
            }
            table.add(List.of(
                    card.method(),
                    Long.toString(card.solved()),
                    Long.toString(standings.declined(card)),
                    ComparisonText.cell(card.meanDeviation(), ComparisonText::relative, "-"),
                    ComparisonText.cell(card.worstDeviation(), ComparisonText::relative, "-"),
                    ComparisonText.cell(card.coverage(), Display::percent, "-"),
                    ComparisonText.cell(card.seconds(), seconds -> Display.time(seconds, 2), "-")));
        }
        return table.text() + "\nOver " + standings.models() + (standings.models() == 1 ? " model" : " models")
                + ". A deviation is a class's relative difference from the most accurate result.\n"
                + "Covered is how often the stated error reached that result. Times are of one solve, once warm.\n"
                + (standings.unsettled() == 0
                        ? ""
                        : "That result is itself approximate or simulated for " + standings.unsettled()
                                + " of the models.\n")
                + (idle.isEmpty()
                        ? ""
                        : "Declined every model (--format json says why): " + String.join(", ", idle) + ".\n");
    }

    private Map<String, Object> figures(Scorecard card) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("method", card.method());
        figures.put("solved", card.solved());
        figures.put("declined", standings.declined(card));
        figures.put("failed", card.faults());
        card.meanDeviation().ifPresent(value -> figures.put("mean_deviation", value));
        card.worstDeviation().ifPresent(value -> figures.put("worst_deviation", value));
        card.coverage().ifPresent(value -> figures.put("coverage", value));
        card.seconds().ifPresent(value -> figures.put("seconds", value));
        if (!card.worstCase().isEmpty()) {
            figures.put("worst_case", card.worstCase());
        }
        card.reason().ifPresent(reason -> figures.put("reason", FlagNames.in(reason)));
        return figures;
    }

    private String json() {
        return "{\n  \"models\": " + standings.models() + ",\n  \"inexact_references\": " + standings.unsettled()
                + ",\n  \"left_out\": " + standings.skipped() + ",\n  "
                + ResultJson.array(
                        "methods",
                        standings.scores().stream()
                                .map(card -> Records.json(figures(card)))
                                .toList())
                + "\n}\n";
    }

    private String csv() {
        List<String> headings = List.of(
                "method",
                "solved",
                "declined",
                "failed",
                "mean_deviation",
                "worst_deviation",
                "coverage",
                "seconds",
                "worst_case",
                "reason");
        return standings.scores().stream()
                .map(card -> Records.csv(headings, figures(card)))
                .collect(Collectors.joining("\n", String.join(",", headings) + "\n", "\n"));
    }
}
