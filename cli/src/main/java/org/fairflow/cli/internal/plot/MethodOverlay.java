package org.fairflow.cli.internal.plot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fairflow.cli.internal.draw.Label;
import org.fairflow.cli.internal.draw.Picture;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Method;
import org.fairflow.core.RateUnit;
import org.fairflow.core.UnstableException;
import org.fairflow.engine.internal.compare.Attempt;
import org.fairflow.engine.internal.compare.Case;
import org.fairflow.engine.internal.compare.Contest;
import org.fairflow.engine.internal.compare.Referee;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.sweep.Figure;
import org.fairflow.engine.internal.sweep.Status;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.jspecify.annotations.Nullable;

/** A curve for each method along the axis of a sweep. */
public final class MethodOverlay implements ComparisonPlot {
    private final String title;
    private final PictureFile file;
    private final RateUnit unit;
    private final List<String> methods;
    private final Arrangement arrangement;
    private final Subjects subjects;
    private final List<Figure> figures;
    private final Readings readings;
    private int nextCell;

    /** Checks everything that can be checked before the work starts. */
    public MethodOverlay(SweepSpec spec, Referee referee, String title, Path file) {
        this.title = title;
        this.file = new PictureFile(file);
        SweepPlan plan = new SweepPlan(spec.options(spec.chosenOptions().withMethod(Method.AUTO)));
        unit = spec.scenario().units().unit();
        methods = referee.field(Task.of(plan.grid().modelAt(plan.grid().firstPoint(0.5), 0)));
        arrangement = Arrangement.of(plan.grid(), unit, methods);
        subjects = new Subjects(plan, arrangement);
        figures = subjects.needed();
        readings = new Readings(arrangement, figures);
    }

    @Override
    public void accept(Case each, @Nullable Contest contest) {
        if (nextCell == arrangement.cells() || arrangement.firstPoint(nextCell) != each.point()) {
            return;
        }
        Status unsolved = contest == null && isUnstable(each) ? Status.UNSTABLE : Status.FAILED;
        for (String method : methods) {
            int cell = nextCell++;
            Stream.ofNullable(contest)
                    .flatMap(held -> held.attempts().stream())
                    .filter(attempt -> attempt.name().equals(method))
                    .map(Attempt::result)
                    .findAny()
                    .ifPresentOrElse(
                            result -> readings.add(
                                    cell,
                                    0,
                                    Status.OK,
                                    method,
                                    result.accuracy(),
                                    f -> Subjects.figuresOf(figures.get(f), result)
                                            .find(figures.get(f).metric())
                                            .orElse(Double.NaN)),
                            () -> readings.add(cell, 0, unsolved, method, null, f -> Double.NaN));
        }
    }

    private static boolean isUnstable(Case each) {
        try {
            Task.of(each.model().get()).checkStable();
            return false;
        } catch (FairflowException e) {
            return e instanceof UnstableException;
        }
    }

    @Override
    public void writeTo(Path draft) throws IOException {
        List<String> notes = new ArrayList<>(List.of("Methods: " + String.join(", ", readings.methods()) + "."));
        notes.addAll(arrangement.notes());
        notes.addAll(subjects.notes());
        if (readings.failed() > 0) {
            notes.add("A method has no curve where it declines.");
        }
        file.write(
                new Picture(
                        title,
                        new Charts(arrangement, readings, metric -> Label.of(metric, unit)).of(subjects.groups()),
                        notes),
                draft);
    }
}
