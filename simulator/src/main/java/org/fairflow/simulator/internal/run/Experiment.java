package org.fairflow.simulator.internal.run;

import org.apache.commons.rng.UniformRandomProvider;

/** What a {@link Simulation} runs: a random process, and some long-run ratios to estimate from it. */
public interface Experiment {
    /** One independent history of the process. */
    @FunctionalInterface
    interface Replication {
        /**
         * Goes on for about {@code events} events and adds what it sees to the tally.
         *
         * @param worker the number of the calling thread, which can own scratch memory that does not affect results
         */
        void advance(long events, RatioSums tally, int worker);
    }

    /** Returns the number of ratios. */
    int ratios();

    /** Returns about how many events one replication takes to forget how it started. */
    long warmUp();

    /** Returns roughly what an event costs, by which the budget becomes a number of events. */
    double secondsPerEvent();

    /** Returns the counted time so far of any work that {@link #secondsPerEvent()} leaves out. */
    default double extraSeconds() {
        return 0;
    }

    /** Returns the narrowest interval, relative to its value, that a run of so many events can vouch for. */
    default double leastRelativeHalfWidth(long events) {
        return 0;
    }

    /**
     * Returns, for a ratio that counts trials, how many of them in a row are as good as one, and 0 for any other ratio. Its
     * interval is then at least that of the rule of three.
     */
    default double burst(int ratio) {
        return 0;
    }

    /** Returns the factor by which Student's intervals are widened. */
    default double caution() {
        return 1;
    }

    /** Starts a replication that takes all its random numbers from the given stream. */
    Replication start(UniformRandomProvider random);

    /** Returns whether the run must go on until this ratio has the precision asked for. */
    default boolean needsPrecision(int ratio) {
        return true;
    }

    /** Returns whether replications may run at once. If not they take turns in a fixed order, and can share state. */
    default boolean parallel() {
        return true;
    }

    /** Looks at the estimates after each round, and throws if the run should be given up. */
    default void review(Estimates soFar) {}
}
