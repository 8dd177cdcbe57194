package org.fairflow.engine;

import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.fairflow.engine.internal.sweep.rows.RangeRows;
import org.fairflow.engine.internal.sweep.rows.RowFormat;
import org.fairflow.engine.internal.sweep.rows.SweepFile;

/**
 * A scenario solved at many points, in constant memory. A sweep is immutable: each method that describes it returns a
 * changed copy. Only Fairflow implements this.
 *
 * <pre>{@code
 * Sweep.of(Scenario.read(file)).vary("utilization", "0.1:0.95:1000").writeTo(Path.of("curve.csv"));
 * }</pre>
 */
public interface Sweep extends Serializable {
    /** How the points of a sweep ended. Only Fairflow implements this. */
    interface Summary {
        /** Returns the number of points that were solved. */
        long ok();

        /** Returns the number of points at which a resource is overloaded. */
        long unstable();

        /** Returns the number of points that were invalid or that no method could solve. */
        long failed();

        /** Returns the number of points that a larger heap would have let a better method solve. */
        default long shortOfMemory() {
            return 0;
        }
    }

    /** Returns a sweep of a scenario that varies nothing yet. */
    static Sweep of(Scenario scenario) {
        return of(SweepSpec.of(scenario.text()));
    }

    private static Sweep of(SweepSpec described) {
        record Counted(StatusCounts counts) implements Summary {
            @Override
            public long ok() {
                return counts.ok();
            }

            @Override
            public long unstable() {
                return counts.unstable();
            }

            @Override
            public long failed() {
                return counts.failed();
            }

            @Override
            public long shortOfMemory() {
                return counts.shortOfMemory();
            }

            @Override
            public String toString() {
                return counts.toString();
            }
        }

        record Described(SweepSpec spec) implements Sweep, SweepSpec.Holder {
            @Override
            public Sweep vary(String path, String values) {
                return new Described(spec.vary(path, values));
            }

            @Override
            public Sweep points(Path table) {
                return new Described(spec.points(table));
            }

            @Override
            public Sweep metrics(Metric... metrics) {
                return new Described(spec.metrics(metrics));
            }

            @Override
            public Sweep classes(String... names) {
                return new Described(spec.classes(names));
            }

            @Override
            public Sweep inLongForm() {
                return new Described(spec.inLongForm());
            }

            @Override
            public Sweep options(Options options) {
                return new Described(spec.options(options));
            }

            @Override
            public List<String> columns() {
                return new SweepPlan(spec).layout().names();
            }

            @Override
            public Summary forEach(Consumer<Map<String, Object>> rows) {
                SweepPlan plan = new SweepPlan(spec);
                return new Counted(RangeRows.forEach(
                        plan, cells -> rows.accept(plan.layout().byName(cells))));
            }

            @Override
            public Summary writeTo(Path file) {
                return write(file, false);
            }

            @Override
            public Summary resume(Path file) {
                return write(file, true);
            }

            private Summary write(Path file, boolean resume) {
                SweepFile output = new SweepFile(new SweepPlan(spec), RowFormat.forFile(file), file);
                return new Counted(output.write(resume, block -> {}, notice -> {}));
            }
        }
        return new Described(described);
    }

    /**
     * Adds an axis. Several make a grid, in which the last varies fastest.
     *
     * @param path as for {@link Scenario#with}
     * @param values {@code FROM:TO:COUNT}, {@code FROM:TO:COUNT:log} or {@code A,B,C}
     */
    Sweep vary(String path, String values);

    /** Takes points from a CSV file or a workbook whose headings are paths. Each row is crossed with all the axes. Other columns, such as a year, are carried into the rows. */
    Sweep points(Path table);

    /**
     * Draws the value at a path from a distribution, and each value that a wildcard matches separately. The {@link
     * #samples} vary faster than any axis, and are the same at every value of the axes. Sample k depends only on k and
     * the seed of the options.
     *
     * @param distribution {@code uniform(A,B)}, {@code normal(MEAN,SD)}, {@code lognormal(MEDIAN,SIGMA)} or {@code
     *     triangular(A,MODE,B)}
     */
    default Sweep sample(String path, String distribution) {
        return of(SweepSpec.of(this).sample(path, distribution, false));
    }

    /** Does as {@link #sample}, except that each draw multiplies the scenario's value. */
    default Sweep sampleFactor(String path, String distribution) {
        return of(SweepSpec.of(this).sample(path, distribution, true));
    }

    /** Sets how many samples are drawn. */
    default Sweep samples(long count) {
        return of(SweepSpec.of(this).samples(count));
    }

    /**
     * Gives a row for each column of metrics, in place of one for each point. It holds {@code metric}, {@code count},
     * {@code unstable}, {@code mean}, {@code min}, {@code p5}, {@code p50}, {@code p95} and {@code max}, over the points
     * that have a value.
     */
    default Sweep summary() {
        return of(SweepSpec.of(this).summary());
    }

    /** Chooses the metrics, in place of the throughput (or the blocking, where flows are refused). */
    Sweep metrics(Metric... metrics);

    /** Keeps only the named classes in the output. In a name, {@code *} stands for any text. */
    Sweep classes(String... names);

    /** Gives one row for each point and class, in place of one for each point. */
    Sweep inLongForm();

    /** Sets how each point is solved, and the number of threads, on which the output does not depend. */
    Sweep options(Options options);

    /**
     * Hands over each row in order, on the calling thread. A row maps the names of the columns, in order, to a {@link
     * Long}, a {@link Double} or a {@link String}, and leaves out empty cells.
     */
    Summary forEach(Consumer<Map<String, Object>> rows);

    /** Returns the names of the columns. */
    List<String> columns();

    /**
     * Writes JSON Lines if the name ends in {@code .jsonl}, and otherwise CSV. The file appears only when it is whole.
     *
     * @throws UncheckedIOException if writing fails, after which the sweep can be resumed
     */
    Summary writeTo(Path file);

    /**
     * Finishes what an interrupted {@link #writeTo} began, with the bytes of an unbroken run.
     *
     * @throws InvalidInputException if the file belongs to another sweep
     */
    Summary resume(Path file);
}
