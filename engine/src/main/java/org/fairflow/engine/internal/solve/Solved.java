package org.fairflow.engine.internal.solve;

import org.fairflow.core.Accuracy;
import org.fairflow.core.Method;
import org.fairflow.core.internal.solver.Solution;

/** A solution of one point, and the method that gave it. */
record Solved(Method method, Accuracy accuracy, Solution solution) {}
