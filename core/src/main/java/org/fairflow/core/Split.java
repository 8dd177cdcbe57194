package org.fairflow.core;

/** How a class with several routes uses them. */
public enum Split {
    /** Each flow uses all the routes at once. */
    PACKET,
    /** Each flow takes one route at random, by the class's shares or else in proportion to capacity. */
    STATIC,
    /** Each flow takes the route with the fewest flows when it arrives. */
    SHORTEST_QUEUE
}
