package org.fairflow.core.internal.solver;

import java.util.Collections;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.fairflow.core.Metric;

/**
 * What the batches of a plan can do.
 *
 * @param kinds the sets of points between which they share work
 * @param omitted the metrics that a single solve gives and a batch leaves out
 * @param seconds roughly how long a point of a batch takes, where that differs from a single solve
 */
public record Batching(Set<Kind> kinds, Set<Metric> omitted, OptionalDouble seconds, Supplier<BatchSolver> solvers) {
    /** For a method that gains nothing from sharing work between points. */
    public static final Batching NONE = of(() -> {
        throw new IllegalStateException("the plan has no batches");
    });

    /** What the points of a batch differ in. */
    public enum Kind {
        /** Any of their loads: {@link BatchSolver#solveLoads}. */
        LOADS,
        /** One factor on all the loads: {@link BatchSolver#solveLoadLine}. */
        LOAD_LINE,
        /** The capacity of one link: {@link BatchSolver#solveCapacityRange}. */
        CAPACITIES
    }

    public static Batching of(Supplier<BatchSolver> solvers, Kind... kinds) {
        return new Batching(Set.of(kinds), Set.of(), OptionalDouble.empty(), solvers);
    }

    public Batching without(Metric... metrics) {
        return new Batching(kinds, Set.of(metrics), seconds, solvers);
    }

    public Batching taking(double secondsPerPoint) {
        return new Batching(kinds, omitted, OptionalDouble.of(secondsPerPoint), solvers);
    }

    /** Returns whether the batches take points of a kind and give all the wanted metrics. */
    public boolean serves(Kind kind, Set<Metric> wanted) {
        return kinds.contains(kind) && Collections.disjoint(omitted, wanted);
    }

    /** Returns a new solver, for one thread. */
    public BatchSolver solver() {
        return solvers.get();
    }
}
