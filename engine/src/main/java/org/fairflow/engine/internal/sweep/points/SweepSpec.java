package org.fairflow.engine.internal.sweep.points;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.engine.internal.scenario.Parameter;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.jspecify.annotations.Nullable;

/** A sweep as it was asked for, not yet checked. It is immutable: each method that describes it returns a copy. */
public final class SweepSpec implements Serializable {
    private static final long serialVersionUID = 1;
    private static final String SPEED_TEST = "speed_test";

    /** One axis as written. */
    public record Vary(String path, String values) implements Serializable {}

    /**
     * A distribution as written, from which the values at a path are drawn.
     *
     * @param factor whether a draw multiplies the scenario's value, or replaces it
     */
    public record Sample(String path, String distribution, boolean factor) implements Serializable {}

    /** What the public form of a sweep also is, so that other modules can reach its description. */
    public interface Holder {
        SweepSpec spec();
    }

    private final ScenarioText scenario;

    // Set only on a fresh copy, before it is returned.
    private List<Vary> axes = List.of();
    private @Nullable String table;
    private List<Sample> sampled = List.of();
    private long samples;
    private List<Metric> metrics = List.of();
    private List<Metric> kept = List.of();
    private List<String> classes = List.of();
    private boolean longForm;
    private boolean summary;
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

    /** Returns the scenario without its speed test unless a metric needs that, since it can double the work. */
    public ScenarioText scenarioToSolve() {
        boolean tested = metrics.contains(Metric.SPEED_TEST_PASS) || metrics.contains(Metric.SPEED_TEST_PASS_ERROR);
        if (tested || !scenario.knows(SPEED_TEST)) {
            return scenario;
        }
        Parameter test = scenario.parameter(SPEED_TEST);
        scenario.each(test); // refuses a value that is no rate or share
        return scenario.with(test, "null");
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

    public List<Sample> sampled() {
        return sampled;
    }

    public SweepSpec sample(String path, String distribution, boolean factor) {
        return with(copy -> copy.sampled = append(sampled, new Sample(path, distribution, factor)));
    }

    /** Returns how many samples are drawn, or 0 if that was not said. */
    public long samples() {
        return samples;
    }

    public SweepSpec samples(long count) {
        if (count < 1) {
            throw new InvalidInputException("Sweep.samples() is " + count + "; give a whole number above 0");
        }
        return with(copy -> copy.samples = count);
    }

    public List<Metric> keptMetrics() {
        return kept;
    }

    /** Also finds these metrics, where the model and the method have them, for the caller and not for the rows. */
    public SweepSpec keeping(Metric... more) {
        return with(copy -> copy.kept = List.of(more));
    }

    public boolean isSummary() {
        return summary;
    }

    public SweepSpec summary() {
        return with(copy -> copy.summary = true);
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
        copy.sampled = sampled;
        copy.samples = samples;
        copy.kept = kept;
        copy.summary = summary;
        copy.options = options;
        change.accept(copy);
        return copy;
    }
}
