package org.fairflow.engine.internal.solve.result;

import org.fairflow.core.Accuracy;
import org.fairflow.core.Method;
import org.fairflow.core.internal.solver.Solution;

/** A solution of one point, the method that gave it, and what was overloaded there. */
public record Solved(Method method, Accuracy accuracy, Solution solution, Overloaded overloaded) {
    public Solved(Method method, Accuracy accuracy, Solution solution) {
        this(method, accuracy, solution, Overloaded.nothing());
    }
}
