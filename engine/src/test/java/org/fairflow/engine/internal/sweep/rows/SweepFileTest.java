package org.fairflow.engine.internal.sweep.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.fairflow.core.LimitException;
import org.fairflow.core.Options;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.sweep.Block;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Resuming what the rows alone do not hold: a summary, a first failure, and the heap that chose the methods. */
class SweepFileTest {
    private static final SweepSpec LINK = spec("""
            links: [{name: up, capacity: 100}]
            classes: [{name: très, load: 30, rate_limit: 5}, {name: fast, load: 20, rate_limit: 20}]
            """);

    /** Its exact solution takes some megabytes. */
    private static final SweepSpec FINE = spec("""
            links: [{name: up, capacity: 400}]
            classes: [{name: a, load: 100, rate_limit: 0.03}, {name: b, load: 100, rate_limit: 90.001}]
            """).vary("scale", "0.5:1.2:8");

    @TempDir
    Path folder;

    private static SweepSpec spec(String scenario) {
        return SweepSpec.of(ScenarioText.parse("scenario", scenario, Path.of("")))
                .options(Options.defaults().withThreads(1));
    }

    private StatusCounts write(SweepSpec spec, String name, boolean resume, Consumer<Block> listener) {
        return new SweepFile(new SweepPlan(spec), TextFormat.CSV, folder.resolve(name))
                .write(resume, listener, notice -> {});
    }

    /** Lingers in two blocks so that checkpoints fall due, and stops in the third. */
    private void interrupt(SweepSpec spec) {
        AtomicInteger blocks = new AtomicInteger();
        assertThatThrownBy(() -> write(spec, "out.csv", false, block -> {
                    if (blocks.getAndIncrement() > 1) {
                        throw new IllegalStateException("stopped");
                    }
                    try {
                        Thread.sleep(500);
                    } catch (InterruptedException e) {
                        throw new AssertionError(e);
                    }
                }))
                .hasMessage("stopped");
    }

    private void assertResumesAs(SweepSpec resumed, SweepSpec whole) {
        List<Long> firsts = new ArrayList<>();
        assertThat(write(resumed, "out.csv", true, block -> firsts.add(block.first())))
                .isEqualTo(write(whole, "whole.csv", false, block -> {}));
        assertThat(firsts).isNotEmpty().doesNotContain(0L);
        assertThat(folder.resolve("out.csv")).hasSameBinaryContentAs(folder.resolve("whole.csv"));
    }

    @Test
    void aSummaryOfSamplesResumesToTheSameBytesAndCounts() {
        SweepSpec spec = LINK.sample("classes.*.load", "normal(30,20)", false)
                .samples(3000)
                .summary();
        interrupt(spec);
        Options options = spec.chosenOptions();
        for (SweepSpec other : List.of(
                spec.samples(3001),
                spec.options(options.withSeed(2)),
                spec.options(options.withTolerance(options.tolerance())),
                spec.options(options.withOverloadAllowed(true)))) {
            assertThatThrownBy(() -> write(other, "out.csv", true, block -> {})).hasMessageContaining("other options");
        }
        assertResumesAs(spec, spec);
    }

    @Test
    void aSweepThatTheHeapLimitedSaysSoAndIsFinishedAsItBegan() throws IOException {
        SweepSpec cramped = FINE.options(FINE.chosenOptions().withMemory(300_000));
        StatusCounts counts = write(cramped, "whole.csv", false, block -> {});
        assertThat(counts.shortOfMemory()).isEqualTo(8);
        assertThat(counts.toString()).contains("heap was too small");
        assertThat(write(FINE, "whole.csv", false, block -> {}).shortOfMemory()).isZero();

        interrupt(cramped);
        Path state = folder.resolve("out.csv.resume");
        String saved = Files.readString(state);
        Files.writeString(state, saved.replace("memory=300000", "memory=" + (1L << 45)));
        assertThatThrownBy(() -> write(FINE, "out.csv", true, block -> {}))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("33554432 MiB");
        Files.writeString(state, saved);
        assertResumesAs(FINE, cramped);
    }
}
