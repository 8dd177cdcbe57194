package org.fairflow.simulator.internal.network;

import java.util.Optional;
import org.fairflow.markov.internal.allocation.Allocator;

/** A way of sharing capacity, with what it costs to simulate. An instance serves one run. */
interface Policy {
    /** Returns an allocator for one thread. */
    Allocator allocator();

    /** Returns roughly the time of one allocation. */
    double secondsPerState();

    /** Returns the queue that the whole network amounts to, if it does. */
    default Optional<SingleQueueReplication.Shape> singleQueue() {
        return Optional.empty();
    }

    /** Returns the counted time so far of work that could not be foreseen. */
    default double extraSeconds() {
        return 0;
    }

    /** Returns whether several allocators may be at work. */
    default boolean parallel() {
        return true;
    }

    /** Returns whether every state that a run is likely to reach can be allocated. */
    default boolean dependable() {
        return true;
    }

    /** Returns why the run is out of reach, if that is plain before it starts. */
    default Optional<String> obstacle() {
        return Optional.empty();
    }

    /** Returns whether a larger heap would have changed the plan, or the run so far. */
    default boolean shortOfMemory() {
        return false;
    }

    /** Returns the most bytes that the run keeps apart from its flows and caches. */
    default double bytes() {
        return 0;
    }
}
