package org.fairflow.cli;

import org.fairflow.cli.internal.output.FormatFlag;
import org.fairflow.cli.internal.output.PlanText;
import org.fairflow.cli.internal.report.PlanPage;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Model;
import org.fairflow.engine.UpgradePlan;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.Models;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "plan",
        description = "Find what to buy in which year, as traffic grows.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  fairflow plan examples/access-network.yaml --growth 25%% --years 10 \\",
            "      --min-throughput 90%% --discount 8%% -o plan.html"
        })
final class PlanCommand implements Runnable {
    private final Terminal terminal;

    @Option(
            names = "--growth",
            required = true,
            paramLabel = "P",
            description = "The growth of every load in a year, as in 25%%.")
    private String growth = "";

    @Option(
            names = "--years",
            required = true,
            paramLabel = "N",
            description = "The last year to plan for. Year 0 is the file.")
    private int years;

    @Option(
            names = "--discount",
            paramLabel = "P",
            description = "The yearly rate at which later prices count for less, as in 8%% (0).")
    private String discount = "0";

    @Mixin
    private TargetFlags targets;

    @Mixin
    private PageFlag page;

    @Mixin
    private FormatFlag format;

    @Mixin
    private ScenarioFlags flags;

    PlanCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        double yearly = yearlyRate("--growth", growth);
        double interest = yearlyRate("--discount", discount);
        ScenarioText scenario = flags.scenario(terminal::warn);
        Model model = Models.of(scenario);
        page.check(flags.file());
        UpgradePlan plan = targets.ask(
                model, scenario.units(), flags.options(), terminal, sizing -> sizing.plan(yearly, years, interest));
        page.write(() -> new PlanPage(plan).html(flags.name(), yearly, interest, targets.typed(), flags.settings()));
        terminal.print(new PlanText(plan).text(format));
    }

    /** A bare 25 or 1.25 is far more likely a percentage or a factor than a growth of 2,500% or 125%. */
    private static double yearlyRate(String flag, String text) {
        double rate = ScenarioFlags.number(flag, text, Measure.NUMBER);
        if (rate >= 1 && TargetFlags.isBare(text)) {
            throw new InvalidInputException(
                    flag,
                    "'" + text
                            + "' could be a percentage or a factor; write the change in a year with a percent sign, as in "
                            + TargetFlags.percent(rate > 1 && rate < 2 ? rate - 1 : rate / 100));
        }
        return rate;
    }
}
