package org.fairflow.tree.internal;

import org.fairflow.core.internal.Workers;
import org.fairflow.tree.internal.convolution.ConvolutionKernel;
import org.jspecify.annotations.Nullable;

/** The threads of a solve, each with its scratch memory. A crew of one starts no thread. */
final class WorkerPool implements AutoCloseable {
    private final Workspace[] spaces;
    private final @Nullable Workers workers;

    WorkerPool(ConvolutionKernel kernel, int threads) {
        spaces = new Workspace[threads];
        for (int worker = 0; worker < threads; worker++) {
            spaces[worker] = new Workspace(kernel);
        }
        workers = threads > 1 ? new Workers(threads) : null;
    }

    private WorkerPool(Workspace space) {
        spaces = new Workspace[] {space};
        workers = null;
    }

    int threads() {
        return spaces.length;
    }

    Workspace space(int worker) {
        return spaces[worker];
    }

    /** Returns one worker as a crew, for a task that is not divided further. */
    WorkerPool member(int worker) {
        return new WorkerPool(spaces[worker]);
    }

    void forEach(int count, Workers.Task task) {
        if (workers != null) {
            workers.forEach(count, task);
            return;
        }
        for (int index = 0; index < count; index++) {
            task.run(index, 0);
        }
    }

    @Override
    public void close() {
        if (workers != null) {
            workers.close();
        }
    }
}
