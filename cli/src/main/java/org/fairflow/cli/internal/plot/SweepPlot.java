package org.fairflow.cli.internal.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.cli.internal.draw.Label;
import org.fairflow.cli.internal.draw.Picture;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.sweep.Block;
import org.fairflow.engine.internal.sweep.Figure;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.jspecify.annotations.Nullable;

/**
 * The picture of a sweep. It keeps evenly spaced points as the sweep computes them, and solves again only those that it did
 * not see, as after a resumption. So it is the same wherever the rows go, and its memory does not grow with the sweep.
 */
public final class SweepPlot {
    private final SweepPlan plan;
    private final String title;
    private final PictureFile file;
    private final Arrangement arrangement;
    private final Subjects subjects;
    private final List<Figure> figures;

    /** Where each figure is in a block, or -1 if the model lacks it. */
    private final int[] columns;

    private final long[] firstPoints;
    private final Readings readings;
    private final @Nullable PlanRates rates;

    /**
     * Checks everything that can be checked before the work starts.
     *
     * @param plan the plan of a sweep that went through {@link #withBands}
     * @param shares whether throughputs are drawn as shares of the plan rate
     */
    public SweepPlot(SweepPlan plan, String title, Path file, boolean shares) {
        this.plan = plan;
        this.title = title;
        this.file = new PictureFile(file);
        arrangement = Arrangement.of(plan.grid(), plan.spec().scenario().units().unit());
        subjects = new Subjects(plan, arrangement);
        figures = subjects.needed();
        columns = figures.stream().mapToInt(plan.layout().figures()::indexOf).toArray();
        firstPoints = IntStream.range(0, arrangement.cells())
                .mapToLong(arrangement::firstPoint)
                .toArray();
        readings = new Readings(arrangement, figures);
        rates = shares ? new PlanRates(plan.grid()) : null;
        if (shares && (figures.stream().noneMatch(PlanRates::divide) || !isOfNetworks(plan.grid()))) {
            throw new InvalidInputException(
                    "--plot-share",
                    "this draws the throughputs of a network's classes, and the sweep has none; drop the flag");
        }
    }

    private static boolean isOfNetworks(Grid grid) {
        try {
            return grid.modelAt(grid.firstPoint(0.5), 0) instanceof Network;
        } catch (InvalidInputException e) {
            return true; // the first point that is solved will tell
        }
    }

    /** Returns the sweep that also finds the errors and bounds which its picture shows. */
    public static SweepSpec withBands(SweepSpec spec) {
        return spec.keeping(Subjects.bandsOf(spec.chosenMetrics()));
    }

    /** Keeps what the picture needs of a block. Blocks come in the order of their points. */
    public void accept(Block block) {
        long end = block.first() + block.count();
        int found = Arrays.binarySearch(firstPoints, block.first() - arrangement.draws() + 1);
        for (int cell = found < 0 ? -found - 1 : found; cell < firstPoints.length && firstPoints[cell] < end; cell++) {
            long last = Math.min(end, firstPoints[cell] + arrangement.draws());
            for (long point = Math.max(block.first(), firstPoints[cell]); point < last; point++) {
                keep(cell, (int) (point - firstPoints[cell]), block, (int) (point - block.first()));
            }
        }
    }

    private void keep(int cell, int draw, Block block, int k) {
        Method method = block.method(k);
        String name =
                method == null ? "" : plan.spec().chosenOptions().variant().orElse(Messages.key(method));
        double[] divisors = rates == null || method == null ? new double[0] : rates.at(block, k);
        readings.add(cell, draw, block.status(k), name, block.accuracy(k), f -> {
            double value = columns[f] < 0 ? Double.NaN : block.figure(k, columns[f]);
            return divisors.length > 0 && PlanRates.divide(figures.get(f))
                    ? value / divisors[figures.get(f).item()]
                    : value;
        });
    }

    /** Solves the points that it has not seen, and writes the picture to a draft of the file. */
    public void writeTo(Path draft) throws IOException {
        long[] missing = IntStream.range(0, firstPoints.length)
                .filter(cell -> !readings.isComplete(cell))
                .mapToLong(cell -> firstPoints[cell])
                .toArray();
        if (arrangement.draws() > 1) {
            Arrays.stream(missing).forEach(first -> plan.solve(first, first + arrangement.draws(), this::accept));
        } else if (missing.length > 0) {
            plan.solve(missing, this::accept);
        }
        file.write(
                new Picture(title, new Charts(arrangement, readings, this::label).of(subjects.groups()), notes()),
                draft);
    }

    private Label label(Metric metric) {
        return rates != null && PlanRates.divide(metric)
                ? new Label(Display.heading(metric), "% of the plan rate", 100)
                : Label.of(metric, plan.spec().scenario().units().unit());
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!readings.methods().isEmpty()) {
            notes.add("Method: " + String.join(", ", readings.methods()) + ".");
        }
        notes.addAll(arrangement.notes());
        notes.addAll(subjects.notes());
        if (rates != null) {
            notes.add("The plan rate is a class's rate limit, or if it has none, what a flow gets alone.");
        }
        boolean filled = plan.spec().chosenOptions().overloadAllowed();
        if (arrangement.draws() > 1) {
            notes.add(String.format(
                    Locale.ROOT,
                    "%s the median of %,d draws.",
                    arrangement.across() == null ? "A dot is" : arrangement.up() == null ? "A line is" : "A colour is",
                    arrangement.draws()));
            if (readings.unstable() > 0) {
                notes.add(Display.percent((double) readings.unstable() / arrangement.draws() / arrangement.cells())
                        + " of the draws are unstable"
                        + (filled ? "." : ", and are left out of the percentiles; --allow-overload counts them."));
            }
        } else if (readings.unstable() > 0 && arrangement.up() == null && !filled) {
            notes.add("A curve stops where the load is unstable.");
        }
        if (readings.failed() > 0) {
            notes.add("Points that failed are left out: " + readings.failed() + ".");
        }
        return notes;
    }
}
