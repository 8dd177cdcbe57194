package org.fairflow.lp.internal.region;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.fairflow.core.internal.problem.Dominance;
import org.fairflow.lp.internal.region.DoubleDescription.Ray;
import org.fairflow.lp.internal.simplex.IntegerVector;

/** Finds the constraints that others imply. Of equal constraints the first stays. */
final class ImpliedConstraints {
    private static final int MOST_CLASSES = 16;
    private static final long CORNER_WORK = 1_000_000;

    private ImpliedConstraints() {}

    /** Returns the constraints that pass the quick test of {@link Dominance}. */
    static List<Constraint> withoutDominated(List<Constraint> constraints, int classCount) {
        boolean[] implied = Dominance.of(Constraint.polytope(constraints, classCount));
        BitSet kept = new BitSet();
        for (int l = 0; l < implied.length; l++) {
            kept.set(l, !implied[l]);
        }
        return select(constraints, kept);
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

    private static List<Constraint> select(List<Constraint> constraints, BitSet kept) {
        List<Constraint> selected = new ArrayList<>();
        for (int l = kept.nextSetBit(0); l >= 0; l = kept.nextSetBit(l + 1)) {
            selected.add(constraints.get(l));
        }
        return selected;
    }
}
