package org.fairflow.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.fairflow.cli.internal.report.Report;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.solve.Models;
import org.fairflow.engine.internal.text.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description = "Write one page to hand to a colleague.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  fairflow report examples/access-network.yaml -o today.html",
            "  fairflow report examples/access-network.yaml --set scale=1.2 -o next-year.html"
        })
final class ReportCommand implements Runnable {
    private final Terminal terminal;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "HTML",
            description = "Write the page to this file, in place of standard output.")
    private @Nullable Path output;

    @Mixin
    private ScenarioFlags flags;

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Options options = flags.options();
        Model model = Models.of(flags.scenario(terminal::warn));
        if (output == null) {
            terminal.print(page(model, options));
            return;
        }
        Outputs.checkNotInput(output, flags.file());
        Path file = AtomicFile.target(output);
        String page = page(model, options);
        Outputs.write(file, draft -> Files.writeString(draft, page));
    }

    private String page(Model model, Options options) {
        return new Report(model, options).html(flags.name(), flags.settings());
    }
}
