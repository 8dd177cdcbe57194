package org.fairflow.core.internal.approx.series;

import java.util.Arrays;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * Expands the stretches over the groups of up to {@code order} flows that shared links connect. It suits large sparse
 * networks, where those are few among all states.
 *
 * <p>log G = Σ κ(x) Π ρⱼ^xⱼ/xⱼ!, where κ is the cumulant of {@link Group} and is 0 unless x is connected. Each group is
 * met once, grown from its first kind: a flow that joins offers as candidates one more flow of its own kind and the
 * neighbours that nobody offered before, and a candidate that is passed over is not taken later.
 */
final class Groups {
    private final ReducedPolytope reduced;
    private final Group group;
    private final double[][] terms;
    private final int[] candidates;
    private final boolean[] offered;
    private final int[] members;
    private final int[] repeats;
    private final double[] weights;

    private Groups(ReducedPolytope reduced, int order) {
        this.reduced = reduced;
        group = new Group(reduced, order);
        terms = new double[order][reduced.kindCount()];
        candidates = new int[reduced.kindCount() + order];
        offered = new boolean[reduced.kindCount()];
        members = new int[order];
        repeats = new int[reduced.kindCount()];
        weights = new double[order];
    }

    /** Returns the terms of each kind's stretch, by degree from 0 to {@code order - 1} and then by kind. */
    static double[][] terms(ReducedPolytope reduced, int order) {
        Groups groups = new Groups(reduced, order);
        for (int first = 0; first < reduced.kindCount(); first++) {
            groups.candidates[0] = first;
            groups.grow(0, 0, 1, 1);
        }
        return groups.terms;
    }

    /** Adds each candidate in turn to a group of {@code size} flows, whose product of factorials is given. */
    private void grow(int size, int from, int to, double factorials) {
        for (int c = from; c < to; c++) {
            int kind = candidates[c];
            double grown = factorials * ++repeats[kind];
            members[size] = kind;
            double cumulant = group.add(kind);
            if (cumulant != 0) {
                accumulate(size, cumulant / grown);
            }
            if (size + 1 < members.length) {
                int end = offer(kind, to);
                grow(size + 1, c + 1, end, grown);
                for (int k = to + 1; k < end; k++) {
                    offered[candidates[k]] = false;
                }
            }
            group.remove(kind);
            repeats[kind]--;
        }
    }

    private int offer(int kind, int from) {
        int end = from;
        candidates[end++] = kind;
        for (int link : reduced.route(kind).indices()) {
            if (group.crossings(link) == 1) {
                SparseVector users = reduced.users(link);
                for (int u = users.size() - 1; u >= 0 && users.indices()[u] > members[0]; u--) {
                    int neighbour = users.indices()[u];
                    if (!offered[neighbour]) {
                        offered[neighbour] = true;
                        candidates[end++] = neighbour;
                    }
                }
            }
        }
        return end;
    }

    /** Gives each flow the product of the other flows' loads, so that a load of 0 needs no division. */
    private void accumulate(int degree, double coefficient) {
        double product = coefficient;
        for (int s = 0; s <= degree; s++) {
            weights[s] = product;
            product *= reduced.load(members[s]);
        }
        product = 1;
        for (int s = degree; s >= 0; s--) {
            terms[degree][members[s]] += weights[s] * product;
            product *= reduced.load(members[s]);
        }
    }

    /** Returns, for each size up to {@code order}, about the most connected groups of that size that there can be. */
    static double[] counts(ReducedPolytope reduced, int order) {
        double[] counts = new double[order + 1];
        for (int kind = 0; kind < reduced.kindCount(); kind++) {
            double neighbours = 1;
            for (int link : reduced.route(kind).indices()) {
                neighbours += reduced.users(link).size() - 1;
            }
            neighbours = Math.min(neighbours, reduced.kindCount());
            double stars = 1;
            for (int size = 1; size <= order; size++) {
                counts[size] += stars;
                stars *= neighbours / (size + 1);
            }
        }
        // A group is spanned by one of size^(size − 2) labelled trees, and no tree occurs more often than the star.
        Arrays.setAll(counts, size -> counts[size] * StrictMath.pow(size, Math.max(0, size - 2)));
        return counts;
    }
}
