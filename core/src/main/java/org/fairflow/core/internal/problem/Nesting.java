package org.fairflow.core.internal.problem;

import java.util.Arrays;
import java.util.Optional;

/**
 * The test of whether a polytope is a forest: its constraints' sets of classes are nested or disjoint, and each cost is
 * the product of a factor of the class and a factor of the constraint.
 *
 * <p>Taken from the largest set to the smallest, the constraints form a forest exactly when all the classes of each were
 * last seen in the same one, which is then its parent. That is one sort and one reading of the matrix. The arrays are
 * shared and must not be changed, and mean nothing if there is an {@link #obstacle}.
 */
public final class Nesting {
    /** The parent of a root. */
    public static final int NONE = -1;

    private static final double COST_TOLERANCE = 1e-14;

    private final int[] order;
    private final int[] parent;
    private final int[] entry;
    private final double[] classCost;
    private final double[] constraintCost;
    private final Optional<String> obstacle;

    private Nesting(Polytope polytope) {
        order = largestFirst(polytope);
        parent = new int[polytope.constraintCount()];
        constraintCost = new double[parent.length];
        entry = new int[polytope.classCount()];
        classCost = new double[entry.length];
        obstacle = connect(polytope);
    }

    public static Nesting of(Polytope polytope) {
        return new Nesting(polytope);
    }

    /** Returns why the polytope is no forest, as a clause, or nothing if it is one. */
    public Optional<String> obstacle() {
        return obstacle;
    }

    public boolean isForest() {
        return obstacle.isEmpty();
    }

    /** Returns the constraints that some class loads, parents first. */
    public int[] order() {
        return order;
    }

    /** Returns the parent of each constraint of the {@link #order}. */
    public int[] parent() {
        return parent;
    }

    /** Returns each class's lowest constraint. */
    public int[] entry() {
        return entry;
    }

    /** Returns each class's factor, which is its cost at its root. */
    public double[] classCost() {
        return classCost;
    }

    /** Returns each constraint's factor: 1 for a root, and 0 where no class loads it. */
    public double[] constraintCost() {
        return constraintCost;
    }

    private static int[] largestFirst(Polytope polytope) {
        long[] keys = new long[polytope.constraintCount()];
        int used = 0;
        for (int l = 0; l < keys.length; l++) {
            int users = polytope.users(l).size();
            if (users > 0) {
                keys[used++] = ((long) -users << Integer.SIZE) + l;
            }
        }
        Arrays.sort(keys, 0, used);
        int[] order = new int[used];
        for (int k = 0; k < used; k++) {
            order[k] = (int) keys[k];
        }
        return order;
    }

    private Optional<String> connect(Polytope polytope) {
        Arrays.fill(entry, NONE);
        for (int l : order) {
            Optional<String> fault = attach(polytope, l);
            if (fault.isPresent()) {
                return fault;
            }
        }
        for (int lowest : entry) {
            if (lowest == NONE) {
                return Optional.of("a class crosses no link");
            }
        }
        return Optional.empty();
    }

    private Optional<String> attach(Polytope polytope, int l) {
        SparseVector users = polytope.users(l);
        int first = users.indices()[0];
        parent[l] = entry[first];
        constraintCost[l] = parent[l] == NONE ? 1 : users.costs()[0] / classCost[first];
        for (int i : users.indices()) {
            if (entry[i] != parent[l]) {
                return Optional.of("the network is not a tree: " + polytope.name(l) + " and "
                        + polytope.name(later(entry[i], parent[l]))
                        + " share a class, and each has one that the other lacks");
            }
        }
        for (int k = 0; k < users.size(); k++) {
            int i = users.indices()[k];
            double cost = users.costs()[k];
            if (parent[l] == NONE) {
                classCost[i] = cost;
            } else if (Math.abs(classCost[i] * constraintCost[l] - cost) > COST_TOLERANCE * cost) {
                return Optional.of("the classes' costs on " + polytope.name(l) + " are not in proportion to those on "
                        + polytope.name(parent[l]));
            }
            entry[i] = l;
        }
        return Optional.empty();
    }

    /** Of two constraints that hold a class of a third, the one attached later cannot hold all of them. */
    private int later(int one, int other) {
        for (int l : order) {
            if (l == one || l == other) {
                int remaining = l == one ? other : one;
                return remaining == NONE ? l : remaining;
            }
        }
        throw new IllegalStateException("neither constraint is attached");
    }
}
