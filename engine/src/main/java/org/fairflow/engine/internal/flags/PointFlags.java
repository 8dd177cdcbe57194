package org.fairflow.engine.internal.flags;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give the points of a sweep or a comparison. */
public final class PointFlags {
    @Option(
            names = "--vary",
            paramLabel = "PATH=VALUES",
            description =
                    "An axis: FROM:TO:COUNT, FROM:TO:COUNT:log or A,B,C. Repeat it for a grid, in which the last varies fastest.")
    private List<String> axes = new ArrayList<>();

    @Option(
            names = "--points",
            paramLabel = "TABLE",
            description =
                    "A CSV or .xlsx table with a PATH for each heading and a point in each row, crossed with any --vary. Other columns are carried along.")
    private @Nullable Path points;

    @Option(
            names = "--sample",
            paramLabel = "PATH=DISTRIBUTION",
            description =
                    "Draw each value at PATH from uniform(A,B), normal(MEAN,SD), lognormal(MEDIAN,SIGMA) or triangular(A,MODE,B). With *= the draw multiplies the file's value. Repeatable.")
    private List<String> sampled = new ArrayList<>();

    @Option(names = "--samples", paramLabel = "N", description = "How many samples to draw, at each other point.")
    private @Nullable String samples;

    /** Returns whether none of the flags is given. */
    public boolean isEmpty() {
        return axes.isEmpty() && points == null && sampled.isEmpty() && samples == null;
    }

    /** Returns the product of the counts that the flags spell out, without reading any file. */
    public double leastCount() {
        double count = samples == null ? 1 : plainCount(samples);
        for (String axis : axes) {
            String[] parts = axis.substring(axis.lastIndexOf('=') + 1).split(":", -1);
            count *= parts.length > 2 ? plainCount(parts[2]) : 1;
        }
        return count;
    }

    private static double plainCount(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return 1;
        }
    }

    /** Returns the paths that the axes and the draws give values to. */
    public List<String> paths() {
        return Stream.concat(
                        axes.stream().map(PointFlags::axis).map(Assignment::path),
                        sampled.stream().map(PointFlags::sample).map(SweepSpec.Sample::path))
                .toList();
    }

    public SweepSpec addTo(SweepSpec given) {
        SweepSpec spec = points == null ? given : given.points(points);
        for (String text : axes) {
            Assignment axis = axis(text);
            spec = spec.vary(axis.path(), axis.value());
        }
        for (String text : sampled) {
            SweepSpec.Sample sample = sample(text);
            spec = spec.sample(sample.path(), sample.distribution(), sample.factor());
        }
        return samples == null ? spec : spec.samples(count(samples));
    }

    private static Assignment axis(String text) {
        return Assignment.parse("--vary", text, "utilization=0.1:0.9:9");
    }

    private static SweepSpec.Sample sample(String text) {
        Assignment given = Assignment.parse("--sample", text, "'classes.*.load*=uniform(0.7,1.3)'");
        String path = given.path().strip();
        boolean factor = path.endsWith("*");
        return new SweepSpec.Sample(factor ? path.substring(0, path.length() - 1) : path, given.value(), factor);
    }

    private static long count(String text) {
        double count = ScenarioFlags.number("--samples", text, Measure.NUMBER);
        if (count != Math.rint(count)) {
            throw new InvalidInputException("--samples is " + text + "; give a whole number above 0");
        }
        return (long) count;
    }
}
