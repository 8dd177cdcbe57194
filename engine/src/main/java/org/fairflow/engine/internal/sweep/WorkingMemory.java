package org.fairflow.engine.internal.sweep;

import java.util.concurrent.Semaphore;
import org.fairflow.core.internal.MemoryBudget;

/**
 * Shares the heap between the threads of a sweep. Each has an equal share, and one that needs more waits for the shares
 * of others. So a short heap lowers the number of threads at work, and never changes a method.
 */
public final class WorkingMemory {
    /** What a thread needs at most beside its solvers: its blocks, with their text. */
    private static final long BYTES_PER_THREAD = 40L << 20;

    private static final double SOLVERS_SHARE = 0.6;

    /** Every collector leaves at least this share of {@code -Xmx} to the program. */
    public static final double USABLE_SHARE = 0.85;

    private final int threads;
    private final double share;
    private final Semaphore free;

    WorkingMemory(int wantedThreads) {
        MemoryBudget heap = MemoryBudget.heap();
        threads = heap.threads(wantedThreads, BYTES_PER_THREAD);
        share = heap.share(SOLVERS_SHARE) / threads;
        free = new Semaphore(threads, true);
    }

    /** Returns whether this process can run what methods planned for a heap of the given size. */
    public static boolean holdsPlansFor(long heap) {
        return (double) MemoryBudget.heap().bytes() >= USABLE_SHARE * (double) heap;
    }

    int threads() {
        return threads;
    }

    /** Returns the bytes that a thread may keep between blocks. */
    double share() {
        return share;
    }

    /** What one thread holds. */
    final class Claim {
        private int shares;

        /** Waits until the thread may hold so many bytes. It holds no share while it waits, so none waits for ever. */
        void resize(double bytes) {
            int needed = (int) Math.max(1, Math.min(threads, Math.ceil(bytes / share)));
            if (needed > shares) {
                release();
                free.acquireUninterruptibly(needed);
            } else {
                free.release(shares - needed);
            }
            shares = needed;
        }

        void release() {
            free.release(shares);
            shares = 0;
        }
    }
}
