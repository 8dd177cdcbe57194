package org.fairflow.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** The threads of one solve. The calling thread is one of them, and the others start on first use. */
public final class Workers implements AutoCloseable {
    /** One of a set of independent tasks. */
    @FunctionalInterface
    public interface Task {
        /** Runs task {@code index} on the thread numbered {@code worker}, which can own scratch memory. */
        void run(int index, int worker);
    }

    private final int threads;
    private final ExecutorService pool;

    public Workers(int threads) {
        this.threads = threads;
        this.pool = Executors.newFixedThreadPool(Math.max(1, threads - 1), Workers::daemon);
    }

    /** Returns a thread that does not keep the JVM alive. */
    public static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "fairflow-worker");
        thread.setDaemon(true);
        return thread;
    }

    public int threads() {
        return threads;
    }

    /** Runs the tasks 0 to {@code count - 1}, in no fixed order, and waits for all of them. */
    public void forEach(int count, Task task) {
        AtomicInteger next = new AtomicInteger();
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (int w = 1; w < Math.min(threads, count); w++) {
            int worker = w;
            helpers.add(CompletableFuture.runAsync(() -> drain(next, count, task, worker), pool));
        }
        drain(next, count, task, 0);
        helpers.forEach(Workers::await);
    }

    /** Waits for a result, and throws what its task threw. */
    public static <T> T await(CompletableFuture<T> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error cause) {
                throw cause;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static void drain(AtomicInteger next, int count, Task task, int worker) {
        try {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                task.run(index, worker);
            }
        } finally {
            next.set(count);
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
