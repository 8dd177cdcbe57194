package org.fairflow.engine.internal.flags;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fairflow.core.Metric;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.fairflow.engine.internal.text.Texts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that decide the rows of a sweep. */
public final class SweepFlags {
    @Option(
            names = "--vary",
            paramLabel = "PATH=VALUES",
            description = "An axis: FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C. Repeat it for a grid, in which the last"
                    + " varies fastest.")
    private List<String> axes = new ArrayList<>();

    @Option(
            names = "--points",
            paramLabel = "CSV",
            description = "A table with a PATH for each heading and a point in each row, crossed with any --vary.")
    private @Nullable Path points;

    @Option(
            names = "--metrics",
            split = ",",
            paramLabel = "METRIC",
            description = "The columns: throughput (default), blocking, mean_flows, congestion, utilization, error,"
                    + " lower, upper and others.")
    private List<Metric> metrics = new ArrayList<>();

    @Option(names = "--classes", split = ",", paramLabel = "NAME", description = "Write only these classes.")
    private List<String> classes = new ArrayList<>();

    @Option(names = "--long", description = "Write a row for each point and class.")
    private boolean longForm;

    @Mixin
    private ScenarioFlags scenario;

    public ScenarioFlags scenario() {
        return scenario;
    }

    public SweepSpec spec(Consumer<String> warnings) {
        SweepSpec spec = SweepSpec.of(scenario.scenario(warnings))
                .options(scenario.options())
                .metrics(metrics.toArray(new Metric[0]))
                .classes(classes.stream().map(Texts::clean).toArray(String[]::new));
        for (String axis : axes) {
            Assignment assignment = Assignment.parse("--vary", axis, "utilization=0.1:0.9:9");
            spec = spec.vary(assignment.path(), assignment.value());
        }
        spec = points == null ? spec : spec.points(points);
        return longForm ? spec.inLongForm() : spec;
    }
}
