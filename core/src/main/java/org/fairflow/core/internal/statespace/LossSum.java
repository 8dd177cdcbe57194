package org.fairflow.core.internal.statespace;

import java.util.Arrays;
import org.fairflow.core.internal.CoreTimings;

/**
 * Sums the product form Π aᵢ^xᵢ/xᵢ! of a loss network over its feasible states, where a is the offered erlangs. A class's
 * blocking is the mass of the states that have no room for one more of its flows.
 *
 * <p>A row of states is summed at once, from the partial sums of the last class's terms. Weights are kept as logarithms,
 * so any overload is safe, and the blocked mass is never a difference of nearly equal sums, so a tiny probability keeps its
 * digits. An instance serves one sum.
 */
final class LossSum {

    /** The sums are rescaled when the logarithm of a row's weight passes that of their unit by this much. */
    private static final double HEADROOM = 50;

    private final FeasibleStates states;
    private final int last;

    /** The free capacity before each loaded class is admitted, and then a spare array. */
    private final long[][] free;

    private final double[] logPartialSums;
    private final double[] blocked;
    private double mass;
    private double logUnit = Double.NEGATIVE_INFINITY;

    LossSum(FeasibleStates states) {
        this.states = states;
        last = states.loadedCount() - 1;
        free = new long[last + 2][states.linkCount()];
        free[0] = states.emptyLinks();
        logPartialSums = last < 0 ? new double[0] : logPartialSums(states, states.loaded(last));
        blocked = new double[states.classCount()];
    }

    static double seconds(FeasibleStates states) {
        double perRow = (states.classCount() + 1)
                * (CoreTimings.LOSS_NANOS_PER_CLASS + CoreTimings.LOSS_NANOS_PER_DEMAND * states.linkCount());
        return 1e-9 * (states.rows() * perRow + CoreTimings.LOSS_NANOS_PER_FLOW * longestRow(states));
    }

    static double bytes(FeasibleStates states) {
        return Double.BYTES * longestRow(states);
    }

    private static double longestRow(FeasibleStates states) {
        return states.loadedCount() == 0 ? 0 : 1 + states.mostFlows(states.loaded(states.loadedCount() - 1));
    }

    /**
     * Returns log(P(n)/P(most)) for each n, where P(n) = Σ aᵐ/m! over m ≤ n. The ratio P(n)/P(n − 1) is 1 + a B(n − 1)/n,
     * where B is Erlang's loss formula.
     */
    private static double[] logPartialSums(FeasibleStates states, int trafficClass) {
        double[] logs = new double[(int) longestRow(states)];
        double erlangB = 1;
        for (int n = 1; n < logs.length; n++) {
            double gain = states.erlangs(trafficClass) * erlangB / n;
            logs[n - 1] = -StrictMath.log1p(gain);
            erlangB = gain / (1 + gain);
        }
        for (int n = logs.length - 2; n >= 0; n--) {
            logs[n] += logs[n + 1];
        }
        return logs;
    }

    /** Returns each class's blocking. */
    double[] blocking() {
        if (last >= 0) {
            visit(0, 0);
            Arrays.setAll(blocked, i -> blocked[i] / mass);
        }
        return blocked;
    }

    private void visit(int position, double logWeight) {
        if (position == last) {
            addRow(logWeight);
            return;
        }
        int trafficClass = states.loaded(position);
        long room = states.room(free[position], trafficClass);
        double logTerm = logWeight;
        for (long flows = 0; flows <= room; flows++) {
            states.admit(free[position], trafficClass, flows, free[position + 1]);
            visit(position + 1, logTerm);
            logTerm += StrictMath.log(states.erlangs(trafficClass) / (double) (flows + 1));
        }
    }

    private void addRow(double logWeight) {
        int rowClass = states.loaded(last);
        int end = (int) states.room(free[last], rowClass);
        if (end < 0) {
            return;
        }
        double weight = inUnits(logWeight + logPartialSums[end]);
        mass += weight;
        for (int i = 0; weight > 0 && i < blocked.length; i++) {
            states.admit(free[last], i, 1, free[last + 1]);
            int open = (int) states.room(free[last + 1], rowClass);
            if (open < end) {
                blocked[i] +=
                        open < 0 ? weight : -weight * StrictMath.expm1(logPartialSums[open] - logPartialSums[end]);
            }
        }
    }

    /** Returns a weight in the unit of the sums, having changed that unit if the weight is far larger. */
    private double inUnits(double logWeight) {
        if (logWeight > logUnit + HEADROOM) {
            double factor = StrictMath.exp(logUnit - logWeight);
            mass *= factor;
            for (int i = 0; i < blocked.length; i++) {
                blocked[i] *= factor;
            }
            logUnit = logWeight;
        }
        return StrictMath.exp(logWeight - logUnit);
    }
}
