package org.fairflow.engine.internal.sweep;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fairflow.core.internal.Workers;
import org.fairflow.engine.internal.sweep.points.Grid;
import org.jspecify.annotations.Nullable;

/**
 * Solves a bounded number of blocks ahead on worker threads, and hands them over in order.
 *
 * @param <R> what each block is also rendered to on its worker, such as text
 */
public final class Pipeline<R extends Consumer<Block>> implements AutoCloseable {
    /** A solved block and its rendering. */
    public record Slot<R>(Block block, R rendering) {}

    private final Supplier<Slot<R>> slots;
    private final Supplier<BlockSolver> solvers;
    private final Grid.Cursor cursor;
    private final int blockSize;
    private final int threads;
    private final ExecutorService pool;
    private final Queue<BlockSolver> idle = new ConcurrentLinkedQueue<>();
    private final Deque<CompletableFuture<Slot<R>>> ahead = new ArrayDeque<>();
    private long nextPoint;
    private long end;
    private @Nullable Slot<R> spare;

    Pipeline(Grid.Cursor cursor, Supplier<Slot<R>> slots, Supplier<BlockSolver> solvers, int blockSize, int threads) {
        this.cursor = cursor;
        this.slots = slots;
        this.solvers = solvers;
        this.blockSize = blockSize;
        this.threads = threads;
        pool = Executors.newFixedThreadPool(threads, Workers::daemon);
    }

    /** Goes on to the points from {@code from} up to {@code to}, which lie after all that it has handed over. */
    public void moveTo(long from, long to) {
        nextPoint = from;
        end = to;
    }

    /** Returns the next block, which is valid until the next call, or null after the last. */
    public @Nullable Slot<R> next() {
        while (nextPoint < end && ahead.size() < (threads == 1 ? 1 : 2 * threads)) {
            Slot<R> slot = spare == null ? slots.get() : spare;
            spare = null;
            int count = (int) Math.min(blockSize - nextPoint % blockSize, end - nextPoint);
            cursor.fill(slot.block(), nextPoint, count);
            nextPoint += count;
            ahead.add(
                    threads == 1
                            ? CompletableFuture.completedFuture(solve(slot))
                            : CompletableFuture.supplyAsync(() -> solve(slot), pool));
        }
        if (ahead.isEmpty()) {
            return null;
        }
        spare = Workers.await(ahead.remove());
        return spare;
    }

    private Slot<R> solve(Slot<R> slot) {
        BlockSolver solver = idle.poll();
        solver = solver == null ? solvers.get() : solver;
        solver.solve(slot.block());
        idle.add(solver);
        slot.rendering().accept(slot.block());
        return slot;
    }

    @Override
    public void close() {
        pool.shutdownNow();
        cursor.close();
    }
}
