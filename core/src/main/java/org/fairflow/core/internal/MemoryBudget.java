package org.fairflow.core.internal;

import org.fairflow.core.Options;

/**
 * The memory that methods may count on. It is the only class that reads the size of the heap.
 *
 * <p>What can change a result is planned from {@link #of}, which depends on the options and the heap's limit alone: not
 * on what is free, nor on the processors or threads. A solver whose verdict more memory would change says so, and
 * assessing again under {@link #ample} tells what the heap cost. The number of threads changes no result, and is
 * planned from the real {@link #heap}.
 */
public record MemoryBudget(long bytes) {
    /** More than any method plans for, and far from overflow. */
    private static final long AMPLE = 1L << 50;

    /** Returns the memory that the options give, which by default is the heap. */
    public static MemoryBudget of(Options options) {
        return options.memory().isPresent() ? new MemoryBudget(options.memory().getAsLong()) : heap();
    }

    /** Returns the limit of this process's heap. */
    public static MemoryBudget heap() {
        return new MemoryBudget(Math.min(AMPLE, Runtime.getRuntime().maxMemory()));
    }

    /** Returns options under which memory limits no plan. Such a plan is for comparison, and is not to be run. */
    public static Options ample(Options options) {
        return options.withMemory(AMPLE);
    }

    /** Returns a fraction of the bytes. */
    public double share(double fraction) {
        return fraction * (double) bytes;
    }

    /** Returns how many of the wanted threads fit if each takes so many bytes, and at least 1. */
    public int threads(int wanted, double bytesEach) {
        return (int) Math.max(1, Math.min(wanted, (double) bytes / Math.max(1, bytesEach)));
    }

    /** Returns the size in whole megabytes, for a message. */
    public long megabytes() {
        return bytes >> 20;
    }
}
