package org.fairflow.simulator.internal.crossprotect;

/** What a routing policy can see of a tunnel. */
public interface TunnelState {
    double capacity();

    /** Returns whether admission control lets in a flow whose kind it does not know. */
    boolean hasRoom();

    /** Returns the rate of an elastic flow, or of the first to come if there is none. */
    double fairRate();

    /** Returns the rate that one more elastic flow would get. */
    double nextFairRate();

    int elasticFlows();

    /** Returns how many more elastic flows it would admit, at least 1 if it has room. */
    double freePlaces();
}
