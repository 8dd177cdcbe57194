package org.fairflow.lp.internal.region;

import java.util.ArrayList;
import java.util.List;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.SparseVector;

/** The inequality users · φ ≤ capacity on the rates φ of the classes. */
record Constraint(String name, double capacity, SparseVector users) {
    double utilization(double[] rates) {
        return users.dot(rates, 0) / capacity;
    }

    /** Names a weighted sum over some things, such as {@code 'l1', 'l2' together}. */
    static String together(List<String> names, SparseVector weights) {
        boolean weighted = false;
        for (double weight : weights.costs()) {
            weighted |= weight != 1;
        }
        return Messages.list(names) + (names.size() == 1 ? "" : weighted ? " together (weighted)" : " together");
    }

    /** Returns the constraints that each class loads. */
    private static SparseVector[] byClass(List<Constraint> constraints, int classCount) {
        SparseVector[] rows = new SparseVector[constraints.size()];
        for (int l = 0; l < rows.length; l++) {
            rows[l] = constraints.get(l).users();
        }
        return Polytope.transpose(rows, classCount);
    }

    static Polytope polytope(List<Constraint> constraints, int classCount) {
        List<String> names = new ArrayList<>();
        double[] capacities = new double[constraints.size()];
        for (int l = 0; l < capacities.length; l++) {
            names.add(constraints.get(l).name());
            capacities[l] = constraints.get(l).capacity();
        }
        return new Polytope(names, capacities, List.of(byClass(constraints, classCount)));
    }
}
