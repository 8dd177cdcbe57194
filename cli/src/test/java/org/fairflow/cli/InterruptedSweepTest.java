package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.cli.Run.LINK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stops real processes in the middle of a sweep. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(240)
class InterruptedSweepTest {
    @TempDir
    Path folder;

    private static Object[] sweep(Path out, Object... more) {
        List<Object> arguments = new ArrayList<>(
                List.of("sweep", LINK, "--vary", "scale=0.5,1.1", "--vary", "utilization=0.1:0.99:60000", "-o", out));
        arguments.addAll(List.of(more));
        return arguments.toArray();
    }

    /** Returns whether the resume state records some points as done. */
    private static boolean hasCheckpoint(Path out) throws IOException {
        Path state = Path.of(out + ".resume");
        return Files.exists(state) && !Files.readString(state).contains("\nok=0\n");
    }

    @ParameterizedTest
    @CsvSource({"KILL, out.csv", "TERM, out.jsonl", "KILL, out.parquet"})
    void aKilledSweepResumesToTheBytesOfAnUnbrokenOne(String signal, String name) throws Exception {
        Path whole = folder.resolve("whole-" + name);
        Run.of(sweep(whole)).succeeded();
        Path out = Files.writeString(folder.resolve(name), "an earlier result");
        // Interpreted, the sweep is slow enough to be caught after a checkpoint and before its end.
        Process process = new ProcessBuilder(Run.command(List.of("-Xint"), sweep(out, "--threads", 1))).start();
        while (process.isAlive() && !hasCheckpoint(out)) {
            Thread.sleep(20);
        }
        assertThat(Run.of(sweep(out)).err()).contains("another sweep is writing");
        (signal.equals("KILL") ? process.destroyForcibly() : stopped(process)).waitFor();
        assertThat(out).hasContent("an earlier result");
        Files.writeString(Path.of(out + ".partial"), "half a ro", StandardOpenOption.APPEND);

        Run other = Run.of(sweep(out, "--resume", "--set", "classes.basic.load=1"));
        assertThat(other.code()).isEqualTo(2);
        assertThat(other.err()).contains("another scenario");

        assertThat(Run.of(sweep(out, "--resume", "--threads", 3)).succeeded().err())
                .startsWith("120000 points");
        assertThat(Files.mismatch(out, whole)).isEqualTo(-1);
        assertThat(folder.toFile().list()).containsOnly(name, "whole-" + name);
    }

    private static Process stopped(Process process) {
        process.destroy();
        return process;
    }

    @Test
    void aFullDiskIsReportedAndResumed() throws Exception {
        Path out = folder.resolve("out.csv");
        List<String> limited = new ArrayList<>(List.of("sh", "-c", "trap '' XFSZ; ulimit -f 4000; exec \"$@\"", "sh"));
        limited.addAll(Run.command(List.of(), sweep(out)));
        Run full = Run.ofProcess(limited);
        assertThat(full.code()).isEqualTo(4);
        assertThat(full.err()).contains("--resume");
        assertThat(out).doesNotExist();
        Run.of(sweep(out, "--resume")).succeeded();
        Run.of(sweep(folder.resolve("whole.csv"))).succeeded();
        assertThat(Files.mismatch(out, folder.resolve("whole.csv"))).isEqualTo(-1);
    }

    @Test
    void threeMillionPointsFitInASmallHeap() throws Exception {
        Run run = Run.ofProcess(Run.command(
                List.of("-Xmx88m"),
                "sweep",
                LINK,
                "--vary",
                "scale=0.1:1.2:3000",
                "--vary",
                "links.uplink.capacity=9G:10G:1000",
                "--classes",
                "backup",
                "--threads",
                64,
                "-o",
                "/dev/null"));
        assertThat(run.succeeded().err()).startsWith("3000000 points");
    }

    @Test
    void parquetHoldsTheRowsOfTheCsv() throws IOException {
        Path out = folder.resolve("small.parquet");
        Run.of("sweep", LINK, "--vary", "scale=0.5,2", "--classes", "backup", "-o", out)
                .succeeded();
        assertThat(ParquetRows.of(out))
                .containsExactly(
                        "point=0 scale=0.5 status=ok method=multirate accuracy=exact throughput.backup=6100.0",
                        "point=1 scale=2.0 status=unstable method=null accuracy=null throughput.backup=null");
    }
}
