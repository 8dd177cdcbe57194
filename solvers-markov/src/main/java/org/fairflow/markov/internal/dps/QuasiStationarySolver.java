package org.fairflow.markov.internal.dps;

import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/**
 * The approximation AP(∞) of Lieshout (2007): proposition 4.1 at each node, where a class of smaller flows is infinitely
 * faster than one of larger flows. Classes of equal mean size share a time scale, so their order does not matter.
 */
public final class QuasiStationarySolver implements Solver<Problem> {
    @Override
    public Method method() {
        return Method.QUASI_STATIONARY;
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        return DpsPlan.of(problem, DpsNetwork.Regime.SEPARATE_TIME_SCALES);
    }
}
