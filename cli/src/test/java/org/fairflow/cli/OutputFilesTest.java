package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.cli.Run.LINK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairflow.engine.internal.text.AtomicFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An output is whole or absent, has one writer, and keeps what its name stood for. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(240)
class OutputFilesTest {
    @TempDir
    Path folder;

    private static Object[] sweep(int points, Object out) {
        return new Object[] {"sweep", LINK, "--vary", "scale=0.1:1:" + points, "--classes", "backup", "-o", out};
    }

    /** Runs the command line as {@code "$@"} in a script, where {@code $0} is the folder. */
    private Run inShell(String script, Object... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("bash", "-c", script, folder.toString()));
        command.addAll(Run.command(List.of("-XX:TieredStopAtLevel=1"), arguments));
        return Run.ofProcess(command);
    }

    private static void signal(String name, Process process) throws Exception {
        assertThat(Run.ofProcess(List.of("bash", "-c", "kill -" + name + " " + process.pid()))
                        .code())
                .isZero();
    }

    @Test
    void aSecondWriterIsRefusedWhileParquetIsConverted() throws Exception {
        Path out = folder.resolve("two.parquet");
        Process first = new ProcessBuilder(Run.command(List.of("-XX:TieredStopAtLevel=1"), sweep(20_000, out))).start();
        try {
            Path draft = folder.resolve("two.parquet.draft");
            while (first.isAlive() && !Files.exists(draft)) {
                Thread.sleep(1);
            }
            signal("STOP", first);
            assertThat(draft).exists();
            for (Run second : List.of(Run.of(sweep(5, out)), Run.of("report", LINK, "-o", out))) {
                assertThat(second.code()).isEqualTo(2);
            }
            assertThat(Run.of(sweep(5, out)).err()).contains("another sweep is writing");
            signal("CONT", first);
            assertThat(first.waitFor()).isZero();
        } finally {
            first.destroyForcibly();
        }
        assertThat(ParquetRows.of(out)).hasSize(20_000);
        assertThat(folder.toFile().list()).containsOnly("two.parquet");
    }

    @Test
    void aRefusedThreadDoesNotEndTheLockOfItsProcess() throws Exception {
        Path out = folder.resolve("out.csv");
        try (AtomicFile held = new AtomicFile(out)) {
            assertThat(Run.of(sweep(5, out)).err()).contains("another sweep is writing");
            assertThat(inShell("\"$@\"", sweep(5, out)).err()).contains("another sweep is writing");
            held.replace(draft -> Files.writeString(draft, "the first"));
        }
        assertThat(out).hasContent("the first");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.csv", "out.parquet"})
    void aReplacedFileKeepsItsModeAndItsLinks(String name) throws IOException {
        Path file = Files.createDirectory(folder.resolve("store")).resolve(name);
        Path inner = Files.createSymbolicLink(folder.resolve("inner"), Path.of("store", name));
        Path link = Files.createSymbolicLink(folder.resolve(name), inner.getFileName());
        Run.of(sweep(5, link)).succeeded();
        long size = Files.size(file);
        for (String mode : List.of("rw-------", "rw-rw-r--")) {
            Files.writeString(file, "old");
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
            Run.of(sweep(5, link)).succeeded();
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                    .isEqualTo(mode);
            assertThat(file).hasSize(size);
        }
        assertThat(List.of(link, inner)).allMatch(Files::isSymbolicLink);
        assertThat(file.getParent().toFile().list()).containsOnly(name);
    }

    @Test
    void aLinkThatLeadsNowhereIsRefusedAndKept() throws IOException {
        Path loop = Files.createSymbolicLink(folder.resolve("loop.csv"), Path.of("loop.csv"));
        Path lost = Files.createSymbolicLink(folder.resolve("lost.csv"), Path.of("gone/out.csv"));
        assertThat(Run.of(sweep(5, loop)).err()).contains("form a loop");
        assertThat(Run.of(sweep(5, lost)).err()).contains("a link to", "the folder does not exist");
        assertThat(List.of(loop, lost)).allMatch(Files::isSymbolicLink);
    }

    @Test
    void aRedirectedDescriptorIsWrittenToAndNotReplaced() throws Exception {
        String script =
                "{ echo before; \"$@\" /dev/stdout; echo after; } > \"$0/log\" 2>&1; \"$@\" /dev/fd/5 5>> \"$0/log\"";
        inShell(script, Arrays.copyOf(sweep(2, ""), 7)).succeeded();
        assertThat(Files.readAllLines(folder.resolve("log")))
                .extracting(line -> line.split(",", -1)[0])
                .containsExactly("before", "point", "0", "1", "2 points: 2 ok", "after", "point", "0", "1");
    }

    @Test
    void aReaderThatHasSeenEnoughEndsTheSweepQuietlyInAnyLanguage() throws Exception {
        Run run = inShell(
                "set -o pipefail; LC_ALL=C.UTF-8 LANGUAGE=fr \"$@\" | head -1", sweep(1_000_000, "/dev/stdout"));
        assertThat(run.succeeded().out()).startsWith("point,");
        assertThat(run.err()).isEmpty();
    }
}
