package org.fairflow.cli;

import java.util.Optional;
import org.fairflow.cli.internal.output.FormatFlag;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.flags.SolveFlags;
import org.fairflow.engine.internal.solve.LimitingLink;
import org.fairflow.engine.internal.solve.Models;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.result.WideErrors;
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
            "  fairflow solve examples/link.yaml --set utilization=0.9 --format json",
            "  fairflow solve --capacity 1G --load 600M --rate-limit 100M"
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
        Task<?> task = Task.of(Models.of(flags.scenario(terminal::warn)));
        Result result = SolveFlags.solve(task, options);
        WideErrors.in(result).ifPresent(terminal::warn);
        Optional<String> limitingLink =
                task instanceof NetworkTask network ? LimitingLink.of(network, result, options) : Optional.empty();
        terminal.print(format.print(task, result, limitingLink));
    }
}
