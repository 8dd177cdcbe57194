package org.fairflow.core.internal.solver;

import org.fairflow.core.Options;

/** A solver's analysis of one problem, ready to run. It is immutable, so threads can share it. */
public non-sealed interface Plan extends Verdict {
    /** Returns the relative error to expect, by which {@code auto} ranks plans: 0 if exact, the tolerance if it converges. */
    double expectedError();

    /**
     * Returns roughly how long {@link #solve()} takes on one thread, from counted work and not from a clock. The engine
     * does not run a plan that exceeds the budget; a method that can trade accuracy for time plans within it.
     */
    double seconds();

    /** Returns the most working memory that {@link #solve()} or one batch solver holds, or 0 if that is negligible. */
    default double bytes() {
        return 0;
    }

    /** Returns whether {@code auto} may choose this plan. One that another method always betters says no. */
    default boolean automatic() {
        return true;
    }

    /** Solves the problem as one point. */
    Solution solve();

    /** Returns what work the method can share between many points with this structure. */
    default Batching batching() {
        return Batching.NONE;
    }

    /** Returns the time budget of the options in seconds. */
    static double budget(Options options) {
        return options.budget().toMillis() / 1000.0;
    }
}
