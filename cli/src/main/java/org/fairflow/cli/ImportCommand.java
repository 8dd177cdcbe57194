package org.fairflow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.importer.Importer;
import org.fairflow.cli.internal.importer.inventory.ImportOptions;
import org.fairflow.cli.internal.importer.inventory.LinkModel;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.flags.KernelFlag;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.text.DecimalMark;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Turn a topology and its demands into a scenario, on standard output.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  fairflow import examples/tables/links.csv examples/tables/classes.csv",
            "  fairflow import links.csv matrix.csv --routing igp --rate-limit 1G > backbone.yaml",
            "  fairflow import isp.xlsx --column 'Homes=subscribers' > isp.yaml",
            "  fairflow import campus.graphml --root Core --default-capacity 1G > campus.yaml"
        })
final class ImportCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Tables (CSV, TSV or .xlsx), GraphML, GML, node-link JSON, SNDlib or Repetita.")
    private List<Path> files;

    @Option(
            names = "--root",
            paramLabel = "NODE",
            description = "With no demands, send from this node (id or label) only.")
    private String root = "";

    @Option(
            names = "--utilization",
            paramLabel = "X",
            description = "Scale the loads so that the busiest link is at this fraction (0.5 with no demands).")
    private @Nullable String utilization;

    @Option(names = "--default-capacity", paramLabel = "RATE", description = "The capacity of links that have none.")
    private String defaultCapacity = "";

    @Option(names = "--rate-limit", paramLabel = "RATE", description = "The rate limit of classes that have none.")
    private String rateLimit = "";

    @Option(
            names = "--speed-test",
            paramLabel = "RATE",
            description = "Write this speed_test: a rate, or a percentage of each class's lone rate.")
    private String speedTest = "";

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit of bare rates and of the scenario, as in Mbit/s.")
    private String unit = "";

    @Option(
            names = "--routing",
            paramLabel = "KIND",
            description = "hops (default) writes one route of fewest hops. igp keeps nodes and metrics, so that"
                    + " traffic splits over equal paths and links can fail.")
    private String routing = "hops";

    @Option(
            names = "--link-model",
            paramLabel = "MODEL",
            description = "What an edge is: directed (one-way), bidirected (full duplex) or undirected (both"
                    + " directions share it).")
    private @Nullable String linkModel;

    @Option(
            names = "--column",
            paramLabel = "HEADING=KEY",
            description = "Read a column or an attribute as a key such as subscribers, or as ignore. Repeatable.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "Read only this sheet of a workbook. Repeatable.")
    private List<String> sheets = new ArrayList<>();

    @Option(names = "--decimal-mark", paramLabel = "MARK", description = "point or comma: what 1,200 and 1.200 mean.")
    private @Nullable String decimalMark;

    @Mixin
    @SuppressWarnings("UnusedVariable") // every command takes the flag
    private KernelFlag kernel;

    ImportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        OptionalDouble fraction = utilization == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(Checks.positive(
                        "--utilization", ScenarioFlags.number("--utilization", utilization, Measure.NUMBER)));
        ImportOptions options = new ImportOptions(
                root,
                fraction,
                defaultCapacity,
                rateLimit,
                speedTest,
                unit,
                choice("--routing", routing, Map.of("hops", false, "igp", true)).orElseThrow(),
                choice(
                        "--link-model",
                        linkModel,
                        Arrays.stream(LinkModel.values()).collect(Collectors.toMap(Messages::key, model -> model))),
                choice("--decimal-mark", decimalMark, Map.of("point", DecimalMark.POINT, "comma", DecimalMark.COMMA)),
                columns,
                sheets);
        terminal.print(Importer.scenario(files, options, terminal::warn));
    }

    private static <T> Optional<T> choice(String flag, @Nullable String word, Map<String, T> choices) {
        T chosen = word == null ? null : choices.get(word.toLowerCase(Locale.ROOT));
        if (word != null && chosen == null) {
            throw new InvalidInputException(
                    flag, "'" + word + "' is not known; use one of " + Messages.list(new TreeSet<>(choices.keySet())));
        }
        return Optional.ofNullable(chosen);
    }
}
