package org.fairflow.cli;

import java.util.Arrays;
import java.util.List;
import org.fairflow.cli.internal.output.Comparison;
import org.fairflow.cli.internal.output.ComparisonText;
import org.fairflow.cli.internal.output.FormatFlag;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description = "Set every method that applies side by side, or sharing policies, splits or routing policies.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  fairflow compare examples/ring.yaml",
            "  fairflow compare examples/two-paths.yaml --sharing balanced,max-min --split"
        })
final class CompareCommand implements Runnable {
    private final Terminal terminal;

    @Option(
            names = "--sharing",
            arity = "0..1",
            split = ",",
            paramLabel = "SHARING",
            description = "Compare these sharing policies, by default balanced, proportional and max-min.")
    private @Nullable List<String> sharings;

    @Option(
            names = "--split",
            arity = "0..1",
            split = ",",
            paramLabel = "SPLIT",
            description = "Compare these kinds of split, by default packet, static and shortest-queue.")
    private @Nullable List<String> splits;

    @Option(
            names = "--policy",
            arity = "0..1",
            split = ",",
            paramLabel = "POLICY",
            description = "Compare these routing policies of Cross-protect, by default all five.")
    private @Nullable List<String> policies;

    @Mixin
    private FormatFlag format;

    @Mixin
    private ScenarioFlags flags;

    CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Options options = flags.options();
        ScenarioText scenario = flags.scenario(terminal::warn);
        List<Comparison.Variant> variants = List.of(new Comparison.Variant("", scenario));
        variants = cross(variants, "sharing", sharings, Sharing.BALANCED, Sharing.PROPORTIONAL, Sharing.MAX_MIN);
        variants = cross(variants, "classes.*.split", splits, Split.values());
        variants = cross(variants, "policy", policies, CrossProtect.Policy.values());
        Comparison comparison =
                sharings == null && splits == null && policies == null && options.method() == Method.AUTO
                        ? Comparison.ofMethods(scenario, options)
                        : Comparison.ofVariants(variants, options);
        terminal.print(
                switch (format.format()) {
                    case TABLE -> ComparisonText.table(comparison, format.all());
                    case JSON -> ComparisonText.json(comparison);
                    case CSV -> ComparisonText.csv(comparison);
                });
    }

    private static List<Comparison.Variant> cross(
            List<Comparison.Variant> variants, String path, @Nullable List<String> given, Enum<?>... defaults) {
        if (given == null) {
            return variants;
        }
        List<String> named = given.stream().filter(value -> !value.isBlank()).toList();
        List<String> values =
                named.isEmpty() ? Arrays.stream(defaults).map(Messages::key).toList() : named;
        return variants.stream()
                .flatMap(variant -> values.stream().map(value -> variant.with(path, value)))
                .toList();
    }
}
