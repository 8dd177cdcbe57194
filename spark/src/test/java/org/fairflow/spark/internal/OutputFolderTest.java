package org.fairflow.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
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

    private static void replace(Path folder, int parts, Consumer<String> writer) throws IOException {
        try (OutputFolder output = open(folder)) {
            output.replace(parts, writer);
        }
    }

    private static void writeOnePart(String draft) {
        try {
            Files.createFile(Path.of(URI.create(draft).getPath()).resolve("part-new.parquet"));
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
        replace(out, 1, OutputFolderTest::writeOnePart);
        assertOnly("part-new.parquet");
    }

    @Test
    void aFailedRunLeavesTheEarlierOutput() throws IOException {
        assertThatThrownBy(() -> replace(out, 1, draft -> {
                    writeOnePart(draft);
                    throw new IllegalStateException("cluster lost");
                }))
                .hasMessage("cluster lost");
        assertOnly("_SUCCESS", "part-old.parquet");
    }

    @Test
    void filesLeftOnAnExecutorsOwnDiskAreMissed() throws IOException {
        assertThatThrownBy(() -> replace(out, 2, OutputFolderTest::writeOnePart))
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

    @Test
    void aLinkIsFollowedAndTheModeIsKept(@TempDir Path elsewhere) throws IOException {
        Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("rwx------"));
        Path link = Files.createSymbolicLink(elsewhere.resolve("latest"), out);
        replace(link, 1, OutputFolderTest::writeOnePart);
        assertOnly("part-new.parquet");
        assertThat(link).isSymbolicLink();
        Files.delete(link);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out)))
                .isEqualTo("rwx------");

        Path dangling = Files.createSymbolicLink(elsewhere.resolve("next"), Path.of("new"));
        replace(dangling, 1, OutputFolderTest::writeOnePart);
        assertThat(dangling).isSymbolicLink();
        assertThat(LocalRows.names(elsewhere.resolve("new"))).containsExactly("part-new.parquet");
    }

    /** Stands in for a store that is not this machine's disk. */
    public static final class OtherStore extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("other:///");
        }

        @Override
        public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
            FileStatus status = super.getFileStatus(path);
            return new FileStatus(status.getLen(), status.isDirectory(), 1, 1, 0, status.getPath());
        }
    }

    @Test
    void aSecondJobIsRefusedOnAnyStore() throws IOException {
        Configuration hadoop = new Configuration();
        hadoop.set("fs.other.impl", OtherStore.class.getName());
        for (String name : List.of(out.toString(), "other://" + out)) {
            try (OutputFolder first = new OutputFolder(name, hadoop)) {
                assertThatThrownBy(() -> new OutputFolder(name, hadoop))
                        .hasMessageContaining("another sweep is writing");
                first.replace(1, OutputFolderTest::writeOnePart);
            }
            assertOnly("part-new.parquet");
        }
    }
}
