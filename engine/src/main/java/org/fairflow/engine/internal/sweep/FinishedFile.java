package org.fairflow.engine.internal.sweep;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Tells whether a file that has no resume state is this very sweep, finished, by solving it again and comparing. */
final class FinishedFile implements WritableByteChannel {
    private static final class Differs extends IOException {}

    private final InputStream expected;

    private FinishedFile(InputStream expected) {
        this.expected = expected;
    }

    /** Returns the sweep's tally if the file holds exactly its bytes. It stops at the first difference. */
    static Optional<StatusCounts> confirm(SweepPlan plan, RowFormat format, Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            StatusCounts tally = SweepStream.write(plan, format, new FinishedFile(in), done -> {});
            return in.read() < 0 ? Optional.of(tally) : Optional.empty();
        } catch (Differs e) {
            return Optional.empty();
        }
    }

    @Override
    public int write(ByteBuffer bytes) throws IOException {
        int count = bytes.remaining();
        if (!bytes.equals(ByteBuffer.wrap(expected.readNBytes(count)))) {
            throw new Differs();
        }
        bytes.position(bytes.limit());
        return count;
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void close() {}
}
