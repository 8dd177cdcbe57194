package org.fairflow.cli;

import java.util.ArrayList;
import java.util.List;
import org.fairflow.cli.internal.output.FormatFlag;
import org.fairflow.cli.internal.output.SizedText;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Model;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.Sized;
import org.fairflow.engine.Sizing;
import org.fairflow.engine.internal.flags.Assignment;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.scenario.Units;
import org.fairflow.engine.internal.solve.Models;
import org.fairflow.engine.internal.solve.Scope;
import org.fairflow.engine.internal.solve.Task;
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
            description = "Size this link or tunnel (the default if it is alone).")
    private @Nullable String link;

    @Option(names = "--all-links", description = "Size every link, so that none can drop a step.")
    private boolean allLinks;

    @Option(names = "--headroom", description = "Find the factor by which all traffic can grow.")
    private boolean headroom;

    @Option(
            names = "--min-throughput",
            split = ",",
            paramLabel = "[CLASS=]TARGET",
            description = "A rate, or a percentage of what a lone flow gets; for every class, or one. Repeatable.")
    private List<String> throughputs = new ArrayList<>();

    @Option(
            names = "--max-congestion",
            paramLabel = "P",
            description = "The probability that a lone link is congested.")
    private @Nullable String congestion;

    @Option(
            names = "--max-blocking",
            paramLabel = "P",
            description = "The probability that a flow is refused, as in 2%%.")
    private @Nullable String blocking;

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
        ScenarioText scenario = flags.scenario(terminal::warn);
        Model model = Models.of(scenario);
        Sized sized = ask(sizing(model, scenario.units()), Task.of(model).names(Scope.LINK));
        terminal.print(SizedText.of(model, sized, format));
    }

    private Sizing sizing(Model model, Units units) {
        Sizing sizing = Sizing.of(model)
                .options(flags.options())
                .steps(steps.stream()
                        .mapToDouble(step -> units.rate("--steps", step))
                        .toArray());
        for (String target : throughputs) {
            sizing = withThroughput(sizing, target, units);
        }
        if (congestion != null) {
            sizing = sizing.maxCongestion(ScenarioFlags.number("--max-congestion", congestion, Measure.NUMBER));
        }
        return blocking == null
                ? sizing
                : sizing.maxBlocking(ScenarioFlags.number("--max-blocking", blocking, Measure.NUMBER));
    }

    private static Sizing withThroughput(Sizing sizing, String target, Units units) {
        String flag = "--min-throughput";
        Assignment own = target.contains("=") ? Assignment.parse(flag, target, "basic=90%") : null;
        String value = own == null ? target : own.value();
        if (value.strip().endsWith("%")) {
            double share = ScenarioFlags.number(flag, value, Measure.NUMBER);
            Checks.require(share > 0 && share < 1, flag, "a percentage above 0 and below 100", 100 * share);
            return own == null ? sizing.minShareOfLoneRate(share) : sizing.minShareOfLoneRate(own.path(), share);
        }
        double rate = units.rate(flag, value);
        return own == null ? sizing.minThroughput(rate) : sizing.minThroughput(own.path(), rate);
    }

    private Sized ask(Sizing sizing, List<String> links) {
        int questions = (link == null ? 0 : 1) + (allLinks ? 1 : 0) + (headroom ? 1 : 0);
        if (questions > 1 || (questions == 0 && links.size() != 1)) {
            throw new InvalidInputException("say what to size: give one of --link NAME, --all-links and --headroom");
        }
        if (headroom && !steps.isEmpty()) {
            throw new InvalidInputException("--steps lists capacities, which --headroom leaves as they are; drop one");
        }
        if (headroom || allLinks) {
            return headroom ? sizing.headroom() : sizing.allLinks();
        }
        return sizing.link(link == null ? links.get(0) : link);
    }
}
