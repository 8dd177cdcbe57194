package org.fairflow.engine;

import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Checks;
import org.fairflow.engine.internal.failure.Failure;
import org.fairflow.engine.internal.failure.FailureSolver;

/**
 * Solves a network under every failure of one kind, with overload allowed. It is immutable: each method that describes
 * it returns a changed copy.
 *
 * <pre>{@code
 * String worst = Failures.of(network, FailureKind.LINKS).solve().failures().get(0).name();
 * }</pre>
 */
public final class Failures {
    private final Network network;
    private final FailureKind kind;
    private final int atOnce;
    private final Options options;

    private Failures(Network network, FailureKind kind, int atOnce, Options options) {
        this.network = network;
        this.kind = kind;
        this.atOnce = atOnce;
        this.options = options;
    }

    /** Returns the single failures of a kind, each on top of any that the network already has. */
    public static Failures of(Network network, FailureKind kind) {
        return new Failures(network, kind, 1, Options.defaults());
    }

    /** Sets how many fail together: 1, or 2 for every pair. */
    public Failures atOnce(int count) {
        return new Failures(network, kind, Checks.between("at-once", count, 1, 2), options);
    }

    /** Sets how each failure is solved, and the number of threads, on which the study does not depend. */
    public Failures options(Options options) {
        return new Failures(network, kind, atOnce, options);
    }

    /**
     * Solves every failure.
     *
     * @throws org.fairflow.core.InvalidInputException if the network has nothing of the kind that could fail
     * @throws org.fairflow.core.LimitException if there are more than 200,000 failures, or no method solves one
     */
    public FailureStudy solve() {
        return new FailureSolver(network, Failure.all(network, kind, atOnce), options).solve(done -> {});
    }
}
