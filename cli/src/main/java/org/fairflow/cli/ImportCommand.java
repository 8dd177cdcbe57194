package org.fairflow.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.fairflow.cli.internal.importer.Importer;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.internal.flags.KernelFlag;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.scenario.Measure;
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
            "  fairflow import campus.graphml --root Core --default-capacity 1G > campus.yaml"
        })
final class ImportCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "CSV or TSV tables, GraphML, GML, or SNDlib native or XML.")
    private List<Path> files;

    @Option(
            names = "--root",
            paramLabel = "NODE",
            description = "With no demands, send from this node (id or label) only.")
    private @Nullable String root;

    @Option(
            names = "--utilization",
            paramLabel = "X",
            description = "Scale the loads so that the busiest link is at this fraction (0.5 with no demands).")
    private @Nullable String utilization;

    @Option(names = "--default-capacity", paramLabel = "RATE", description = "The capacity of links that have none.")
    private @Nullable String defaultCapacity;

    @Option(names = "--rate-limit", paramLabel = "RATE", description = "The rate limit of classes that have none.")
    private @Nullable String rateLimit;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit of bare rates and of the scenario, as in Mbit/s.")
    private @Nullable String unit;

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
        terminal.print(new Importer(root, fraction, defaultCapacity, rateLimit, unit).scenario(files, terminal::warn));
    }
}
