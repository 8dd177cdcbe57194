package org.fairflow.core.internal.approx.series;

/** A plan whose error is estimated from the first terms of the expansion in the load, and sees nothing beyond them. */
public interface Truncated {
    /** Returns the most flows in a state that the terms come from. */
    int order();
}
