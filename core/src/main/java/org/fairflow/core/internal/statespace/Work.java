package org.fairflow.core.internal.statespace;

import org.fairflow.core.Options;
import org.fairflow.core.internal.CoreTimings;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.statespace.kernel.StateOrder;

/** The time and memory that the levels of a load line take, counted for one thread on the scalar kernel. */
final class Work {
    private static final int DEEPEST = 1 << 24;

    /** Two levels may take a third of the heap, since a generational collector keeps large arrays in a part of it. */
    private static final double HEAP_SHARE = 1 / 3.0;

    /** This keeps the index of a state within an int. */
    static final double MOST_BYTES = 0x1p33;

    /** A week in seconds, which nobody waits for. */
    static final double FOR_EVER = 6e5;

    private final LoadLine line;
    private final double nanosPerState;

    Work(LoadLine line) {
        this.line = line;
        double nanos = line.component.nanosPerState();
        for (int i : line.loaded) {
            nanos += CoreTimings.NANOS_PER_CLASS + (line.loneDelay(i) > 1 ? CoreTimings.NANOS_PER_LIMIT : 0);
        }
        nanosPerState = nanos * (1 + line.probes.length);
    }

    /** Returns the bytes that one solve may hold. */
    static double memory(Options options) {
        return Math.min(MOST_BYTES, MemoryBudget.of(options).share(HEAP_SHARE));
    }

    /** Returns the size of the heap that lets a solve hold the given bytes. */
    static double heapFor(double bytes) {
        return bytes / HEAP_SHARE;
    }

    double nanosPerState() {
        return nanosPerState;
    }

    /** Returns the number of states in the levels up to {@code depth}. */
    double states(double depth) {
        return StateOrder.count(line.loaded.length + 1, depth);
    }

    double seconds(double depth) {
        return 1e-9 * (states(depth) * nanosPerState + depth * CoreTimings.NANOS_PER_LEVEL);
    }

    double bytes(double depth) {
        double levels = 2.0 * (1 + line.probes.length) * StateOrder.count(line.loaded.length, depth);
        return Double.BYTES * (levels + 3 * depth * (line.classCount() + 1));
    }

    /** Returns the deepest checkpoint that can be reached with the given time and memory. */
    int reach(double seconds, double bytes) {
        int depth = 0;
        for (int step = DEEPEST / 2; step > 0; step /= 2) {
            if (bytes(depth + step) <= bytes && seconds(depth + step) <= seconds) {
                depth += step;
            }
        }
        return Convergence.checkpointUpTo(depth);
    }
}
