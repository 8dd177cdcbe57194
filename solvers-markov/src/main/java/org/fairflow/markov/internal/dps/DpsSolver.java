package org.fairflow.markov.internal.dps;

import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;

/**
 * Alpha-fair sharing with exponential sizes, by the linear system of discriminatory processor sharing ({@link DpsNode}).
 * It is exact for independent nodes whose rate limits never bind, and otherwise the approximation AP of Lieshout (2007),
 * for any number of nodes ({@link DpsNetwork}).
 */
public final class DpsSolver implements Solver<Problem> {
    @Override
    public Method method() {
        return Method.DPS;
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        return DpsPlan.of(problem, DpsNetwork.Regime.EXPONENTIAL);
    }
}
