package org.fairflow.lp.internal.region;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.lp.internal.simplex.IntegerVector;
import org.fairflow.lp.internal.simplex.Sparse;

/**
 * Some classes that split between the same branches: their routes without the links that all of a class's routes share.
 */
record RouteAlternatives(List<SparseVector> branches, List<Integer> classes) {
    /** Returns the cost of the cheapest branch under a weight for each link. */
    double price(SparseVector weights) {
        double least = Double.POSITIVE_INFINITY;
        for (int r = 0; r < branches.size() && least > 0; r++) {
            least = Math.min(least, Sparse.dot(branches.get(r), weights));
        }
        return least;
    }

    /**
     * Adds the half-spaces that say that no branch is cheaper than the first by more than the coordinate {@code saving}.
     *
     * @param links the link of each coordinate, rising
     */
    void addNormals(int[] links, int saving, List<IntegerVector> normals) {
        for (SparseVector branch : branches.subList(1, branches.size())) {
            SortedMap<Integer, BigDecimal> entries = new TreeMap<>();
            entries.put(saving, BigDecimal.ONE);
            add(branch, 1, links, entries);
            add(branches.get(0), -1, links, entries);
            normals.add(IntegerVector.along(entries));
        }
    }

    private static void add(SparseVector branch, int sign, int[] links, SortedMap<Integer, BigDecimal> entries) {
        for (int k = 0; k < branch.size(); k++) {
            int coordinate = Arrays.binarySearch(links, branch.indices()[k]);
            BigDecimal cost = IntegerVector.decimal(sign * branch.costs()[k]);
            entries.put(
                    coordinate,
                    entries.getOrDefault(coordinate, BigDecimal.ZERO).add(cost));
        }
    }
}
