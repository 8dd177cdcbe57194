package org.fairflow.core;

/**
 * The rate vectors a system can carry, for systems that links cannot describe. The set must be convex, bounded, and
 * hold every vector below one that it holds. Implementations must be safe to call from several threads.
 */
@FunctionalInterface
public interface CapacitySet {
    /**
     * Returns the least factor by which {@code rates} must be divided to fit in the set: 1 on its boundary, and 0 for
     * no traffic.
     *
     * @param rates the total rate of each class, in the network's order; not to be changed or kept
     */
    double gauge(double[] rates);
}
