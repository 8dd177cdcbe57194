package org.fairflow.core.internal.solver;

import org.fairflow.core.Method;
import org.fairflow.core.Options;

/**
 * One method for one kind of model. A solver has no state.
 *
 * @param <P> what it solves: a {@code Problem} for a network, or else the model itself
 */
public interface Solver<P> {
    Method method();

    /**
     * Says whether the method applies, and at what cost, in far less time than solving takes. The engine has checked
     * that the problem is stable.
     */
    Verdict assess(P problem, Options options);
}
