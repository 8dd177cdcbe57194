package org.fairflow.engine.internal.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.LongConsumer;
import java.util.zip.CRC32C;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.text.AtomicFile;
import org.fairflow.engine.internal.text.OutputPath;
import org.fairflow.engine.internal.text.TextFile;

/**
 * Writes a sweep so that no interruption loses it. Rows go to {@code FILE.partial}, and about once a second {@code
 * FILE.resume} records how many of its bytes are on disk. The file itself appears, by a rename, only when it is whole.
 */
public final class SweepFile {
    private static final long CHECKPOINT_NANOS = 1_000_000_000;

    private final SweepPlan plan;
    private final RowFormat format;
    private final Path file;
    private final Path partial;
    private final Path state;
    private final String fingerprint;

    public SweepFile(SweepPlan plan, RowFormat format, Path file) {
        this.plan = plan;
        this.format = format;
        this.file = AtomicFile.target(file);
        partial = AtomicFile.beside(this.file, ".partial");
        state = AtomicFile.beside(this.file, ".resume");
        fingerprint = plan.fingerprint(format);
    }

    /** Returns whether an earlier run left work that could be resumed. */
    public boolean isUnfinished() {
        return Files.exists(state) && Files.exists(partial);
    }

    /**
     * Runs the sweep, or the rest of it, telling {@code progress} the number of points done.
     *
     * @throws UncheckedIOException if writing fails, with a message for the user
     */
    public StatusCounts write(boolean resume, LongConsumer progress) {
        try {
            if (OutputPath.isStream(file)) {
                return stream(resume, progress);
            }
            try (AtomicFile held = new AtomicFile(file)) {
                return write(held, resume, progress);
            }
        } catch (IOException e) {
            String fix = isUnfinished() ? "; make room, then run the same command with --resume" : "; write elsewhere";
            throw new UncheckedIOException(file + ": cannot write: " + TextFile.reason(e) + fix, e);
        }
    }

    private StatusCounts write(AtomicFile held, boolean resume, LongConsumer progress) throws IOException {
        // With no work to take up, a file that is there is either this sweep's, finished, or not ours to replace.
        boolean confirmOnly = resume && Files.exists(file) && !isUnfinished();
        if (confirmOnly && !format.spools()) {
            StatusCounts tally = FinishedFile.confirm(plan, format, file).orElseThrow(this::anotherSweep);
            Files.deleteIfExists(state);
            return tally;
        }
        StatusCounts tally = fill(held, resume && isUnfinished(), progress);
        finish(held, confirmOnly);
        return tally;
    }

    private StatusCounts stream(boolean resume, LongConsumer progress) throws IOException {
        if (resume || format.spools()) {
            throw new InvalidInputException(file + ": this is a pipe or a device; name a file for --resume or Parquet");
        }
        try (var out = Channels.newChannel(OutputPath.openStream(file))) {
            return SweepStream.write(plan, format, out, progress);
        }
    }

    private StatusCounts fill(AtomicFile held, boolean resume, LongConsumer progress) throws IOException {
        if (!resume) {
            Files.deleteIfExists(state);
            held.create(partial);
        }
        try (FileChannel out = FileChannel.open(partial, StandardOpenOption.READ, StandardOpenOption.WRITE)) {

            CRC32C checksum = new CRC32C();
            StatusCounts tally = resume ? takeUp(out, checksum) : begin(held, out, checksum);
            long due = System.nanoTime() + CHECKPOINT_NANOS;
            progress.accept(tally.points());
            try (Pipeline blocks = new Pipeline(plan, format, tally.points(), plan.size())) {
                for (Pipeline.Slot slot = blocks.next(); slot != null; slot = blocks.next()) {
                    append(slot.text(), out, checksum);
                    tally = tally.plus(slot.block().tally());
                    progress.accept(tally.points());
                    if (System.nanoTime() - due >= 0 || (format.spools() && tally.points() == plan.size())) {
                        checkpoint(held, out, checksum, tally);
                        due = System.nanoTime() + CHECKPOINT_NANOS;
                    }
                }
            }
            return tally;
        }
    }

    private StatusCounts begin(AtomicFile held, FileChannel out, CRC32C checksum) throws IOException {
        append(SweepStream.header(plan, format), out, checksum);
        checkpoint(held, out, checksum, StatusCounts.NONE);
        return StatusCounts.NONE;
    }

    private StatusCounts takeUp(FileChannel out, CRC32C checksum) throws IOException {
        ResumeState saved = ResumeState.read(state);
        if (!saved.fingerprint().equals(fingerprint)) {
            throw anotherSweep();
        }
        ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);
        while (out.position() < saved.bytes()) {
            buffer.clear().limit((int) Math.min(buffer.capacity(), saved.bytes() - out.position()));
            if (out.read(buffer) < 0) {
                break;
            }
            checksum.update(buffer.flip());
        }
        if (out.position() != saved.bytes() || checksum.getValue() != saved.checksum()) {
            throw new InvalidInputException(
                    partial + ": the file has changed since the sweep stopped; run without --resume to start over");
        }
        out.truncate(saved.bytes());
        return saved.tally();
    }

    private static void append(ByteBuffer bytes, FileChannel out, CRC32C checksum) throws IOException {
        checksum.update(bytes.duplicate());
        SweepStream.writeAll(bytes, out);
    }

    private void checkpoint(AtomicFile held, FileChannel out, CRC32C checksum, StatusCounts tally) throws IOException {
        out.force(false);
        held.replace(state, new ResumeState(fingerprint, out.position(), checksum.getValue(), tally)::write);
    }

    private void finish(AtomicFile held, boolean confirmOnly) throws IOException {
        if (format.spools()) {
            held.replace(draft -> {
                format.convert(plan.layout().columns(), partial, draft);
                if (confirmOnly && Files.mismatch(draft, file) >= 0) {
                    Files.delete(state);
                    Files.delete(partial);
                    throw anotherSweep();
                }
            });
            Files.delete(partial);
        } else {
            held.rename(partial, file);
        }
        Files.delete(state);
    }

    private InvalidInputException anotherSweep() {
        return new InvalidInputException(file + ": cannot resume, since it was written for another scenario or other"
                + " flags; repeat the original command, write elsewhere, or drop --resume to start over");
    }
}
