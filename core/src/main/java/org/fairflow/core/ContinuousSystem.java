package org.fairflow.core;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A system in which every flow has its own position, such as a user's place in a radio cell, so that the classes form a
 * continuum. Implementations must always give the same answer to the same call, and be safe to call from several
 * threads. They must not change or keep the arrays they are given.
 */
public interface ContinuousSystem {
    /** Returns the number of coordinates of a position, from 1 to 16. */
    int dimension();

    /**
     * Says where the load lies, by turning a point drawn uniformly from the unit cube into a position drawn in
     * proportion to the load. On a line this is the inverse of the load's distribution function.
     *
     * @param uniform {@link #dimension()} numbers, each above 0 and below 1
     */
    double[] position(double[] uniform);

    /**
     * Returns the ways to serve some flows, between which the system shares its time. Each is an array with the rate of
     * every flow, in their order. Every flow needs a positive rate in at least one. Listing needless ones does no harm.
     *
     * @param flows the position of each flow in progress: at least one, and some may be equal
     */
    List<double[]> rateVectors(List<double[]> flows);

    /**
     * Returns the total load at which the system becomes unstable, if it is known. By default it is estimated from the
     * rate vectors of up to 128 flows.
     */
    default OptionalDouble capacity() {
        return OptionalDouble.empty();
    }
}
