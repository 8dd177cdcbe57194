package org.fairflow.engine.internal.flags;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.choice.Variants;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.fairflow.engine.internal.text.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to change and solve a scenario, whichever file it comes from. */
public final class SolveFlags {
    private static final double LONGEST_BUDGET_SECONDS = 1e9;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Change a value, as in links.pon.capacity=10G, classes.*.rate_limit=100, scale=1.5 or"
                    + " utilization=0.8. Repeatable.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            completionCandidates = Methods.class,
            description = "${COMPLETION-CANDIDATES}, or a variant's name; auto by default.")
    private String method = Messages.key(Method.AUTO);

    @Option(
            names = Plugins.FLAG,
            paramLabel = "JAR",
            description = "Load solver variants of your own from this jar. Repeatable.")
    private List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--allow-overload",
            description = "Solve an overloaded network: classes that cross an overloaded link get a throughput of 0.")
    private boolean allowOverload;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description =
                    "Relative error at which any method may stop. Without it, exact methods stay exact and others stop at 1e-6.")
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

    /** Returns the jars of {@code --plugin}, which are loaded while the command runs. */
    public List<Path> plugins() {
        return List.copyOf(plugins);
    }

    /** Returns each {@code --set} as it was typed. */
    public List<String> settings() {
        return List.copyOf(settings);
    }

    /** Reads a scenario with its changes, and reports any guess that reading it took. */
    public ScenarioText scenario(Path file, Consumer<String> warnings) {
        TextFile opened = TextFile.of(file, ScenarioText.MOST_BYTES);
        opened.warnings().forEach(warnings);
        return changed(ScenarioText.read(opened), warnings);
    }

    ScenarioText changed(ScenarioText given, Consumer<String> warnings) {
        ScenarioText scenario = given;
        for (String setting : settings) {
            Assignment assignment = Assignment.parse("--set", setting, "links.pon.capacity=10G");
            scenario = scenario.with(scenario.parameter(assignment.path()), assignment.value());
        }
        scenario.warnings().forEach(warnings);
        return scenario;
    }

    public Options options() {
        Options options = withMethod(method, Options.defaults())
                .withKernel(kernel.kernel())
                .withOverloadAllowed(allowOverload);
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

    /** Returns the options with the method or the variant of this name. */
    public static Options withMethod(String name, Options options) {
        return Variants.choose(options, name);
    }

    /** Solves for a command that would honour {@code --allow-overload}, and names that flag where it would help. */
    public static Result solve(Task<?> task, Options options) {
        try {
            return task.solve(options);
        } catch (UnstableException e) {
            if (options.overloadAllowed() || task.blocks() || !(task instanceof NetworkTask)) {
                throw e;
            }
            throw new UnstableException(
                    e.getMessage() + ", or pass --allow-overload to solve the rest", e.utilization());
        }
    }

    /** Reads the value of a flag that has no rates in it. */
    static double number(String flag, String text, Measure measure) {
        try {
            return measure.inBaseUnit(Quantity.parse(text, DecimalMark.LIKELY_POINT))
                    .doubleValue();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(flag, String.valueOf(e.getMessage()));
        }
    }

    /** The names of Fairflow's own methods, for help and completion. */
    static final class Methods implements Iterable<String> {

        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Method.values())
                    .filter(method -> method != Method.VARIANT)
                    .map(Messages::key)
                    .iterator();
        }
    }
}
