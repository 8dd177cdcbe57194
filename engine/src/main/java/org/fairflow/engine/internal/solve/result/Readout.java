package org.fairflow.engine.internal.solve.result;

import org.fairflow.core.Metric;
import org.fairflow.core.internal.solver.Solution;

/** Reads the figures of one solved point by the model's own classes and links. It belongs to one thread. */
public class Readout {
    Solution solution = new Solution(0, 0, 0);
    int point;
    private Overloaded overloaded = Overloaded.nothing();

    public Readout() {}

    /** Moves to a point of a solution. */
    final Readout at(Solution solution, int point) {
        this.solution = solution;
        this.point = point;
        return this;
    }

    /** Moves to a point that was solved alone. */
    public final Readout at(Solved solved) {
        overloaded = solved.overloaded();
        return at(solved.solution(), 0);
    }

    /** Returns whether the point was solved although it is overloaded. */
    public final boolean overloaded() {
        return !overloaded.classes().isEmpty();
    }

    final boolean overloaded(Scope scope, int item) {
        return switch (scope) {
            case CLASS -> overloaded.classes().get(item);
            case LINK -> overloaded.links().get(item);
            case OVERALL -> overloaded();
        };
    }

    boolean cutOff(int trafficClass) {
        return false;
    }

    /** Returns whether a larger heap would have given the point a better answer. */
    public final boolean shortOfMemory() {
        return solution.shortOfMemory(point);
    }

    /** Returns a figure, which is not finite if the method gave none. */
    public double value(Scope scope, Metric metric, int item) {
        return scope.of(solution).get(metric, point, item);
    }

    /** Returns false if no item has a value of the metric. */
    boolean mayHave(Scope scope, Metric metric) {
        return scope.of(solution).has(metric);
    }
}
