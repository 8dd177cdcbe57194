package org.fairflow.engine.internal.sweep.points;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.jspecify.annotations.Nullable;

/** A sweep as it was asked for, not yet checked. It is immutable: each method that describes it returns a copy. */
public final class SweepSpec implements Serializable {
    private static final long serialVersionUID = 1;

    /** One axis as written. */
    public record Vary(String path, String values) implements Serializable {}

    /** What the public form of a sweep also is, so that other modules can reach its description. */
    public interface Holder {
        SweepSpec spec();
    }

    private final ScenarioText scenario;

    // Set only on a fresh copy, before it is returned.
    private List<Vary> axes = List.of();
    private @Nullable String table;
    private List<Metric> metrics = List.of();
    private List<String> classes = List.of();
    private boolean longForm;
    private Options options = Options.defaults();

    private SweepSpec(ScenarioText scenario) {
        this.scenario = scenario;
    }

    public static SweepSpec of(ScenarioText scenario) {
        return new SweepSpec(scenario);
    }

    /** Returns the description of a sweep of the public API. */
    public static SweepSpec of(Serializable sweep) {
        if (sweep instanceof Holder holder) {
            return holder.spec();
        }
        throw new InvalidInputException(sweep.getClass().getName() + " is not one of Fairflow's sweeps; use Sweep.of");
    }

    public ScenarioText scenario() {
        return scenario;
    }

    public List<Vary> axes() {
        return axes;
    }

    public SweepSpec vary(String path, String values) {
        return with(copy -> copy.axes = append(axes, new Vary(path, values)));
    }

    /** Returns the path of the file of points. */
    public @Nullable String table() {
        return table;
    }

    public SweepSpec points(Path file) {
        return with(copy -> copy.table = file.toString());
    }

    public List<Metric> chosenMetrics() {
        return metrics;
    }

    public SweepSpec metrics(Metric... chosen) {
        return with(copy -> copy.metrics = List.of(chosen));
    }

    public List<String> chosenClasses() {
        return classes;
    }

    public SweepSpec classes(String... names) {
        return with(copy -> copy.classes = List.of(names));
    }

    public boolean longForm() {
        return longForm;
    }

    public SweepSpec inLongForm() {
        return with(copy -> copy.longForm = true);
    }

    public Options chosenOptions() {
        return options;
    }

    public SweepSpec options(Options chosen) {
        return with(copy -> copy.options = chosen);
    }

    private static <T> List<T> append(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }

    private SweepSpec with(Consumer<SweepSpec> change) {
        SweepSpec copy = new SweepSpec(scenario);
        copy.axes = axes;
        copy.table = table;
        copy.metrics = metrics;
        copy.classes = classes;
        copy.longForm = longForm;
        copy.options = options;
        change.accept(copy);
        return copy;
    }
}
