package org.fairflow.core.internal.solver;

/**
 * Solves many stable points of one structure, in the ways that its plan lists. It holds working
 * memory, so it belongs to one thread, and once warm it allocates nothing. Point k of a call goes to point k of the
 * solution. A point's numbers must not depend on the other points, or on earlier calls. A point that the method cannot
 * answer is left unanswered, and the engine takes it elsewhere.
 */
public interface BatchSolver {
    /** Solves {@code count} load vectors, which lie one after another in {@code loads}. */
    void solveLoads(double[] loads, int count, Solution solution);

    /** Solves the loads {@code scales[k]} times {@code direction} in one pass. The plan was made at the greatest scale. */
    default void solveLoadLine(double[] direction, double[] scales, int count, Solution solution) {}

    /**
     * Solves one load vector at each of {@code count} capacities of one link, which come in any order. The problem's
     * classes have single routes, and it was assessed at the greatest of the capacities.
     */
    default void solveCapacityRange(double[] loads, int link, double[] capacities, int count, Solution solution) {}
}
