package org.fairflow.core;

/** How the flows in progress share capacity. */
public enum Sharing {
    /** Balanced fairness, whose results depend on the traffic through the loads alone. */
    BALANCED,
    /** A flow holds its rate limit or is blocked. Overload is valid. */
    LOSS,
    /** Weighted max-min fairness. */
    MAX_MIN,
    /** Weighted proportional fairness: alpha-fair with alpha 1. */
    PROPORTIONAL,
    /** Weighted alpha-fair sharing with the network's {@link Network#alpha() alpha}. */
    ALPHA_FAIR
}
