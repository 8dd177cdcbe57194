package org.fairflow.cli.internal.plot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.fairflow.core.FairflowException;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.RateUnit;
import org.fairflow.core.internal.Decimals;
import org.fairflow.engine.internal.scenario.Measure;
import org.fairflow.engine.internal.solve.Scope;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.points.Axis;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.fairflow.engine.internal.text.DecimalMark;
import org.fairflow.engine.internal.text.Quantity;
import org.fairflow.engine.internal.text.Table;
import org.fairflow.engine.internal.text.TextFile;

/** Cuts a sweep down to evenly spaced points of its own: as many as a picture can show, and fewer if they are costly. */
final class Thinning {
    private static final int MOST_ON_A_CURVE = 400;
    private static final int LEAST_ON_A_CURVE = 40;
    private static final int MOST_ON_A_SIDE = 100;
    private static final int LEAST_ON_A_SIDE = 16;
    private static final double SECONDS = 30;
    private static final double SECONDS_PER_CLASS = 2e-7;

    private final SweepSpec spec;
    private final SweepPlan plan;
    private final Arrangement arrangement;
    private final long most;

    Thinning(SweepSpec spec, SweepPlan plan, Arrangement arrangement) {
        this.spec = spec;
        this.plan = plan;
        this.arrangement = arrangement;
        double points = SECONDS / secondsPerPoint();
        for (Dimension dimension : arrangement.family()) {
            points /= (double) dimension.size();
        }
        most = arrangement.up() == null
                ? (long) Math.max(LEAST_ON_A_CURVE, Math.min(MOST_ON_A_CURVE, points))
                : (long) Math.max(LEAST_ON_A_SIDE, Math.min(MOST_ON_A_SIDE, Math.sqrt(points)));
    }

    private double secondsPerPoint() {
        try {
            Task<?> task = Task.of(spec.scenario().model()).at(Task.TYPICAL_UTILIZATION);
            return task.choose(spec.chosenOptions(), Set.of()).plan().seconds()
                    + SECONDS_PER_CLASS * task.names(Scope.CLASS).size();
        } catch (FairflowException e) {
            return SECONDS / MOST_ON_A_CURVE; // only the sweep's values make the scenario whole, or the method apply
        }
    }

    /** Returns the thinned sweep, in wide form. */
    SweepSpec sample() {
        List<SweepSpec.Vary> axes = new ArrayList<>();
        String table = spec.table();
        for (Dimension dimension : arrangement.all()) {
            Axis axis = plan.grid().axis(dimension.parameter());
            if (axis != null) {
                SweepSpec.Vary given = spec.axes().get(axes.size());
                axes.add(axis.size() <= most ? given : new SweepSpec.Vary(given.path(), listed(axis)));
            } else if (table != null) {
                table = thinned(Path.of(table), dimension.size()).toString();
            }
        }
        SweepSpec sample = SweepSpec.of(spec.scenario())
                .classes(spec.chosenClasses().toArray(new String[0]))
                .options(spec.chosenOptions());
        for (SweepSpec.Vary axis : axes) {
            sample = sample.vary(axis.path(), axis.values());
        }
        return table == null ? sample : sample.points(Path.of(table));
    }

    private LongStream kept(long size) {
        return size <= most
                ? LongStream.range(0, size)
                : LongStream.range(0, most).map(k -> k * (size - 1) / (most - 1));
    }

    private String listed(Axis axis) {
        return kept(axis.size()).mapToObj(k -> written(axis, k)).collect(Collectors.joining(","));
    }

    private String written(Axis axis, long k) {
        String word = axis.word(k);
        if (word != null) {
            return word;
        }
        RateUnit unit = spec.scenario().units().unit();
        Measure measure = axis.parameter().measure().orElseThrow();
        BigDecimal number = Decimals.of(axis.number(k));
        if (unit == RateUnit.NONE || (measure != Measure.RATE && measure != Measure.SIZE)) {
            return written(number, "");
        }
        return written(number.multiply(Decimals.of(unit.bitsPerSecond())), measure == Measure.RATE ? "bit/s" : "bit");
    }

    /** Digits and an exponent leave no doubt about the decimal mark. */
    private static String written(BigDecimal number, String unit) {
        return (number.unscaledValue() + "e" + -number.scale() + " " + unit).strip();
    }

    private Path thinned(Path file, long size) {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException("--plot", "the points come from a pipe, and are read twice; use a file");
        }
        List<String> rows = rows(file, size);
        if (size <= most) {
            return file;
        }
        try {
            Path sample = Files.createTempFile("fairflow-points", ".csv");
            sample.toFile().deleteOnExit();
            return Files.write(sample, rows);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "--plot: cannot write a temporary file: " + TextFile.reason(e) + "; make room for one", e);
        }
    }

    private List<String> rows(Path file, long size) {
        Table table = Table.open(TextFile.of(file, Long.MAX_VALUE - 1), spec.scenario()::knows);
        DecimalMark mark = table.decimalMark(this::holdsNumbers);
        List<String> lines = new ArrayList<>();
        lines.add(table.header().stream().map(Thinning::quoted).collect(Collectors.joining(",")));
        Set<String> firsts = new HashSet<>();
        long[] kept = kept(size).toArray();
        try (Table.Rows rows = table.rows()) {
            long index = 0;
            for (Table.Row row = rows.next(); row != null && lines.size() <= kept.length; row = rows.next()) {
                if (index++ == kept[lines.size() - 1]) {
                    if (table.header().size() > 1 && !firsts.add(row.cells().get(0))) {
                        throw new InvalidInputException(table.place(row) + ": --plot draws a table along its first"
                                + " column, whose value repeats here; put first a column that does not, or give a grid"
                                + " with --vary");
                    }
                    lines.add(line(row.cells().subList(0, table.header().size()), mark));
                }
            }
        }
        return lines;
    }

    private String line(List<String> cells, DecimalMark mark) {
        StringJoiner line = new StringJoiner(",");
        for (int column = 0; column < cells.size(); column++) {
            Quantity quantity = holdsNumbers(column) ? Quantity.parse(cells.get(column), mark) : null;
            line.add(quoted(quantity == null ? cells.get(column) : written(quantity.number(), quantity.unit())));
        }
        return line.toString();
    }

    private boolean holdsNumbers(int column) {
        return plan.layout().columns().get(1 + column).type() == Double.class;
    }

    private static String quoted(String cell) {
        return '"' + cell.replace("\"", "\"\"") + '"';
    }
}
