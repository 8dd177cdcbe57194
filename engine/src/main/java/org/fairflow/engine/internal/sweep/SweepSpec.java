package org.fairflow.engine.internal.sweep;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.engine.Sweep;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.jspecify.annotations.Nullable;

/**
 * A sweep as it was asked for, not yet checked.
 *
 * @param table the path of the points file
 */
public record SweepSpec(
        ScenarioText scenario,
        List<Vary> axes,
        @Nullable String table,
        List<Metric> chosenMetrics,
        List<String> chosenClasses,
        boolean longForm,
        Options chosenOptions)
        implements Sweep {
    /** One axis as written. */
    public record Vary(String path, String values) implements Serializable {}

    public static SweepSpec of(ScenarioText scenario) {
        return new SweepSpec(scenario, List.of(), null, List.of(), List.of(), false, Options.defaults());
    }

    @Override
    public SweepSpec vary(String path, String values) {
        List<Vary> more = new ArrayList<>(axes);
        more.add(new Vary(path, values));
        return new SweepSpec(scenario, List.copyOf(more), table, chosenMetrics, chosenClasses, longForm, chosenOptions);
    }

    @Override
    public SweepSpec points(Path table) {
        return new SweepSpec(scenario, axes, table.toString(), chosenMetrics, chosenClasses, longForm, chosenOptions);
    }

    @Override
    public SweepSpec metrics(Metric... metrics) {
        return new SweepSpec(scenario, axes, table, List.of(metrics), chosenClasses, longForm, chosenOptions);
    }

    @Override
    public SweepSpec classes(String... names) {
        return new SweepSpec(scenario, axes, table, chosenMetrics, List.of(names), longForm, chosenOptions);
    }

    @Override
    public SweepSpec inLongForm() {
        return new SweepSpec(scenario, axes, table, chosenMetrics, chosenClasses, true, chosenOptions);
    }

    @Override
    public SweepSpec options(Options options) {
        return new SweepSpec(scenario, axes, table, chosenMetrics, chosenClasses, longForm, options);
    }

    @Override
    public List<String> columns() {
        return new SweepPlan(this).layout().names();
    }

    @Override
    public StatusCounts forEach(Consumer<Map<String, Object>> rows) {
        SweepPlan plan = new SweepPlan(this);
        return plan.forEach(0, plan.size(), cells -> rows.accept(plan.layout().byName(cells)));
    }

    @Override
    public StatusCounts writeTo(Path file) {
        return new SweepFile(new SweepPlan(this), RowFormat.forFile(file), file).write(false, done -> {});
    }

    @Override
    public StatusCounts resume(Path file) {
        return new SweepFile(new SweepPlan(this), RowFormat.forFile(file), file).write(true, done -> {});
    }
}
