package org.fairflow.engine.internal.sweep;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.fairflow.core.internal.Workers;
import org.fairflow.engine.internal.text.Bytes;
import org.jspecify.annotations.Nullable;

/** Solves and formats a bounded number of blocks ahead on worker threads, and hands them over in order. */
final class Pipeline implements AutoCloseable {
    /** What one thread needs at most: its blocks with their text, and its solvers. */
    private static final long BYTES_PER_THREAD = 40L << 20;

    /** A block and its text. */
    static final class Slot {
        private final Block block;
        private final Bytes bytes = new Bytes();
        private final @Nullable CellWriter writer;

        private Slot(SweepPlan plan, @Nullable RowFormat format) {
            block = new Block(
                    plan.blockSize(),
                    plan.grid().parameters().size(),
                    plan.layout().figures().size());
            writer = format == null ? null : format.writer(plan.layout().columns(), bytes);
        }

        Block block() {
            return block;
        }

        ByteBuffer text() {
            return bytes.content();
        }
    }

    private final SweepPlan plan;
    private final @Nullable RowFormat format;
    private final Grid.Cursor cursor;
    private final long end;
    private final int threads;
    private final ExecutorService pool;
    private final Queue<BlockSolver> idle = new ConcurrentLinkedQueue<>();
    private final Deque<CompletableFuture<Slot>> ahead = new ArrayDeque<>();
    private long nextPoint;
    private @Nullable Slot handedOver;

    /** Starts on the points from {@code from} up to {@code to}, formatting them unless the format is null. */
    Pipeline(SweepPlan plan, @Nullable RowFormat format, long from, long to) {
        this.plan = plan;
        this.format = format;
        cursor = plan.grid().new Cursor();
        nextPoint = from;
        end = to;
        threads =
                (int) Math.max(1, Math.min(plan.threads(), Runtime.getRuntime().maxMemory() / BYTES_PER_THREAD));
        pool = Executors.newFixedThreadPool(threads, Workers::daemon);
    }

    /** Returns the next block, which is valid until the next call, or null after the last. */
    @Nullable
    Slot next() {
        while (nextPoint < end && ahead.size() < (threads == 1 ? 1 : 2 * threads)) {
            Slot slot = handedOver == null ? new Slot(plan, format) : handedOver;
            handedOver = null;
            int count = (int) Math.min(plan.blockSize() - nextPoint % plan.blockSize(), end - nextPoint);
            cursor.fill(slot.block, nextPoint, count);
            nextPoint += count;
            ahead.add(
                    threads == 1
                            ? CompletableFuture.completedFuture(solve(slot))
                            : CompletableFuture.supplyAsync(() -> solve(slot), pool));
        }
        handedOver = ahead.isEmpty() ? null : Workers.await(ahead.remove());
        return handedOver;
    }

    private Slot solve(Slot slot) {
        BlockSolver solver = idle.poll();
        solver = solver == null ? new BlockSolver(plan) : solver;
        solver.solve(slot.block);
        idle.add(solver);
        if (slot.writer != null) {
            slot.bytes.clear();
            plan.layout().write(slot.block, slot.writer);
        }
        return slot;
    }

    @Override
    public void close() {
        pool.shutdownNow();
        cursor.close();
    }
}
