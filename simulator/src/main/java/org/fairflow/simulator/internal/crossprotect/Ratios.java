package org.fairflow.simulator.internal.crossprotect;

import org.fairflow.simulator.internal.run.RatioSums;

/** Where each ratio is in a {@link RatioSums}. That of a kind of flow is at the sum of the kind and the measure. */
public final class Ratios {
    public static final int BLOCKING = 0;
    static final int FAIR_RATE_BLOCKING = 1;
    static final int PRIORITY_BLOCKING = 2;
    static final int FLOWS = 3;
    public static final int THROUGHPUT = 4;
    public static final int DELAY = 5;
    public static final int LOSS = 6;

    public static final int ELASTIC = 0;
    public static final int STREAMING = 7;

    /** The blocking plus a constant, for a run that stops at an absolute precision. */
    public static final int PADDED_BLOCKING = 14;

    private static final int TUNNELS = 15;

    private Ratios() {}

    public static int count(int tunnels) {
        return TUNNELS + 2 * tunnels;
    }

    public static int carried(int tunnel) {
        return TUNNELS + 2 * tunnel;
    }

    public static int flowsIn(int tunnel) {
        return carried(tunnel) + 1;
    }

    /** Counts what would become of one arrival of a kind. A flow that meets both limits counts under priority load. */
    public static void addVerdict(RatioSums tally, int kind, boolean atFairRate, boolean atPriorityLoad) {
        tally.add(kind + BLOCKING, atFairRate || atPriorityLoad ? 1 : 0, 1);
        tally.add(kind + FAIR_RATE_BLOCKING, atFairRate && !atPriorityLoad ? 1 : 0, 1);
        tally.add(kind + PRIORITY_BLOCKING, atPriorityLoad ? 1 : 0, 1);
    }

    /** Counts a stretch of time in which flows of a kind spent {@code flowTime} in all and got so much through. */
    public static void addService(RatioSums tally, int kind, double delivered, double flowTime, double elapsed) {
        tally.add(kind + FLOWS, flowTime, elapsed);
        tally.add(kind + THROUGHPUT, delivered, flowTime);
    }

    /** Returns whether a ratio is a share of arrivals or of packets. */
    public static boolean countsTrials(int ratio) {
        int measure = ratio % STREAMING;
        return ratio < PADDED_BLOCKING && (measure <= PRIORITY_BLOCKING || measure == LOSS);
    }
}
