package org.fairflow.lp.internal.region;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.lp.internal.region.DoubleDescription.Ray;
import org.fairflow.lp.internal.simplex.IntegerVector;
import org.fairflow.lp.internal.simplex.Sparse;

/** Finds the constraints that others imply. Of equal constraints the first stays. */
final class ImpliedConstraints {
    /** Constraints this close differ by rounding alone. */
    private static final double ROUNDING = 1 + 1e-13;

    private static final int MOST_CLASSES = 16;
    private static final long CORNER_WORK = 1_000_000;

    private ImpliedConstraints() {}

    /** Returns the constraints that have users and that no single other one implies. */
    static BitSet undominated(List<Constraint> constraints, int classCount) {
        SparseVector[] byClass = Constraint.byClass(constraints, classCount);
        BitSet kept = new BitSet();
        kept.set(0, constraints.size());
        for (int l = constraints.size() - 1; l >= 0; l--) {
            Constraint constraint = constraints.get(l);
            boolean needed = constraint.users().size() > 0;
            int[] rivals = needed ? fewestRivals(constraint, byClass) : new int[0];
            for (int k = 0; k < rivals.length && needed; k++) {
                needed = rivals[k] == l || !kept.get(rivals[k]) || !implies(constraints.get(rivals[k]), constraint);
            }
            kept.set(l, needed);
        }
        return kept;
    }

    static List<Constraint> withoutDominated(List<Constraint> constraints, int classCount) {
        return select(constraints, undominated(constraints, classCount));
    }

    /**
     * Returns the facets among constraints that bound every class: those whose corners are not all on another
     * constraint. Where the corners are too many to list, it returns all the constraints.
     */
    static List<Constraint> facets(List<Constraint> constraints, int classCount) {
        if (classCount > MOST_CLASSES || constraints.size() < 3) {
            return constraints;
        }
        List<IntegerVector> normals = new ArrayList<>();
        for (Constraint constraint : constraints) {
            normals.add(IntegerVector.halfSpace(constraint.users(), constraint.capacity(), classCount));
        }
        int dimension = classCount + 1;
        List<Ray> corners =
                new DoubleDescription(CORNER_WORK).rays(dimension, normals).orElse(null);
        if (corners == null) {
            return constraints;
        }
        BitSet kept = new BitSet();
        kept.set(0, dimension + constraints.size());
        for (int l = kept.length() - 1; l >= dimension; l--) {
            kept.clear(l);
            BitSet sharingEveryCorner = (BitSet) kept.clone();
            for (Ray corner : corners) {
                if (!corner.isSlack(l)) {
                    sharingEveryCorner.andNot(corner.slackSet());
                }
            }
            kept.set(l, sharingEveryCorner.isEmpty());
        }
        return select(constraints, kept.get(dimension, dimension + constraints.size()));
    }

    private static int[] fewestRivals(Constraint constraint, SparseVector[] byClass) {
        int[] fewest = byClass[constraint.users().indices()[0]].indices();
        for (int user : constraint.users().indices()) {
            if (byClass[user].size() < fewest.length) {
                fewest = byClass[user].indices();
            }
        }
        return fewest;
    }

    private static boolean implies(Constraint stronger, Constraint weaker) {
        SparseVector users = weaker.users();
        boolean implies = stronger.users().size() >= users.size();
        for (int k = 0; k < users.size() && implies; k++) {
            implies = users.costs()[k] / weaker.capacity()
                    <= ROUNDING * Sparse.get(stronger.users(), users.indices()[k]) / stronger.capacity();
        }
        return implies;
    }

    private static List<Constraint> select(List<Constraint> constraints, BitSet kept) {
        List<Constraint> selected = new ArrayList<>();
        for (int l = kept.nextSetBit(0); l >= 0; l = kept.nextSetBit(l + 1)) {
            selected.add(constraints.get(l));
        }
        return selected;
    }
}
