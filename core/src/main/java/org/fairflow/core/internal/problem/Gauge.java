package org.fairflow.core.internal.problem;

/** Measures rate vectors against a capacity set. It may keep a cache, so it belongs to one thread. */
@FunctionalInterface
public interface Gauge {
    /** Returns the least α such that {@code rates}/α lies in the set. */
    double of(double[] rates);
}
