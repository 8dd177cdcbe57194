package org.fairflow.engine.internal.solve.batch;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.solver.Batching;
import org.fairflow.core.internal.solver.Batching.Kind;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.solve.Task;
import org.fairflow.engine.internal.solve.choice.Choice;

/**
 * Chooses the method for points that share work. A choice follows from the network, the options and the metrics alone,
 * so a point gets the same digits whichever points are solved with it.
 *
 * @param wanted the metrics that a batch must give
 */
public record BatchPlanner(Options options, Set<Metric> wanted) {
    private static final double LIGHT_UTILIZATION = 0.01;

    /**
     * Returns the method to expect for points like the given ones, at a usual load or else at a light one. There is none if all their classes are cut off.
     *
     * @throws LimitException if none of them has a method
     */
    public Optional<Choice> typical(List<Task<?>> tasks) {
        LimitException refusal = null;
        for (double utilization : new double[] {Task.TYPICAL_UTILIZATION, LIGHT_UTILIZATION}) {
            for (Task<?> task : tasks) {
                try {
                    if (!isEmpty(task)) {
                        return Optional.of(task.at(utilization).choose(options, Set.of()));
                    }
                } catch (LimitException e) {
                    refusal = refusal == null ? e : refusal;
                }
            }
        }
        if (refusal != null) {
            throw refusal;
        }
        return Optional.empty();
    }

    /** Returns the method for any loads on a network, after those that were tried. It is planned at a typical load. */
    public Optional<Choice> forLoads(NetworkTask task, Set<Method> tried) {
        return serving(Kind.LOADS, task.at(Task.TYPICAL_UTILIZATION), tried);
    }

    /** Returns the method for one pass over the load line that ends at the stable loads of {@code heaviest}. */
    public Optional<Choice> forLoadLine(NetworkTask heaviest) {
        return serving(Kind.LOAD_LINE, heaviest, Set.of());
    }

    /** Returns the method for one pass over the capacities of a link, up to that in {@code widest}. */
    public Optional<Choice> forCapacities(NetworkTask widest) {
        if (!widest.subject().singleRoutes()
                || widest.subject().classCount() > widest.model().classes().size()) {
            return Optional.empty(); // the shares of a static split follow the capacities
        }
        return serving(Kind.CAPACITIES, widest.at(Task.TYPICAL_UTILIZATION), Set.of())
                .filter(this::suitsEveryLoad);
    }

    /** Returns whether no other method could be a better choice at another load: this one is named, or good enough. */
    boolean suitsEveryLoad(Choice choice) {
        return options.method() != Method.AUTO || choice.plan().expectedError() <= options.tolerance();
    }

    /** Returns whether a single solve at the given utilization would take the same method. */
    boolean suits(Choice choice, NetworkTask task, double utilization) {
        return best(task.at(utilization), Set.of())
                .filter(other -> other.method() == choice.method())
                .isPresent();
    }

    /** Passes over a method whose batches are of another kind, but only for one that is as accurate. */
    private Optional<Choice> serving(Kind kind, NetworkTask task, Set<Method> tried) {
        Set<Method> passed = new HashSet<>(tried);
        double allowedError = Double.POSITIVE_INFINITY;
        while (true) {
            Choice choice = best(task, passed).orElse(null);
            if (choice == null || !passed.add(choice.method()) || choice.plan().expectedError() > allowedError) {
                return Optional.empty();
            }
            Batching batching = choice.plan().batching();
            if (batching.serves(kind, wanted)) {
                return Optional.of(choice);
            }
            if (!batching.kinds().contains(Kind.LOADS)) {
                return Optional.empty();
            }
            allowedError = Math.max(choice.plan().expectedError(), options.toleranceGiven() ? options.tolerance() : 0);
        }
    }

    private Optional<Choice> best(NetworkTask task, Set<Method> excluded) {

        try {
            return isEmpty(task) ? Optional.empty() : Optional.of(task.choose(options, excluded));
        } catch (LimitException e) {
            return Optional.empty(); // each point's own solve says why
        }
    }

    private static boolean isEmpty(Task<?> task) {
        return task instanceof NetworkTask network && network.subject().classCount() == 0;
    }
}
