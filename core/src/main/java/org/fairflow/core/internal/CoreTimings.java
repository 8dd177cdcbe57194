package org.fairflow.core.internal;

/**
 * The times from which the methods of this module foresee their work.
 *
 * <p>Each is the processor time of one warm thread over the work that the method counts, on an AMD EPYC under OpenJDK
 * 17. To measure them again, compare a plan's seconds with the time of its solve. Results that stop at a budget
 * depend on them, so they are constants and never read from a clock.
 */
public final class CoreTimings {
    /** A state of the defining recursion, for each loaded class, on the scalar kernel. */
    public static final double NANOS_PER_CLASS = 0.9;

    /** The same, for each rate limit that can bind. */
    public static final double NANOS_PER_LIMIT = 0.4;

    /** The same, for each entry and each constraint of a polytope. */
    public static final double NANOS_PER_COST = 0.15;

    /** A level of the recursion, apart from its states. */
    public static final double NANOS_PER_LEVEL = 500;

    /** The gauge of an ellipsoid. */
    public static final double ELLIPSOID_NANOS_PER_CLASS = 25;

    /** The gauge of a broadcast channel. */
    public static final double BROADCAST_NANOS_PER_CLASS = 70;

    /** The gauge of an embedder's set, which is a guess. */
    public static final double OTHER_NANOS_PER_CLASS = 30;

    /** A row of the states of a loss network, for each class. */
    public static final double LOSS_NANOS_PER_CLASS = 15;

    /** The same, for each class and link. */
    public static final double LOSS_NANOS_PER_DEMAND = 2;

    /** A term of the longest row. */
    public static final double LOSS_NANOS_PER_FLOW = 30;

    /** The gauge of a set with a closed form, for each class, when the approximations probe it. */
    public static final double PROBE_NANOS_PER_CLASS = 60;

    /** The gauge of a linear program, apart from its entries. */
    public static final double PROGRAM_NANOS = 2000;

    /** The same, for each entry that is scanned, and for each that the classes present bring into play. */
    public static final double PROGRAM_NANOS_PER_ENTRY = 8;

    public static final double PROGRAM_NANOS_PER_ACTIVE_ENTRY = 20;

    /** One operation of the series, in the counts that {@code LoadExpansion} makes. */
    public static final double SERIES_NANOS_PER_OPERATION = 1;

    private CoreTimings() {}
}
