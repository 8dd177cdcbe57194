package org.fairflow.core.internal.solver;

/** What a solver says of a problem: a {@link Plan} to solve it, or why it will not. */
public sealed interface Verdict permits Plan, Verdict.Declined {
    /** Returns whether a larger heap would change this verdict. */
    default boolean shortOfMemory() {
        return false;
    }

    /**
     * A refusal.
     *
     * @param reason a clause that completes "method X does not apply: ", such as "the network has 3 links"
     */
    record Declined(String reason, boolean shortOfMemory) implements Verdict {
        public Declined(String reason) {
            this(reason, false);
        }
    }
}
