package org.fairflow.multirate.internal.link;

/**
 * The speeds from which the plans of this module count their time. Each was measured warm, on one thread and the scalar
 * kernel, by dividing the time of a long solve by its counted work. Only their ratios choose between the methods.
 */
public final class LinkSpeeds {
    /** A step of the recursion on a link with one limit, and what each further limit adds to it. */
    private static final double SECONDS_PER_STEP = 2e-9;

    private static final double SECONDS_PER_STEP_AND_LIMIT = 0.3e-9;

    /** A demand that the sparse recursion reaches, on links with two limits and with six. */
    private static final double SECONDS_PER_DEMAND = 15e-9;

    private static final double SECONDS_PER_DEMAND_AND_LIMIT = 4e-9;

    /** A node of the contour method, measured beside the recursion's time for a step. */
    private static final double SECONDS_PER_NODE = 15e-9;

    private static final double SECONDS_PER_NODE_AND_LIMIT = 1.2e-9;

    /** Setting up one rate limit of a link of a mesh, and one term of its recursion, from links with untidy limits. */
    public static final double LONE_LINK_POINT = 1e-6;

    public static final double LONE_LINK_TERM = 1e-9;

    /** A hop of a route, and a pair of hops, in the pair correction of a backbone of 9,900 classes. */
    public static final double MESH_HOP = 100e-9;

    public static final double MESH_CELL = 40e-9;

    private LinkSpeeds() {}

    public static double secondsPerStep(GridLink link) {
        return SECONDS_PER_STEP + SECONDS_PER_STEP_AND_LIMIT * link.demands().length;
    }

    public static double secondsPerDemand(GridLink link) {
        return SECONDS_PER_DEMAND + SECONDS_PER_DEMAND_AND_LIMIT * link.demands().length;
    }

    public static double secondsPerNode(GridLink link) {
        return SECONDS_PER_NODE + SECONDS_PER_NODE_AND_LIMIT * link.demands().length;
    }
}
