package org.fairflow.cli.internal.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairflow.core.Model;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.text.Cells;
import picocli.CommandLine.Option;

/** How to print a result. */
public final class FormatFlag {
    private static final String LIMITING_LINK = "limiting_link";

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), json or csv.")
    private Format format = Format.TABLE;

    @Option(names = "--all", description = "List every class and link in a table, however many.")
    private boolean all;

    public Format format() {
        return format;
    }

    public boolean all() {
        return all;
    }

    public String print(Model model, Result result) {
        return print(Task.of(model), result, Optional.empty());
    }

    public String print(Task<?> task, Result result, Optional<String> limitingLink) {
        return switch (format) {
            case TABLE -> new ResultTable(task, result, limitingLink, all).text();
            case JSON ->
                ResultJson.of(
                                result,
                                limitingLink.stream()
                                        .map(link -> ResultJson.member(LIMITING_LINK, link))
                                        .toList(),
                                List.of())
                        + "\n";
            case CSV ->
                ResultCsv.of(
                        result,
                        Map.of(),
                        limitingLink
                                .map(link -> Map.of(LIMITING_LINK, Cells.csv(link)))
                                .orElse(Map.of()));
        };
    }
}
