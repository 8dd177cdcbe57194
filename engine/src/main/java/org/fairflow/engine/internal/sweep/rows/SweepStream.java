package org.fairflow.engine.internal.sweep.rows;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairflow.engine.internal.sweep.Block;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;

/** A whole sweep as a stream of bytes, where nothing can be resumed. */
public final class SweepStream {
    private SweepStream() {}

    /** Writes every row, and shows {@code listener} each block. */
    public static StatusCounts write(SweepPlan plan, RowFormat format, OutputStream out, Consumer<Block> listener)
            throws IOException {
        try (RowBytes rows = new RowBytes(plan, format, null, listener)) {
            for (ByteBuffer bytes = RowBytes.header(plan, format); bytes != null; bytes = rows.next()) {
                out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
            }
            return rows.counts();
        }
    }

    /** Solves the sweep again, and returns its counts if a file holds exactly its bytes. It stops at a difference. */
    static Optional<StatusCounts> confirm(SweepPlan plan, RowFormat format, Path file, Consumer<Block> listener)
            throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file));
                RowBytes rows = new RowBytes(plan, format, null, listener)) {
            for (ByteBuffer bytes = RowBytes.header(plan, format); bytes != null; bytes = rows.next()) {
                if (!bytes.equals(ByteBuffer.wrap(in.readNBytes(bytes.limit())))) {
                    return Optional.empty();
                }
            }
            return in.read() < 0 ? Optional.of(rows.counts()) : Optional.empty();
        }
    }
}
