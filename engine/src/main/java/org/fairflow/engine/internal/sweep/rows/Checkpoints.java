package org.fairflow.engine.internal.sweep.rows;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.fairflow.core.internal.Workers;
import org.fairflow.engine.internal.text.AtomicFile;

/**
 * Puts a partial file on disk and then records how far it is whole, a few times a second. It does so on a thread of its
 * own, so the sweep does not wait for the disk, and little is left to wait for at its end.
 */
final class Checkpoints implements Closeable {
    private static final long INTERVAL_NANOS = 200_000_000;

    /** A wide summary is slow to save, so the sweep then runs this many times as long before it is saved again. */
    private static final int WORK_PER_SAVE = 20;

    private final AtomicFile held;
    private final FileChannel partial;
    private final Path file;
    private CompletableFuture<?> last = CompletableFuture.completedFuture(this);
    private long due = System.nanoTime();

    Checkpoints(AtomicFile held, FileChannel partial, Path file) {
        this.held = held;
        this.partial = partial;
        this.file = file;
    }

    boolean isDue() {
        return last.isDone() && System.nanoTime() - due >= 0;
    }

    /** Starts to record a state, all of whose bytes have been written. */
    void record(Supplier<ResumeState> now) throws IOException {
        close();
        long start = System.nanoTime();
        ResumeState state = now.get();
        due = start
                + Math.max(INTERVAL_NANOS, state.summary().isEmpty() ? 0 : WORK_PER_SAVE * (System.nanoTime() - start));
        last = CompletableFuture.runAsync(
                () -> write(state), work -> Workers.daemon(work).start());
    }

    private void write(ResumeState state) {
        try {
            partial.force(false);
            held.replace(file, state::write);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for the last state to be on disk. */
    @Override
    public void close() throws IOException {
        CompletableFuture<?> running = last;
        last = CompletableFuture.completedFuture(this);
        try {
            Workers.await(running);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }
}
