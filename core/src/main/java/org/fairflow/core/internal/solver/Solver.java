package org.fairflow.core.internal.solver;

import java.util.Set;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Feature;

/**
 * One method for one kind of model. A solver has no state.
 *
 * @param <P> what it solves: a {@code Problem} for a network, or else the model itself
 */
public interface Solver<P> {
    Method method();

    /** Returns what the method takes beyond loads, routes and rate limits. The engine declines the rest for it. */
    default Set<Feature> features() {
        return Set.of();
    }

    /**
     * Says whether the method applies, and at what cost, in far less time than solving takes. The engine has checked
     * that the problem is stable.
     */
    Verdict assess(P problem, Options options);
}
