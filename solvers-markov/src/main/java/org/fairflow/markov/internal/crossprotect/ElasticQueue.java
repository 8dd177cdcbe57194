package org.fairflow.markov.internal.crossprotect;

/**
 * A tunnel as elastic flows see it while the number of streaming flows stands still.
 *
 * @param speed the capacity that streaming flows leave, over the whole elastic load: φ / λ in (11)
 * @param places the most elastic flows it admits, by (4)
 */
public record ElasticQueue(double speed, long places) {
    /** Returns the weights speed^y / y! of having y places free. */
    LogConcave freePlaces() {
        return LogConcave.poisson(speed, Math.toIntExact(places));
    }
}
