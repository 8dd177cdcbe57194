package org.fairflow.markov.internal.timing;

/**
 * The seconds from which the methods of this module foresee their work.
 *
 * <p>Each is the processor time of one warm thread over the work that the method counts, on an AMD EPYC under OpenJDK
 * 17. To measure them again, compare a plan's seconds with the time of its solve. Results that stop at a budget
 * depend on them, so they are constants and never read from a clock.
 */
public final class MarkovTimings {
    /** The rates of one state of a chain, by water-filling. */
    public static final double WATER_FILLING = 0.1e-6;

    /** The same by any other allocator. */
    public static final double ALLOCATION = 2e-6;

    /** Finding a state and linking it to its neighbours, for each group. */
    public static final double LINKING = 0.13e-6;

    /** The same where a class joins the shortest queue. */
    public static final double ROUTED_LINKING = 0.25e-6;

    /** The visit of a multigrid cycle to a state. */
    public static final double VISIT = 10e-9;

    /** What each group adds to that visit. */
    public static final double GROUP_VISIT = 5e-9;

    /** Setting up a node of discriminatory processor sharing. */
    public static final double DPS_NODE = 1e-6;

    /** An entry of that node's linear system. */
    public static final double DPS_ENTRY = 1e-8;

    /** Solving that system, for each cube of its size. */
    public static final double DPS_ELIMINATION = 2e-10;

    /** Tabulating a Cross-protect tunnel at one number of streaming flows, in exact decimals. */
    public static final double TUNNEL_ROW = 1e-6;

    /** Reading such a row in one sample of the bound. */
    public static final double SAMPLED_ROW = 1e-8;

    /** A state of the streaming flows of coupled tunnels. */
    public static final double COUPLED_STATE = 3e-7;

    /** A place for an elastic flow in such a state. */
    public static final double COUPLED_PLACE = 6e-9;

    /** A transition of such a state, in one sweep. */
    public static final double COUPLED_NEIGHBOUR = 5e-9;

    /** A product in a convolution of balanced routing. */
    public static final double ROUTING_PRODUCT = 4e-10;

    /** A term of such a convolution. */
    public static final double ROUTING_TERM = 2e-8;

    private MarkovTimings() {}
}
