package org.fairflow.cli.internal.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fairflow.cli.internal.draw.Chart;
import org.fairflow.cli.internal.draw.Label;
import org.fairflow.cli.internal.draw.Picture;
import org.fairflow.cli.internal.draw.ScatterChart;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.compare.Attempt;
import org.fairflow.engine.internal.compare.Case;
import org.fairflow.engine.internal.compare.Contest;
import org.fairflow.engine.internal.compare.Referee;
import org.jspecify.annotations.Nullable;

/** The deviation of each method against its time, with a mark for each model. */
public final class ErrorTimePlot implements ComparisonPlot {
    private static final int MOST_MODELS = 300;

    /** Deviations below this are rounding, and the axis ends here. */
    private static final double EXACT = 1e-9;

    private record Mark(double seconds, double deviation) {}

    private final PictureFile file;
    private final List<String> asked;
    private final long stride;
    private final Map<String, List<Mark>> marks = new LinkedHashMap<>();
    private long seen;
    private long drawn;

    /** Prepares for so many cases, of which it draws an even spread. */
    public ErrorTimePlot(long cases, Referee referee, Path file) {
        this.file = new PictureFile(file);
        asked = referee.names();
        asked.forEach(name -> marks.put(name, new ArrayList<>()));
        stride = (cases + MOST_MODELS - 1) / MOST_MODELS;
    }

    @Override
    public void accept(Case each, @Nullable Contest contest) {
        if (seen++ % stride != 0 || contest == null) {
            return;
        }
        drawn++;
        for (Attempt attempt : contest.attempts()) {
            if (contest.measures(attempt) && (asked.isEmpty() || asked.contains(attempt.name()))) {
                contest.deviations(attempt)
                        .max()
                        .ifPresent(worst -> marks.computeIfAbsent(attempt.name(), name -> new ArrayList<>())
                                .add(new Mark(attempt.seconds(), Math.max(EXACT, worst))));
            }
        }
    }

    @Override
    public void writeTo(Path draft) throws IOException {
        List<ScatterChart.Cloud> clouds = marks.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> new ScatterChart.Cloud(
                        entry.getKey(),
                        entry.getValue().stream().mapToDouble(Mark::seconds).toArray(),
                        entry.getValue().stream().mapToDouble(Mark::deviation).toArray()))
                .toList();
        Chart chart = new ScatterChart(
                new Label("time of a solve once warm", "s", 1),
                Label.plain("worst relative deviation of a class"),
                clouds);
        file.write(
                new Picture(
                        "Error against time",
                        List.of(chart),
                        List.of(
                                "Each mark is one method on one of " + drawn
                                        + " models, against the most accurate result for that model.",
                                "Deviations below " + Messages.number(EXACT) + " are drawn there.")),
                draft);
    }
}
