package org.fairflow.engine.internal.flags;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fairflow.core.Kernel;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.Workers;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that decide the rows of a sweep. */
public final class SweepFlags {
    /** Even the quickest method gains from SIMD over this many points. */
    private static final double MANY_POINTS = 100_000;

    @Mixin
    private PointFlags points;

    @Option(
            names = "--metrics",
            split = ",",
            paramLabel = "METRIC",
            description =
                    "The columns: throughput (default), blocking, mean_flows, speed_test_pass, waiting, utilization, error,"
                            + " lower, upper and others.")
    private List<Metric> metrics = new ArrayList<>();

    @Option(
            names = "--classes",
            split = ",",
            paramLabel = "NAME",
            description = "Write only these classes; * is a wildcard.")
    private List<String> classes = new ArrayList<>();

    @Option(names = "--long", description = "Write a row for each point and class.")
    private boolean longForm;

    @Option(
            names = "--summary",
            description = "In place of the points, write the mean, extremes and percentiles of each column.")
    private boolean summary;

    @Option(names = "--strict", description = "Exit with 4 if any point failed. The output is still written.")
    private boolean strict;

    @Mixin
    private ScenarioFlags scenario;

    public ScenarioFlags scenario() {
        return scenario;
    }

    /** For a sweep of many points, starts to load the SIMD kernels, which takes as long as reading and planning it. */
    public void preloadKernels() {
        if (points.leastCount() >= MANY_POINTS && scenario.options().kernel() != Kernel.SCALAR) {
            Workers.daemon(() -> Kernels.choose(Kernel.AUTO, Double.POSITIVE_INFINITY))
                    .start();
        }
    }

    public SweepSpec spec(Consumer<String> warnings) {
        SweepSpec spec = points.addTo(SweepSpec.of(scenario.scenario(points.paths(), warnings)))
                .options(scenario.options())
                .metrics(metrics.toArray(new Metric[0]))
                .classes(classes.toArray(new String[0]));
        return summary ? spec.summary() : longForm ? spec.inLongForm() : spec;
    }

    /** Under {@code --strict}, refuses a finished sweep in which a point failed. */
    public void check(StatusCounts counts) {
        if (strict && counts.failed() > 0) {
            throw new LimitException(
                    counts.failed() + " of the " + counts.points() + " points failed, and --strict allows none");
        }
    }
}
