package org.fairflow.engine;

import org.fairflow.core.Network;

/**
 * A solver of your own, which Fairflow runs wherever it runs a method. List the class in {@code
 * META-INF/services/org.fairflow.engine.SolverVariant}, where {@link java.util.ServiceLoader} finds it through the
 * thread's context class loader, and choose it with {@link org.fairflow.core.Options#withVariant}. Its results are
 * approximate and have no error, and {@code auto} never chooses it. It must be safe to call from several threads.
 */
public interface SolverVariant {
    /** Returns the name by which it is chosen, which must not be that of a method or another variant. */
    String name();

    /**
     * Returns the throughputs, or under loss sharing the blockings, in the order of the classes. The network is stable
     * and already routed: a class between two nodes comes with its paths as routes, split statically by their shares, and
     * failed links and the classes that they cut off are left out.
     *
     * @throws org.fairflow.core.LimitException to decline
     */
    double[] solve(Network network);
}
