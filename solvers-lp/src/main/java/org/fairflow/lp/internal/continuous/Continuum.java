package org.fairflow.lp.internal.continuous;

import java.util.List;
import org.fairflow.core.Accuracy;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.ContinuousSystem;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Solution;

/** A continuous model with what both its methods need: the stability limit, and the rate of a lone flow. */
final class Continuum {
    private final ContinuousModel model;
    private final List<double[]> positions;
    private final StabilityLimit limit;
    private final double[] loneRates;

    Continuum(ContinuousModel model) {
        this.model = model;
        positions = model.positions();
        limit = StabilityLimit.of(model.system());
        loneRates = positions.stream()
                .mapToDouble(position -> FlowSets.loneRate(model.system(), position))
                .toArray();
    }

    ContinuousSystem system() {
        return model.system();
    }

    List<double[]> positions() {
        return positions;
    }

    double capacity() {
        return limit.capacity();
    }

    double utilization() {
        return model.load() / limit.capacity();
    }

    double loneRate(int position) {
        return loneRates[position];
    }

    /** Returns the relative error that an estimated stability limit leaves in a throughput expanded to some order. */
    double limitError(int order) {
        double r = utilization();
        return limit.relativeError() * StrictMath.pow(r, order + 1) / (1 - r);
    }

    /**
     * Returns the solution with the overall figures.
     *
     * @param meanDelay the delay of a bit, averaged over the load, times the capacity
     */
    Solution solution(Accuracy accuracy, double meanDelay) {
        Solution solution = new Solution(1, positions.size(), 0);
        solution.overall().set(Metric.CAPACITY, capacity());
        solution.overall().set(Metric.LOAD, model.load());
        solution.overall().set(Metric.UTILIZATION, utilization());
        solution.overall().set(Metric.MEAN_FLOWS, utilization() * meanDelay);
        if (limit.relativeError() > 1e-9) {
            solution.note("The capacity is estimated from a finite number of flows, to a relative error of about "
                    + Messages.number(limit.relativeError(), 1) + ".");
        }
        solution.answered(0, accuracy);
        return solution;
    }
}
