package org.fairflow.lp.internal.continuous;

import org.fairflow.core.ContinuousSystem;
import org.fairflow.core.internal.model.TwoCell;

/** Gives each kind of continuous system its {@link FlowSet}. */
final class FlowSets {
    private FlowSets() {}

    static FlowSet of(ContinuousSystem system, int slots) {
        return system instanceof TwoCell cells
                ? new TwoCellFlowSet(cells, slots)
                : new ProgrammedFlowSet(system, slots);
    }

    /** Returns the rate of a flow that is alone in a system. */
    static double loneRate(ContinuousSystem system, double[] position) {
        FlowSet lone = of(system, 1);
        lone.place(0, position);
        return 1 / lone.gauge(1, new double[] {1});
    }
}
