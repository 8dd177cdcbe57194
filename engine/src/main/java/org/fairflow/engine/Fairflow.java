package org.fairflow.engine;

import java.util.Optional;
import org.fairflow.core.LimitException;
import org.fairflow.core.Model;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.UnstableException;
import org.fairflow.engine.internal.solve.LimitingLink;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;

/**
 * The entry point. Its methods are safe to call from any number of threads.
 *
 * <pre>{@code
 * double rate = Fairflow.solve(network).throughput("basic");
 * }</pre>
 *
 * <p>Start the JVM with {@code --add-modules jdk.incubator.vector} to run on the SIMD kernels. Without the flag the
 * results are the same, and slower.
 *
 * @see Scenario
 * @see Sweep
 * @see Sizing
 * @see Failures
 */
public final class Fairflow {
    private Fairflow() {}

    /** Solves a model by the most accurate method that takes a few seconds at most. */
    public static Result solve(Model model) {
        return solve(model, Options.defaults());
    }

    /**
     * Solves a model.
     *
     * @throws UnstableException if a resource is offered more than it can carry
     * @throws LimitException if the method does not apply, or would not finish within the budget
     */
    public static Result solve(Model model, Options options) {
        return Task.of(model).solve(options);
    }

    /**
     * Returns the link whose doubling helps the worst-served class most, or nothing if none helps. That class is the one
     * with the least share of its lone rate, or the most blocking. This takes a few more solves.
     *
     * @param result what {@link #solve(Model, Options)} gave for the same network and options
     */
    public static Optional<String> limitingLink(Network network, Result result, Options options) {
        return LimitingLink.of(new NetworkTask(network), result, options);
    }

    /** Analyses the structure of a network once, to solve it under many loads. */
    public static Evaluator prepare(Network network) {
        return prepare(network, Options.defaults());
    }

    /**
     * Analyses the structure of a network once, to solve it under many loads.
     *
     * @throws LimitException if the method does not apply
     */
    public static Evaluator prepare(Network network, Options options) {
        return new Evaluator(new NetworkTask(network), options);
    }
}
