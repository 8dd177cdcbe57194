package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.cli.Run.LINK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepCommandTest {
    @Test
    void strictWritesTheRowsAndThenFailsOnlyForFailedPoints(@TempDir Path folder) throws IOException {
        Path out = folder.resolve("out.csv");
        Run run = Run.of(
                "sweep", LINK, "--sample", "classes.basic.load*=uniform(-1,3)", "--samples", 8, "--strict", "-o", out);
        assertThat(run.code()).isEqualTo(4);
        assertThat(run.err()).contains("2 of the 8 points failed");
        assertThat(Files.readAllLines(out)).hasSize(9);
        assertThat(Run.of("sweep", LINK, "--vary", "scale=1,2", "--strict")
                        .succeeded()
                        .err())
                .contains("1 unstable");
    }

    @Test
    void adviceNamesFlags() {
        assertThat(Run.of("sweep", LINK, "--sample", "scale=uniform(1,2)").err())
                .contains("with --samples");
        assertThat(Run.of("sweep", LINK).err()).contains("--vary", "--points", "--sample");
    }

    @Test
    void aSummaryGoesToParquetToo(@TempDir Path folder) throws IOException {
        Path out = folder.resolve("out.parquet");
        Run.of("sweep", LINK, "--vary", "scale=0.5,1,2", "--classes", "back*", "--summary", "-o", out)
                .succeeded();
        assertThat(ParquetRows.of(out))
                .containsExactly(
                        "metric=throughput.backup count=2 unstable=1 mean=4150.0 min=2200.0 p5=2395.0 p50=4150.0 p95=5905.0 max=6100.0");
    }
}
