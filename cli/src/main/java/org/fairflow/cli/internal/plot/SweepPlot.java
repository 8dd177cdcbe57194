package org.fairflow.cli.internal.plot;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.draw.Chart;
import org.fairflow.cli.internal.draw.Picture;
import org.fairflow.cli.internal.draw.Png;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;
import org.fairflow.engine.internal.sweep.Figure;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.points.SweepSpec;

/**
 * The picture of a sweep. It solves a bounded sample of the sweep's points by itself, with the errors and bounds that the
 * rows may lack, so it does not depend on where the rows go or on where a run was resumed.
 */
public final class SweepPlot {
    private final boolean png;
    private final String title;
    private final long points;
    private final RateUnit unit;
    private final Subjects subjects;
    private final SweepPlan sample;
    private final Arrangement arrangement;

    /** Checks everything that can be checked before the work starts. */
    public SweepPlot(SweepSpec spec, SweepPlan plan, String title, Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        png = name.endsWith(".png");
        if (!png && !name.endsWith(".svg")) {
            throw new InvalidInputException("--plot", "cannot tell the format of " + file + "; end it in .png or .svg");
        }
        this.title = title;
        points = plan.size();
        unit = spec.scenario().units().unit();
        Arrangement whole = Arrangement.of(plan.grid());
        boolean heatMap = whole.up() != null;
        subjects =
                new Subjects(plan.layout().figures(), heatMap || !whole.family().isEmpty(), heatMap);
        sample = withBands(new Thinning(spec, plan, whole).sample(), subjects);
        arrangement = whole.thinnedTo(sample.grid());
        if (png && !Png.isAvailable()) {
            throw new LimitException("--plot: this Java finds no font for a PNG; install fontconfig and a font such as"
                    + " DejaVu, or write an .svg");
        }
    }

    private static SweepPlan withBands(SweepSpec thinned, Subjects subjects) {
        try {
            return new SweepPlan(thinned.metrics(subjects.metrics(true)));
        } catch (InvalidInputException e) {
            return new SweepPlan(thinned.metrics(subjects.metrics(false))); // the model has no bounds
        }
    }

    /** Solves the sample, and writes the picture to a draft of the file. */
    public void writeTo(Path draft) throws IOException {
        Picture picture = picture();
        if (!png) {
            Files.writeString(draft, picture.svg());
            return;
        }
        Png canvas = new Png(picture.width(), picture.height());
        picture.draw(canvas);
        try (OutputStream out = Files.newOutputStream(draft)) {
            canvas.writeTo(out);
        }
    }

    private Picture picture() {
        Map<Metric, List<Figure>> groups = subjects.choose(sample);
        Set<String> names =
                groups.values().stream().flatMap(List::stream).map(Figure::name).collect(Collectors.toSet());
        Readings readings = new Readings(sample, arrangement.all(), unit, figure -> names.contains(figure.name()));
        Charts maker = new Charts(arrangement, readings, unit);
        List<Chart> charts = new ArrayList<>();
        groups.forEach((axis, figures) -> charts.addAll(maker.of(axis, figures)));
        return new Picture(title, charts, notes(readings));
    }

    private List<String> notes(Readings readings) {
        List<String> notes = new ArrayList<>();
        if (!readings.methods().isEmpty()) {
            notes.add("Method: " + String.join(", ", readings.methods()) + ".");
        }
        for (Dimension dimension : arrangement.all()) {
            if (dimension.size() == 1) {
                notes.add("At " + readings.steps(dimension).name(0) + ".");
            }
        }
        if (sample.grid().parameters().size() > arrangement.all().size()) {
            notes.add("The other columns of the points vary along with "
                    + arrangement.all().get(0).path().path() + ".");
        }
        notes.addAll(subjects.notes());
        if (sample.size() < points) {
            notes.add(String.format(Locale.ROOT, "Drawn from %,d of the %,d points.", sample.size(), points));
        }
        if (readings.tally().unstable() > 0 && arrangement.up() == null) {
            notes.add("A curve stops where the load is unstable.");
        }
        if (readings.tally().failed() > 0) {
            notes.add("Points that failed are blank: " + readings.tally().failed() + ".");
        }
        return notes;
    }
}
