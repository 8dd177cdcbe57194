package org.fairflow.cli;

import java.util.Arrays;
import java.util.List;
import org.fairflow.cli.internal.output.FailuresText;
import org.fairflow.cli.internal.output.FormatFlag;
import org.fairflow.cli.internal.report.FailuresPage;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.FailureKind;
import org.fairflow.engine.FailureStudy;
import org.fairflow.engine.internal.failure.Failure;
import org.fairflow.engine.internal.failure.FailureSolver;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.solve.Models;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "failures",
        description = "Fail each link, node or risk group in turn, and rank the failures.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  fairflow failures examples/backbone/backbone.yaml",
            "  fairflow failures examples/backbone/backbone.yaml --of nodes --format csv",
            "  fairflow failures examples/backbone/backbone.yaml -o failures.html"
        })
final class FailuresCommand implements Runnable {
    private final Terminal terminal;

    @Option(names = "--of", paramLabel = "KIND", description = "What fails: links (default), nodes or groups.")
    private String kind = "links";

    @Option(
            names = "--at-once",
            paramLabel = "1|2",
            description = "How many fail together: 1 (default), or 2 for every pair.")
    private int atOnce = 1;

    @Mixin
    private PageFlag page;

    @Mixin
    private FormatFlag format;

    @Mixin
    private ScenarioFlags flags;

    FailuresCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Options options = flags.options();
        FailureKind failing = Messages.constant(FailureKind.class, kind)
                .orElseThrow(() -> new InvalidInputException(
                        "--of",
                        Messages.unknown(
                                "kind of failure",
                                kind,
                                Arrays.stream(FailureKind.values())
                                        .map(Messages::key)
                                        .toList())));
        if (!(Models.of(flags.scenario(terminal::warn)) instanceof Network network)) {
            throw new InvalidInputException(
                    flags.name() + ": only a network of links can fail; give a scenario with links and classes");
        }
        List<Failure> failures = Failure.all(network, failing, Checks.between("--at-once", atOnce, 1, 2));
        page.check(flags.file());
        FailureStudy study;
        try (ProgressBar progress = new ProgressBar(terminal, failures.size(), "failures", true)) {
            study = new FailureSolver(network, failures, options).solve(progress);
        }

        String what = (atOnce == 2 ? "pairs of " : "")
                + (failing == FailureKind.GROUPS ? "risk groups" : Messages.key(failing));
        page.write(() -> new FailuresPage(network, study).html(flags.name(), what, flags.settings()));
        FailuresText text = new FailuresText(network, study);
        terminal.print(
                switch (format.format()) {
                    case TABLE -> text.table(format.all());
                    case JSON -> text.json();
                    case CSV -> text.csv();
                });
    }
}
