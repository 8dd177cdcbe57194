package org.fairflow.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.fairflow.cli.internal.parquet.ParquetFormat;
import org.fairflow.cli.internal.plot.SweepPlot;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.flags.SweepFlags;
import org.fairflow.engine.internal.sweep.Block;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.fairflow.engine.internal.sweep.rows.RowFormat;
import org.fairflow.engine.internal.sweep.rows.SweepFile;
import org.fairflow.engine.internal.sweep.rows.SweepStream;
import org.fairflow.engine.internal.sweep.rows.TextFormat;
import org.fairflow.engine.internal.text.AtomicFile;
import org.fairflow.engine.internal.text.BrokenPipe;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Solve a scenario at many points, a row each.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  fairflow sweep examples/link.yaml --vary utilization=0.1:0.95:100 -o out.csv",
            "  fairflow sweep examples/link.yaml --vary links.uplink.capacity=8G:40G:9:log \\",
            "      --vary scale=1,1.5,2 --metrics throughput,congestion --long",
            "  fairflow sweep examples/link.yaml --vary utilization=0.1:0.99:90 --plot a.png",
            "  fairflow sweep examples/link.yaml --summary --samples 1000 \\",
            "      --sample 'classes.*.load*=uniform(0.7,1.3)'"
        })
final class SweepCommand implements Runnable {
    private final Terminal terminal;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write CSV, or by extension .jsonl or .parquet, in place of CSV on standard output.")
    private @Nullable Path output;

    @Option(names = "--resume", description = "Finish the interrupted run of this same command.")
    private boolean resume;

    @Option(
            names = "--plot",
            paramLabel = "FILE",
            description =
                    "Also draw a .png or .svg: curves over one axis, a heat map over two ranges, percentiles of samples.")
    private @Nullable Path plot;

    @Option(names = "--plot-share", description = "Draw each throughput as a share of its class's plan rate.")
    private boolean shares;

    @Mixin
    private SweepFlags flags;

    SweepCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (resume && output == null) {
            throw new InvalidInputException("--resume finishes a file; name it with -o");
        }
        if (shares && plot == null) {
            throw new InvalidInputException("--plot-share changes a picture; name it with --plot");
        }
        flags.preloadKernels();
        SweepSpec asked = flags.spec(terminal::warn);
        SweepSpec spec = plot == null ? asked : SweepPlot.withBands(asked);
        SweepPlan plan = new SweepPlan(spec);
        plan.warnings().forEach(terminal::warn);
        plan.toleranceAdvice(spec.chosenOptions().threads()).ifPresent(terminal::warn);
        Runnable draw = () -> {};
        Consumer<Block> listener = block -> {};
        if (plot != null) {
            Path file = AtomicFile.target(plot);
            checkPlot(spec, plot);
            SweepPlot picture = new SweepPlot(plan, flags.scenario().name(), plot, shares);
            AtomicFile.Content content = picture::writeTo;
            listener = picture::accept;
            draw = () -> Outputs.write(file, content);
        }
        StatusCounts counts = writeRows(spec, plan, listener);
        draw.run();
        flags.check(counts);
    }

    private void checkPlot(SweepSpec spec, Path file) {
        checkNotInput(spec, file);
        if (output != null && Outputs.areSame(output, file)) {
            throw new InvalidInputException(file + ": -o and --plot name the same file; give each its own");
        }
    }

    /** Returns the counts, or none if the reader of the rows left before the end. */
    private StatusCounts writeRows(SweepSpec spec, SweepPlan plan, Consumer<Block> listener) {
        try {
            StatusCounts counts;
            try (ProgressBar progress = new ProgressBar(terminal, plan.size(), "points", output != null)) {
                Consumer<Block> shown = listener.andThen(block -> {
                    progress.accept(block.first());
                    progress.accept(block.first() + block.count());
                });
                counts = output == null
                        ? SweepStream.write(plan, TextFormat.CSV, terminal.data(), shown)
                        : open(spec, plan, output).write(resume, shown, terminal::warn);
            }
            terminal.err().println(counts);
            return counts;
        } catch (IOException e) {
            terminal.failed(e);
        } catch (UncheckedIOException e) {
            if (!BrokenPipe.caused(Objects.requireNonNull(e.getCause()))) {
                throw e;
            }
        }
        return StatusCounts.NONE;
    }

    private void checkNotInput(SweepSpec spec, Path file) {
        Outputs.checkNotInput(file, flags.scenario().file());
        if (spec.table() != null) {
            Outputs.checkNotInput(file, Path.of(spec.table()));
        }
    }

    private SweepFile open(SweepSpec spec, SweepPlan plan, Path file) {
        checkNotInput(spec, file);
        RowFormat format = RowFormat.isParquet(file) ? new ParquetFormat() : RowFormat.forFile(file);
        return new SweepFile(plan, format, file);
    }
}
