package org.fairflow.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    @TempDir
    Path parent;

    private Path out;

    @BeforeEach
    void writeAnEarlierOutput() throws IOException {
        out = Files.createDirectory(parent.resolve("out"));
        Files.createFile(out.resolve("_SUCCESS"));
        Files.createFile(out.resolve("part-old.parquet"));
    }

    private static OutputFolder open(Path folder) {
        return new OutputFolder(folder.toString(), new Configuration());
    }

    private static void writeOnePart(String draft) {
        try {
            Files.createFile(Files.createDirectory(Path.of(URI.create(draft))).resolve("part-new.parquet"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void assertOnly(String... files) throws IOException {
        assertThat(LocalRows.names(parent)).containsExactly("out");
        assertThat(LocalRows.names(out)).containsExactly(files);
    }

    @Test
    void aWholeRunReplacesTheEarlierOutput() throws IOException {
        open(out).replace(1, OutputFolderTest::writeOnePart);
        assertOnly("part-new.parquet");
    }

    @Test
    void aFailedRunLeavesTheEarlierOutput() throws IOException {
        assertThatThrownBy(() -> open(out).replace(1, draft -> {
                    writeOnePart(draft);
                    throw new IllegalStateException("cluster lost");
                }))
                .hasMessage("cluster lost");
        assertOnly("_SUCCESS", "part-old.parquet");
    }

    @Test
    void filesLeftOnAnExecutorsOwnDiskAreMissed() throws IOException {
        assertThatThrownBy(() -> open(out).replace(2, OutputFolderTest::writeOnePart))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("only 1 of the executors' 2 files");
        assertOnly("_SUCCESS", "part-old.parquet");
    }

    @Test
    void nothingButAnEarlierOutputIsReplaced() throws IOException {
        Path notes = Files.createFile(out.resolve("notes.txt"));
        assertThatThrownBy(() -> open(out))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("holds notes.txt");
        assertThatThrownBy(() -> open(parent)).hasMessageContaining("holds out");
        assertThatThrownBy(() -> open(notes)).hasMessageContaining("this is a file");
    }
}
