package org.fairflow.core.internal.problem;

import java.util.Arrays;

/**
 * Finds constraints that the others imply, which can be dropped without changing the capacity set. Of equal constraints
 * the first stays, and one with no users is implied.
 *
 * <p>With B = cost/capacity, constraint l is implied if some weights yₖ ≥ 0 of the others sum to at most 1 and give
 * Σₖ yₖ Bᵢₖ ≥ Bᵢₗ for every class. Two choices of weights are tried: one other constraint alone, and for each class the
 * most widely shared of its tighter constraints. That finds all of them in a tree, and may miss some in a mesh.
 */
public final class Dominance {
    /** Constraints this close differ by rounding alone. */
    private static final double TIE = 1 + 1e-14;

    /** Past this much work the remaining constraints are kept, which is always safe. */
    private static final long MOST_STEPS = 30_000_000;

    private final Polytope polytope;
    private final boolean[] implied;
    private final double[] weights;
    private final int[] weighted;
    private long steps;

    private Dominance(Polytope polytope) {
        this.polytope = polytope;
        implied = new boolean[polytope.constraintCount()];
        weights = new double[implied.length];
        weighted = new int[implied.length];
    }

    /** Returns which constraints can be dropped, all at once, without changing the set. */
    public static boolean[] of(Polytope polytope) {
        Dominance search = new Dominance(polytope);
        int[] links = new int[polytope.constraintCount()];
        for (int l = 0; l < links.length; l++) {
            links[l] = l;
        }
        for (int link : leastSharedFirst(polytope, links)) {
            search.implied[link] = search.steps < MOST_STEPS && (search.covered(link) || search.dominated(link));
        }
        return search.implied;
    }

    /** Returns some links in rising order of their number of users, and the last of equals first. */
    public static int[] leastSharedFirst(Polytope polytope, int[] links) {
        long[] keys = new long[links.length];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = (long) polytope.users(links[k]).size() << Integer.SIZE | (Integer.MAX_VALUE - links[k]);
        }
        Arrays.sort(keys);
        int[] sorted = new int[keys.length];
        for (int k = 0; k < keys.length; k++) {
            sorted[k] = Integer.MAX_VALUE - (int) keys[k];
        }
        return sorted;
    }

    private boolean covered(int link) {
        SparseVector users = polytope.users(link);
        double total = 0;
        int count = 0;
        for (int u = 0; u < users.size() && total <= TIE; u++) {
            SparseVector route = polytope.route(users.indices()[u]);
            double share = users.costs()[u] / polytope.capacity(link);
            int hop = widestTighterHop(route, link, share);
            if (hop < 0) {
                total = Double.POSITIVE_INFINITY;
                break;
            }
            int other = route.indices()[hop];
            double weight = share * polytope.capacity(other) / route.costs()[hop];
            if (weight > weights[other]) {
                if (weights[other] == 0) {
                    weighted[count++] = other;
                }
                total += weight - weights[other];
                weights[other] = weight;
            }
        }
        for (int k = 0; k < count; k++) {
            weights[weighted[k]] = 0;
        }
        return total <= TIE;
    }

    private int widestTighterHop(SparseVector route, int link, double share) {
        int widest = -1;
        int mostUsers = 0;
        steps += route.size();
        for (int hop = 0; hop < route.size(); hop++) {
            int other = route.indices()[hop];
            int users = polytope.users(other).size();
            if (other != link && !implied[other] && users > mostUsers && tighter(polytope, route, hop, share)) {
                widest = hop;
                mostUsers = users;
            }
        }
        return widest;
    }

    private boolean dominated(int link) {
        SparseVector users = polytope.users(link);
        int[] rivals = polytope.route(users.indices()[0]).indices();
        for (int user : users.indices()) {
            rivals = polytope.route(user).size() < rivals.length
                    ? polytope.route(user).indices()
                    : rivals;
        }
        steps += rivals.length;
        for (int other : rivals) {
            if (other != link && !implied[other] && implies(polytope, other, link)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether constraint {@code other} alone implies {@code link}. */
    public static boolean implies(Polytope polytope, int other, int link) {
        SparseVector users = polytope.users(link);
        if (polytope.users(other).size() < users.size()) {
            return false;
        }
        for (int u = 0; u < users.size(); u++) {
            SparseVector route = polytope.route(users.indices()[u]);
            int hop = Arrays.binarySearch(route.indices(), other);
            if (hop < 0 || !tighter(polytope, route, hop, users.costs()[u] / polytope.capacity(link))) {
                return false;
            }
        }
        return true;
    }

    private static boolean tighter(Polytope polytope, SparseVector route, int hop, double share) {
        return route.costs()[hop] / polytope.capacity(route.indices()[hop]) * TIE >= share;
    }
}
