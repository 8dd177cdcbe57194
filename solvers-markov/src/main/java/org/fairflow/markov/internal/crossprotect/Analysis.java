package org.fairflow.markov.internal.crossprotect;

import java.util.Optional;

/** One way of averaging over the states of the streaming flows. */
interface Analysis {
    /** The Poisson tail past which probabilities are of no use in doubles. */
    double FULL_TAIL = 1e-300;

    /** Returns roughly how long {@link #solve()} takes. */
    double seconds();

    Averages solve();

    /** Returns what a reader of the result should know of this way. */
    default Optional<String> note() {
        return Optional.empty();
    }
}
