package org.fairflow.simulator.internal.network;

import java.util.Optional;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.markov.internal.allocation.Allocator;
import org.fairflow.markov.internal.allocation.FairAllocators;
import org.fairflow.markov.internal.allocation.FlowGroups;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/** Max-min, proportional and alpha-fair sharing: by water-filling where that applies, else by a dense solver. */
final class FairPolicy implements Policy {
    private static final int MOST_DENSE_ROWS = 500;
    private static final double DENSE_STEPS = 20;

    private final FlowGroups groups;
    private final int denseRows;
    private final double seconds;

    FairPolicy(FlowGroups groups) {
        this.groups = groups;
        Polytope polytope = groups.polytope().orElse(null);
        boolean maxMin = Double.isInfinite(groups.alpha());
        int links = polytope == null ? groups.linkCount() : polytope.constraintCount();
        double entries = links;
        for (int g = 0; g < groups.count(); g++) {
            entries += groups.routes(g).stream().mapToInt(SparseVector::size).sum() + 1;
        }
        if (polytope != null
                && FairAllocators.waterFillingCosts(groups, polytope).isPresent()) {
            denseRows = 0;
            // Each bottleneck takes a scan of the links, and only groups with flows make bottlenecks.
            seconds = SimulatorTimings.ROUTE_ENTRY * entries
                    + SimulatorTimings.DENSE_OPERATION * links * Math.min(links, groups.count());
        } else {
            denseRows = links + (maxMin ? 2 * groups.count() : 0);
            seconds = DENSE_STEPS
                    * (4 * SimulatorTimings.ROUTE_ENTRY * entries
                            + SimulatorTimings.DENSE_OPERATION * StrictMath.pow(denseRows, 3) / 3);
        }
    }

    @Override
    public Optional<String> obstacle() {
        return denseRows <= MOST_DENSE_ROWS
                ? Optional.empty()
                : Optional.of("each state would need a dense system of " + denseRows + " equations, and the limit is "
                        + MOST_DENSE_ROWS + "; max-min sharing over single routes needs none");
    }

    @Override
    public Allocator allocator() {
        return FairAllocators.of(groups);
    }

    @Override
    public double secondsPerState() {
        return seconds;
    }
}
