package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users stored with each released format must still open. The fixtures are never regenerated. */
class StoredFormatsTest {
    private static final Path FORMAT_1 = Path.of("src/test/resources/formats/1");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"sweep.csv", "sweep.jsonl", "sweep.parquet"})
    void anUnfinishedSweepOfFormat1IsResumedToItsStoredResult(String name) throws IOException {
        for (String suffix : List.of(".partial", ".resume")) {
            Files.copy(FORMAT_1.resolve(name + suffix), folder.resolve(name + suffix));
        }
        Run run = Run.of(
                "sweep",
                FORMAT_1.resolve("scenario.yaml"),
                "--vary",
                "scale=0.5:2:4",
                "-o",
                folder.resolve(name),
                "--resume");
        assertThat(run.succeeded().err().strip()).isEqualTo("4 points: 3 ok, 1 unstable, 0 failed");
        List<String> resumed = cells(folder.resolve(name));
        List<String> stored = cells(FORMAT_1.resolve(name));
        assertThat(resumed).hasSameSizeAs(stored).hasSizeGreaterThan(30);
        for (int k = 0; k < stored.size(); k++) {
            if (stored.get(k).matches("\\d+\\.\\d+")) {
                assertClose(Double.parseDouble(resumed.get(k)), Double.parseDouble(stored.get(k)), 1e-9);
            } else {
                assertThat(resumed.get(k)).isEqualTo(stored.get(k));
            }
        }
    }

    private static List<String> cells(Path file) throws IOException {
        String text =
                file.toString().endsWith(".parquet") ? String.join("\n", ParquetRows.of(file)) : Files.readString(file);
        return List.of(text.split("[,:= }\n]", -1));
    }
}
