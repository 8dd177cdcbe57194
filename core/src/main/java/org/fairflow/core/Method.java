package org.fairflow.core;

/** The ways of solving a model. Later releases may add more. */
public enum Method {
    /** The most accurate method that fits the time budget. */
    AUTO,
    /** One link, exactly, by the Kaufman-Roberts recursion. */
    MULTIRATE,
    /** One link, exactly, by inverting the generating function, at a cost independent of the capacity. */
    CONTOUR,
    /** A tree, exactly, by convolution. */
    TREE,
    /** A small tree, exactly, by the recursion over sets of saturated links. */
    SATURATION_SETS,
    /** Any capacity set with few classes, by the defining recursion. */
    STATE_SPACE,
    /** Many classes, by expansion in the load. */
    SERIES,
    /** Many classes with small rate limits, by adding the delays of the links. */
    PER_LINK,
    /** A rational function fitted to the light-traffic and heavy-traffic slopes. */
    INTERPOLATION,
    /** Lower and upper bounds. */
    BOUNDS,
    /** Continuous classes, by sampling the terms of the expansion in the load. */
    MONTE_CARLO,
    /** The balance equations of the Markov chain. */
    MARKOV,
    /** The linear system of discriminatory processor sharing. */
    DPS,
    /** Classes on separate time scales. */
    QUASI_STATIONARY,
    /** Flow-level simulation. */
    SIMULATION,
    /** Packet-level simulation of Cross-protect routers. */
    PACKET,
    /** A mesh, by solving a tree for each link. It is exact on trees and lines. */
    LINK_TREES,
    /** Classes that each use a set of servers at once, exactly, by a recursion over the servers. */
    POOLS,
    /** A solver of the user's own, which {@link Options#withVariant} names. */
    VARIANT
}
