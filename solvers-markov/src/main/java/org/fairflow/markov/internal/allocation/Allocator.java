package org.fairflow.markov.internal.allocation;

/** The rates that a sharing policy gives in each state. An instance serves one thread. */
public interface Allocator {
    /**
     * Computes the rates in one state, without allocating memory.
     *
     * @param flows the number of flows in each group; not changed
     * @param rates receives the total rate of each group, 0 where it has no flow
     */
    void allocate(int[] flows, double[] rates);
}
