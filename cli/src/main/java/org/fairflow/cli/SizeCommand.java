package org.fairflow.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fairflow.cli.internal.output.FormatFlag;
import org.fairflow.cli.internal.output.SizedText;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Model;
import org.fairflow.engine.Sized;
import org.fairflow.engine.Sizing;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.Models;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.result.Scope;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "size",
        description = "Find the least capacity, or the most traffic, that meets a target.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  fairflow size --erlangs 10 --max-blocking 2%%",
            "  fairflow size examples/link.yaml --link uplink --max-congestion 1%%",
            "  fairflow size examples/access-network.yaml --headroom --min-throughput 90%%",
            "  fairflow size examples/ring.yaml --all-links --min-throughput 5G \\",
            "      --steps 10G,25G,40G,100G"
        })
final class SizeCommand implements Runnable {
    private final Terminal terminal;

    @Option(
            names = "--link",
            paramLabel = "NAME",
            description = "Size this link or tunnel (the default if it is alone), or those that a * matches.")
    private @Nullable String link;

    @Option(names = "--all-links", description = "Size every link, so that none can drop a step.")
    private boolean allLinks;

    @Option(names = "--headroom", description = "Find the factor by which all traffic can grow.")
    private boolean headroom;

    @Option(
            names = "--max-subscribers",
            paramLabel = "CLASS",
            description = "Find the most subscribers that this class can have.")
    private @Nullable String subscribers;

    @Mixin
    private TargetFlags targets;

    @Option(names = "--steps", split = ",", paramLabel = "RATE", description = "The capacities that can be bought.")
    private List<String> steps = new ArrayList<>();

    @Mixin
    private FormatFlag format;

    @Mixin
    private ScenarioFlags flags;

    SizeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        boolean ofTraffic = headroom || subscribers != null;
        ScenarioText scenario = flags.scenario(ofTraffic ? List.of() : List.of("capacity"), terminal::warn);
        Model model = Models.of(scenario);
        List<String> links = Task.of(model).names(Scope.LINK);
        long questions = Stream.of(link != null, allLinks, headroom, subscribers != null)
                .filter(asked -> asked)
                .count();
        if (questions > 1 || (questions == 0 && links.size() != 1)) {
            throw new InvalidInputException(
                    "say what to size: give one of --link NAME, --all-links, --headroom and --max-subscribers CLASS");
        }
        if (ofTraffic && !steps.isEmpty()) {
            throw new InvalidInputException("--steps lists capacities, which "
                    + (headroom ? "--headroom" : "--max-subscribers") + " leaves as they are; drop one");
        }
        double[] capacities = steps.stream()
                .mapToDouble(step -> scenario.units().rate("--steps", step))
                .toArray();
        Sized sized = targets.ask(
                model, scenario.units(), flags.options(), terminal, sizing -> ask(sizing.steps(capacities), links));
        terminal.print(
                new SizedText(model, sized, allLinks || sized.capacities().size() > 1).text(format));
    }

    private Sized ask(Sizing sizing, List<String> links) {
        if (subscribers != null) {
            return sizing.maxSubscribers(subscribers);
        }
        if (headroom || allLinks) {
            return headroom ? sizing.headroom() : sizing.allLinks();
        }
        return sizing.link(link == null ? links.get(0) : link);
    }
}
