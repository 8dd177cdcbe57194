package org.fairflow.simulator.internal.network;

import java.util.Optional;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.simulator.internal.run.Estimates;
import org.fairflow.simulator.internal.run.Experiment;

/** The simulation of a network. An instance serves one run, and is cheap until a replication starts. */
interface NetworkExperiment extends Experiment {
    /** Writes each class's estimate and its error. */
    void report(Estimates estimates, Solution solution);

    /** Returns whether the run will end with an answer, as far as one can tell before it. */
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
