package org.fairflow.markov.internal.allocation;

/** The rates that a sharing policy gives in each state. An instance serves one thread. */
public interface Allocator {
    /**
     * Returns the weighted alpha-fair allocation of a network of links: the rates x per flow that maximize
     * Σ n κ x^(1−α)/(1−α) within the capacities and rate limits. Under max-min sharing x/κ is max-min fair. The rates
     * depend on the state alone, never on earlier calls.
     */
    static Allocator of(FlowGroups groups) {
        return FairAllocators.of(groups);
    }

    /**
     * Computes the rates in one state, without allocating memory.
     *
     * @param flows the number of flows in each group; not changed
     * @param rates receives the total rate of each group, 0 where it has no flow
     */
    void allocate(int[] flows, double[] rates);
}
