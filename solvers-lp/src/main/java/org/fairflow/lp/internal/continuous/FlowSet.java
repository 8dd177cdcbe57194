package org.fairflow.lp.internal.continuous;

/** Some flows of a continuous system, in numbered slots. It belongs to one thread. */
interface FlowSet {
    /** Puts a flow in a slot, in place of any that was there. */
    void place(int slot, double[] position);

    /**
     * Returns the least time in which some of the flows can be served while the others are absent.
     *
     * @param present a bit for each slot whose flow is present
     * @param demand what to send to the flow in each slot, 0 where it is absent
     */
    double gauge(int present, double[] demand);

    /** Returns roughly the mean seconds that the gauge of a subset of all the slots takes. */
    double gaugeSeconds();
}
