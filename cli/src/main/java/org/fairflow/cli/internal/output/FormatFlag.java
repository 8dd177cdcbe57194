package org.fairflow.cli.internal.output;

import java.util.List;
import java.util.Map;
import org.fairflow.core.Model;
import org.fairflow.core.Result;
import picocli.CommandLine.Option;

/** How to print a result. */
public final class FormatFlag {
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
        return switch (format) {
            case TABLE -> new ResultTable(model, result, all).text();
            case JSON -> ResultJson.of(result, List.of(), List.of()) + "\n";
            case CSV -> ResultCsv.of(result, Map.of());
        };
    }
}
