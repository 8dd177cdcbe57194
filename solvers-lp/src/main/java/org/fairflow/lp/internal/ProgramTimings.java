package org.fairflow.lp.internal;

/**
 * The seconds from which the methods of this module foresee their work.
 *
 * <p>Each is the processor time of one warm thread over the work that the method counts, on an AMD EPYC under OpenJDK
 * 17. To measure them again, compare a plan's seconds with the time of its solve. Results that stop at a budget
 * depend on them, so they are constants and never read from a clock.
 */
public final class ProgramTimings {
    /** Drawing the position of one flow of a continuous class. */
    public static final double PLACING = 3e-7;

    /** The closed-form gauge of two cells, for each flow. */
    public static final double TWO_CELL_FLOW = 6e-9;

    /** The linear program of a few flows, for each pair of them. */
    public static final double FLOW_PAIR = 1e-7;

    /** An entry of a tableau in one pivot. Most rows are skipped, and the others are vectorised. */
    public static final double PIVOT_ENTRY = 0.25e-9;

    /** Finding and storing a set of a pool's servers. */
    public static final double POOL_SET = 150e-9;

    /** What each of the pool's kinds adds to that, for every 64 servers. */
    public static final double POOL_KIND = 3e-9;

    /** Looking up the factors of one term of the recursion of a pool, and the first passes over it. */
    public static final double POOL_TERM = 40e-9;

    /** The two passes over such a term for further loads. */
    public static final double POOL_PASS = 6e-9;

    private ProgramTimings() {}
}
