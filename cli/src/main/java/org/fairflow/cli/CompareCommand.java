package org.fairflow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.fairflow.cli.internal.output.ComparisonRows;
import org.fairflow.cli.internal.output.ComparisonText;
import org.fairflow.cli.internal.output.FormatFlag;
import org.fairflow.cli.internal.output.StandingsText;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.compare.Contest;
import org.fairflow.engine.internal.compare.Referee;
import org.fairflow.engine.internal.flags.PointFlags;
import org.fairflow.engine.internal.flags.ScenarioFlags;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.Models;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.fairflow.engine.internal.text.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Set methods against one another over files and points, or policies side by side.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  fairflow compare examples/ring.yaml",
            "  fairflow compare examples/corpus/*.yaml --methods series,link-trees --plot a.svg",
            "  fairflow compare examples/corpus/mesh-grid.yaml --vary utilization=0.1:0.9:9 \\",
            "      --methods series:2,series:4,per-link --plot b.svg",
            "  fairflow compare examples/two-paths.yaml --sharing balanced,max-min --split"
        })
final class CompareCommand implements Runnable {
    private final Terminal terminal;

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "METHOD",
            description = "Compare these methods or variants, by default all. series:3 is that method at order 3.")
    private List<String> methods = new ArrayList<>();

    @Mixin
    private PointFlags points;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description =
                    "Also draw a .png or .svg: the methods along the axis of one file, or else error against time.")
    private @Nullable Path plot;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "CSV",
            description = "Also write a row for each model, method and class.")
    private @Nullable Path output;

    @Option(names = "--metrics", split = ",", paramLabel = "METRIC", description = "The metrics to write and draw.")
    private List<Metric> metrics = new ArrayList<>();

    @Option(names = "--classes", split = ",", paramLabel = "NAME", description = "Write and draw only these classes.")
    private List<String> classes = new ArrayList<>();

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

    @Parameters(index = "1..*", paramLabel = "FILE", description = "More scenarios to compare on.")
    private List<Path> others = new ArrayList<>();

    CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (sharings != null || splits != null || policies != null) {
            comparePolicies();
        } else {
            compareMethods();
        }
    }

    private void compareMethods() {
        Options options = flags.options();
        if (options.method() != Method.AUTO && !methods.isEmpty()) {
            throw new InvalidInputException(
                    "--method and --methods both choose the methods; list them all under --methods");
        }
        boolean one = others.isEmpty() && points.isEmpty();
        if (one && options.method() != Method.AUTO && output == null && plot == null) {
            print(
                    Referee.ofPolicies(Map.of(methodName(options), Models.of(flags.scenario(terminal::warn))), options),
                    false);
            return;
        }
        ComparisonRun run = new ComparisonRun(
                terminal, options.method() == Method.AUTO ? methods : List.of(methodName(options)), options);
        Map<String, ScenarioText> scenarios = new LinkedHashMap<>();
        scenarios.put(
                others.isEmpty() ? flags.name() : flags.file().toString(),
                flags.scenario(points.paths(), terminal::warn));
        others.forEach(file -> scenarios.put(file.toString(), flags.scenario(file, terminal::warn)));
        scenarios.forEach((name, scenario) -> {
            if (points.isEmpty()) {
                run.add(name, Models.of(scenario));
            } else {
                run.add(name, sweep(scenario, options));
            }
        });
        SweepSpec first = sweep(scenarios.values().iterator().next(), options);
        checkOutputs(first);
        if (plot != null
                && others.isEmpty()
                && !points.isEmpty()
                && first.sampled().isEmpty()) {
            run.drawAlong(first, flags.name(), plot);
        } else if (plot != null) {
            run.drawAgainstTime(plot);
        }
        run.solve(output, new ComparisonRows(metrics, classes));
        if (plot != null) {
            run.draw(plot);
        }
        if (one) {
            print(run.only(), false);
        } else {
            terminal.print(new StandingsText(run.standings()).text(format.format()));
        }
    }

    private static String methodName(Options options) {
        return options.variant().orElse(Messages.key(options.method()));
    }

    private SweepSpec sweep(ScenarioText scenario, Options options) {
        return points.addTo(SweepSpec.of(scenario)
                .options(options)
                .metrics(metrics.toArray(Metric[]::new))
                .classes(classes.toArray(String[]::new)));
    }

    private void checkOutputs(SweepSpec spec) {
        if (output == null && plot == null && !(metrics.isEmpty() && classes.isEmpty())) {
            throw new InvalidInputException(
                    "--metrics and --classes choose what -o writes and --plot draws; add one of those");
        }
        if (output != null
                && output.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(jsonl?|parquet|html|svg|png)")) {
            throw new InvalidInputException("-o", "compare writes its rows as CSV; end " + output + " in .csv");
        }
        if (output != null && plot != null && Outputs.areSame(output, plot)) {
            throw new InvalidInputException(plot + ": -o and --plot name the same file; give each its own");
        }
        List<Path> inputs = new ArrayList<>(others);
        inputs.add(flags.file());
        Stream.ofNullable(spec.table()).map(Path::of).forEach(inputs::add);
        Stream.concat(Stream.ofNullable(output), Stream.ofNullable(plot)).forEach(file -> {
            inputs.forEach(input -> Outputs.checkNotInput(file, input));
            AtomicFile.target(file);
        });
    }

    private void comparePolicies() {
        if (!others.isEmpty()
                || !points.isEmpty()
                || !methods.isEmpty()
                || output != null
                || plot != null
                || !metrics.isEmpty()
                || !classes.isEmpty()) {
            throw new InvalidInputException(
                    "--sharing, --split and --policy compare policies on one scenario, by one --method; for more points or a"
                            + " picture, sweep over the policy, as in sweep FILE --vary sharing=balanced,max-min");
        }
        Map<String, ScenarioText> variants = Map.of("", flags.scenario(terminal::warn));
        variants = cross(variants, "sharing", sharings, Sharing.BALANCED, Sharing.PROPORTIONAL, Sharing.MAX_MIN);
        variants = cross(variants, "classes.*.split", splits, Split.values());
        variants = cross(variants, "policy", policies, CrossProtect.Policy.values());
        Map<String, Model> models = new LinkedHashMap<>();
        variants.forEach((label, scenario) -> models.put(label, Models.of(scenario)));
        print(Referee.ofPolicies(models, flags.options()), true);
    }

    private static Map<String, ScenarioText> cross(
            Map<String, ScenarioText> variants, String path, @Nullable List<String> given, Enum<?>... defaults) {
        if (given == null) {
            return variants;
        }
        List<String> named = given.stream().filter(value -> !value.isBlank()).toList();
        List<String> values =
                named.isEmpty() ? Arrays.stream(defaults).map(Messages::key).toList() : named;
        Map<String, ScenarioText> crossed = new LinkedHashMap<>();
        variants.forEach((label, scenario) -> values.forEach(
                value -> crossed.put((label + " " + value).strip(), scenario.with(scenario.parameter(path), value))));
        return crossed;
    }

    private void print(Contest contest, boolean ofPolicies) {
        terminal.print(
                switch (format.format()) {
                    case TABLE -> ComparisonText.table(contest, ofPolicies, format.all());
                    case JSON -> ComparisonText.json(contest, ofPolicies);
                    case CSV -> ComparisonText.csv(contest, ofPolicies);
                });
    }
}
