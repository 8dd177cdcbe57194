package org.fairflow.simulator.internal.run;

/**
 * The seconds by which a budget becomes a number of events.
 *
 * <p>Each is the processor time of one warm thread over the work that the method counts, on an AMD EPYC under OpenJDK
 * 17. To measure them again, time a run that reaches its budget. Results that stop at a budget
 * depend on them, so they are constants and never read from a clock.
 */
public final class SimulatorTimings {
    /** An arrival or departure where capacity is shared. */
    public static final double ELASTIC_EVENT = 50e-9;

    /** What each group of flows adds to that event. */
    public static final double GROUP_STEP = 3e-9;

    /** One state of a balance function, for each group. */
    public static final double BALANCE_GROUP = 60e-9;

    /** A hop of a route, in one step of an alpha-fair allocation. */
    public static final double ROUTE_ENTRY = 10e-9;

    /** A multiplication and addition in a dense system. */
    public static final double DENSE_OPERATION = 0.3e-9;

    /** An arrival or departure in a loss network. */
    public static final double LOSS_EVENT = 30e-9;

    /** What that event takes for each factor of e in the flows in progress. */
    public static final double HEAP_LEVEL = 5e-9;

    /** What that event takes more when its class is not in the cache. */
    public static final double LOSS_MISSES = 120e-9;

    /** An arrival or departure of a Cross-protect flow. */
    public static final double FLUID_EVENT = 4e-8;

    /** What each tunnel adds to that event. */
    public static final double FLUID_TUNNEL = 6e-9;

    /** An event of a packet. */
    public static final double PACKET_EVENT = 6e-8;

    /** What each tunnel adds to that event. */
    public static final double PACKET_TUNNEL = 2e-9;

    /** Drawing the flows of one class of a loss network afresh. */
    public static final double GIBBS_CLASS = 45e-9;

    /** Checking one hop of a route for room. */
    public static final double SAMPLED_HOP = 2.5e-9;

    /** Adding a flow in a walk that fills a link, and taking it away again. */
    public static final double WALK_STEP = 85e-9;

    private SimulatorTimings() {}
}
