package org.fairflow.spark.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.fairflow.engine.internal.text.TextFile;

/**
 * A file of the driver's, broadcast in pieces that Spark can spill to disk. Unlike {@code SparkContext.addFile}, this
 * fixes the content at once, lets two files have one name, and is dropped with the rows that use it.
 */
record SharedFile(List<Broadcast<byte[]>> pieces) implements Serializable {
    private static final int PIECE_BYTES = 4 << 20;

    /** Returns a copy of what a pipe holds, and any other path as it is. */
    static Path rereadable(Path file) {
        if (Files.isRegularFile(file) || Files.isDirectory(file)) {
            return file;
        }
        try (InputStream in = Files.newInputStream(file)) {
            Path copy = temporary();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return copy;
        } catch (IOException e) {
            throw TextFile.unreadable(file.toString(), e);
        }
    }

    static SharedFile broadcast(JavaSparkContext context, Path file) {
        List<Broadcast<byte[]>> pieces = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            for (byte[] piece = in.readNBytes(PIECE_BYTES); piece.length > 0; piece = in.readNBytes(PIECE_BYTES)) {
                pieces.add(context.broadcast(piece));
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file.toString(), e);
        }
        return new SharedFile(pieces);
    }

    /** Writes the content to a file on this machine, which lasts until the JVM exits. */
    Path copyHere() {
        try {
            Path copy = temporary();
            for (Broadcast<byte[]> piece : pieces) {
                Files.write(copy, piece.value(), StandardOpenOption.APPEND);
            }
            return copy;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "an executor cannot copy the points: " + TextFile.reason(e) + "; make room in its java.io.tmpdir",
                    e);
        }
    }

    private static Path temporary() throws IOException {
        Path file = Files.createTempFile("fairflow-points", ".csv");
        file.toFile().deleteOnExit();
        return file;
    }
}
