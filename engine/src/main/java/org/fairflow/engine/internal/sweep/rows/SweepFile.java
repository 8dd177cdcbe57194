package org.fairflow.engine.internal.sweep.rows;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Options;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.engine.internal.sweep.Block;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.SweepPlan;
import org.fairflow.engine.internal.sweep.WorkingMemory;
import org.fairflow.engine.internal.text.AtomicFile;
import org.fairflow.engine.internal.text.OutputPath;
import org.fairflow.engine.internal.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * Writes a sweep so that no interruption loses it. Rows go to {@code FILE.partial}, and a few times a second {@code
 * FILE.resume} records how many of its bytes are on disk. The file itself appears, by a rename, only when it is whole.
 */
public final class SweepFile {

    private final SweepPlan asked;
    private final RowFormat format;
    private final Path file;
    private final Path partial;
    private final Path state;
    private final String fingerprint;

    public SweepFile(SweepPlan plan, RowFormat format, Path file) {
        this.asked = plan;
        this.format = format;
        this.file = AtomicFile.target(file);
        partial = AtomicFile.beside(this.file, ".partial");
        state = AtomicFile.beside(this.file, ".resume");
        fingerprint = ResumeState.fingerprint(plan, format);
    }

    /** Returns whether an earlier run left work that could be resumed. */
    public boolean isUnfinished() {
        return Files.exists(state) && Files.exists(partial);
    }

    /**
     * Runs the sweep, or the rest of it, and shows {@code listener} each block that it solves.
     *
     * @param notices is told if unfinished work is dropped
     * @throws UncheckedIOException if writing fails, with a message for the user
     */
    public StatusCounts write(boolean resume, Consumer<Block> listener, Consumer<String> notices) {
        try {
            if (OutputPath.isStream(file)) {
                return stream(resume, listener);
            }
            try (AtomicFile held = new AtomicFile(file)) {
                if (!resume && isUnfinished()) {
                    notices.accept("starting " + file + " over; Sweep.resume() would have finished the earlier run");
                }
                return write(held, resume, listener);
            }
        } catch (IOException e) {
            String fix = isUnfinished() ? "; make room, then finish it with Sweep.resume()" : "; write elsewhere";
            throw new UncheckedIOException(file + ": cannot write: " + TextFile.reason(e) + fix, e);
        }
    }

    private StatusCounts stream(boolean resume, Consumer<Block> listener) throws IOException {
        if (resume || format.spools()) {
            throw new InvalidInputException(
                    file + ": this is a pipe or a device; name a file for Sweep.resume() or Parquet");
        }
        try (OutputStream out = OutputPath.openStream(file)) {
            return SweepStream.write(asked, format, out, listener);
        }
    }

    private StatusCounts write(AtomicFile held, boolean resume, Consumer<Block> listener) throws IOException {
        // With no work to take up, a file that is there is either this sweep's, finished, or not ours to replace.
        boolean confirmOnly = resume && Files.exists(file) && !isUnfinished();
        if (confirmOnly && !format.spools()) {
            StatusCounts counts =
                    SweepStream.confirm(asked, format, file, listener).orElseThrow(this::anotherSweep);
            Files.deleteIfExists(state);
            return counts;
        }
        StatusCounts counts = fill(held, resume && isUnfinished() ? ResumeState.read(state) : null, listener);
        if (format.spools()) {
            held.replace(draft -> convert(draft, confirmOnly));
            Files.delete(partial);
        } else {
            held.rename(partial, file);
        }
        Files.delete(state);
        return counts;
    }

    private StatusCounts fill(AtomicFile held, @Nullable ResumeState saved, Consumer<Block> listener)
            throws IOException {
        SweepPlan plan = saved == null ? asked : continuing(saved);
        if (saved == null) {
            Files.deleteIfExists(state);
            held.create(partial);
        }
        try (FileChannel out = FileChannel.open(partial, StandardOpenOption.READ, StandardOpenOption.WRITE);
                Checkpoints checkpoints = new Checkpoints(held, out, state);
                RowBytes rows = new RowBytes(plan, format, saved, listener)) {
            CRC32C checksum = new CRC32C();
            if (saved != null) {
                takeUp(saved, out, checksum);
            }
            Options options = plan.spec().chosenOptions();

            for (ByteBuffer bytes = saved == null ? RowBytes.header(plan, format) : rows.next();
                    bytes != null;
                    bytes = rows.next()) {
                checksum.update(bytes.duplicate());
                while (bytes.hasRemaining()) {
                    out.write(bytes);
                }
                if (checkpoints.isDue() || (format.spools() && rows.counts().points() == plan.size())) {
                    long length = out.position();
                    checkpoints.record(() -> new ResumeState(
                            fingerprint,
                            Optional.of(options.toleranceGiven()),
                            MemoryBudget.of(options).bytes(),
                            length,
                            checksum.getValue(),
                            rows.counts(),
                            rows.summary()));
                }
            }
            return rows.counts();
        }
    }

    /** Returns the plan that gives the rest of an earlier run. Where the heap shaped its rows, that is for its heap. */
    private SweepPlan continuing(ResumeState saved) {
        Options options = asked.spec().chosenOptions();
        if (!saved.fingerprint().equals(fingerprint)
                || saved.toleranceGiven().orElse(options.toleranceGiven()) != options.toleranceGiven()) {
            throw anotherSweep();
        }
        boolean fits = saved.memory() > 0 && WorkingMemory.holdsPlansFor(saved.memory());
        if (saved.counts().shortOfMemory() > 0 && !fits) {
            throw new LimitException(file + ": cannot resume, since the heap decided the method of some rows, and was "
                    + new MemoryBudget(saved.memory()).megabytes()
                    + " MiB; raise it to that with -Xmx, or start over, without Sweep.resume()");
        }
        // A point can also have failed for want of memory.
        boolean shaped = saved.counts().shortOfMemory() + saved.counts().failed() > 0;
        return shaped && fits
                ? new SweepPlan(asked.spec().options(options.withMemory(saved.memory())), asked.grid(), 1)
                : asked;
    }

    private void takeUp(ResumeState saved, FileChannel out, CRC32C checksum) throws IOException {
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
                    partial + ": the file has changed since the sweep stopped; start over, without Sweep.resume()");
        }
        out.truncate(saved.bytes());
    }

    private void convert(Path draft, boolean confirmOnly) throws IOException {
        format.convert(asked.layout().columns(), partial, draft);
        if (confirmOnly && Files.mismatch(draft, file) >= 0) {
            Files.delete(state);
            Files.delete(partial);
            throw anotherSweep();
        }
    }

    private InvalidInputException anotherSweep() {
        return new InvalidInputException(file + ": cannot resume, since it was written for another scenario or other"
                + " options; repeat the original sweep, write elsewhere, or start over, without Sweep.resume()");
    }
}
