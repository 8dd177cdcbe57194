package org.fairflow.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.fairflow.cli.internal.output.ComparisonRows;
import org.fairflow.cli.internal.plot.ComparisonPlot;
import org.fairflow.cli.internal.plot.ErrorTimePlot;
import org.fairflow.cli.internal.plot.MethodOverlay;
import org.fairflow.core.Model;
import org.fairflow.core.Options;
import org.fairflow.engine.internal.compare.Case;
import org.fairflow.engine.internal.compare.Contest;
import org.fairflow.engine.internal.compare.Referee;
import org.fairflow.engine.internal.compare.Scorecard;
import org.fairflow.engine.internal.compare.Standings;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.fairflow.engine.internal.text.AtomicFile;
import org.jspecify.annotations.Nullable;

/** One run of {@code compare}: its cases go past the standings, the rows and the picture. */
final class ComparisonRun {
    private final Terminal terminal;
    private final Referee referee;
    private final Standings standings;
    private final List<Consumer<Consumer<Case>>> sources = new ArrayList<>();
    private long cases;
    private long done;
    private @Nullable ComparisonPlot plot;
    private @Nullable Contest last;

    ComparisonRun(Terminal terminal, List<String> methods, Options options) {
        this.terminal = terminal;
        referee = new Referee(methods, options);
        standings = new Standings(referee);
    }

    void add(String name, Model model) {
        sources.add(visitor -> visitor.accept(Case.of(name, model)));
        cases++;
    }

    void add(String name, SweepSpec spec) {
        Grid grid = new Grid(spec);
        grid.warnings().forEach(terminal::warn);
        sources.add(visitor -> Case.forEach(name, grid, visitor));
        cases += grid.size();
    }

    void drawAlong(SweepSpec spec, String title, Path file) {
        plot = new MethodOverlay(spec, referee, title, file);
    }

    /** Draws error against time. Every case must have been added. */
    void drawAgainstTime(Path file) {
        plot = new ErrorTimePlot(cases, referee, file);
    }

    /** Solves every case, and writes the rows to a file if one is given. */
    void solve(@Nullable Path output, ComparisonRows rows) {
        if (output == null) {
            solve((each, contest) -> {});
            return;
        }
        Outputs.write(AtomicFile.target(output), draft -> {
            try (Writer out = Files.newBufferedWriter(draft)) {
                solve((each, contest) -> {
                    try {
                        out.write(rows.of(each, contest));
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        });
    }

    private void solve(BiConsumer<Case, Contest> listener) {
        try (ProgressBar progress = new ProgressBar(terminal, cases, "models", true)) {
            progress.accept(0);
            sources.forEach(source -> source.accept(each -> {
                last = standings.add(each).orElse(null);
                if (last != null) {
                    listener.accept(each, last);
                }
                if (plot != null) {
                    plot.accept(each, last);
                }
                progress.accept(++done);
            }));
        }
        for (Scorecard card : standings.scores()) {
            if (card.faults() > 0) {
                terminal.warn(card.method() + " failed on " + card.faults() + " of " + standings.models()
                        + " models, first on " + card.reason().orElseThrow());
            }
        }
        if (standings.skipped() > 0) {
            terminal.warn(
                    "left out " + standings.skipped() + " of " + cases + " models, first " + standings.firstSkipped());
        }
    }

    void draw(Path file) {
        Outputs.write(AtomicFile.target(file), Objects.requireNonNull(plot)::writeTo);
    }

    Standings standings() {
        return standings;
    }

    /** Returns the contest of the only case. */
    Contest only() {
        return Objects.requireNonNull(last);
    }
}
