package org.fairflow.engine.internal.flags;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.fairflow.engine.internal.text.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A scenario file and how to solve it. */
public final class ScenarioFlags {
    private static final double LONGEST_BUDGET_SECONDS = 1e9;

    @Parameters(paramLabel = "FILE", description = "The scenario, in YAML or JSON.")
    private Path file;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Change a value, as in links.pon.capacity=10G, classes.*.rate_limit=100, scale=1.5 or"
                    + " utilization=0.8. Repeatable.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            description = "auto (default), multirate, contour, tree, saturation-sets, state-space, series, per-link,"
                    + " interpolation, bounds, monte-carlo, markov, dps, quasi-stationary, simulation or packet.")
    private Method method = Method.AUTO;

    @Option(names = "--tolerance", paramLabel = "X", description = "Relative error to converge to (1e-6).")
    private @Nullable String tolerance;

    @Option(
            names = "--order",
            paramLabel = "N",
            description = "Order of series and monte-carlo (the highest that fits).")
    private @Nullable Integer order;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the random methods (1).")
    private @Nullable Long seed;

    @Option(
            names = "--precision",
            paramLabel = "X",
            description = "Relative half-width of the 95%% intervals at which sampling stops (1%%).")
    private @Nullable String precision;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            description = "Time one solve may take, as in 30s or 10min (5s for auto, 2min for a named method).")
    private @Nullable String budget;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (one per processor).")
    private @Nullable Integer threads;

    @Mixin
    private KernelFlag kernel;

    public Path file() {
        return file;
    }

    /** Reads the scenario with its changes, and reports any guess that reading it took. */
    public ScenarioText scenario(Consumer<String> warnings) {
        TextFile opened = TextFile.of(file, ScenarioText.MOST_BYTES);
        opened.warnings().forEach(warnings);
        ScenarioText scenario = ScenarioText.read(opened);
        for (String setting : settings) {
            Assignment assignment = Assignment.parse("--set", setting, "links.pon.capacity=10G");
            scenario = scenario.with(scenario.parameter(assignment.path()), assignment.value());
        }
        return scenario;
    }

    public Options options() {
        Options options = Options.defaults().withMethod(method).withKernel(kernel.kernel());
        options = tolerance == null ? options : options.withTolerance(number("--tolerance", tolerance, Measure.NUMBER));
        options = precision == null ? options : options.withPrecision(number("--precision", precision, Measure.NUMBER));
        options = order == null ? options : options.withOrder(order);
        options = seed == null ? options : options.withSeed(seed);
        options = threads == null ? options : options.withThreads(threads);
        if (budget == null) {
            return options;
        }
        double seconds = Checks.positive("--budget", number("--budget", budget, Measure.TIME));
        return options.withBudget(
                Duration.ofMillis((long) Math.ceil(Math.min(seconds, LONGEST_BUDGET_SECONDS) * 1000)));
    }

    /** Reads the value of a flag that has no rates in it. */
    public static double number(String flag, String text, Measure measure) {
        try {
            return measure.inBaseUnit(Quantity.parse(text, DecimalMark.LIKELY_POINT))
                    .doubleValue();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(flag, String.valueOf(e.getMessage()));
        }
    }
}
