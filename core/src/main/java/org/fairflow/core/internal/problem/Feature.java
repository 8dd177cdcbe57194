package org.fairflow.core.internal.problem;

/** What a problem can hold beyond loads, routes and rate limits. A solver never meets one that it does not list. */
public enum Feature {
    /** Classes that are a number of lines: see {@link TrafficClass#subscribers()}. */
    SUBSCRIBERS("it does not take subscribers"),
    /** A speed test, for which the solver gives each class its probability of passing. */
    SPEED_TEST("it gives no speed tests");

    private final String refusal;

    Feature(String refusal) {
        this.refusal = refusal;
    }

    /** Returns why a solver that lacks this feature does not apply. */
    public String refusal() {
        return refusal;
    }
}
