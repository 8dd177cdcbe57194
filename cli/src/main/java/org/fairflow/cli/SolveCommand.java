package org.fairflow.cli;

import org.fairflow.cli.internal.output.FormatFlag;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.engine.Fairflow;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.solve.Models;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "solve",
        description = "Solve one scenario.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  fairflow solve examples/access-network.yaml",
            "  fairflow solve examples/link.yaml --set utilization=0.9 --format json"
        })
final class SolveCommand implements Runnable {
    private final Terminal terminal;

    @Mixin
    private FormatFlag format;

    @Mixin
    private ScenarioFlags flags;

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Options options = flags.options();
        Model model = Models.of(flags.scenario(terminal::warn));
        terminal.print(format.print(model, Fairflow.solve(model, options)));
    }
}
