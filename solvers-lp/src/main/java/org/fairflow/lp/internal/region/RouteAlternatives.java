package org.fairflow.lp.internal.region;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

    /**
     * Returns whether some choices are sure to have more than so many cuts. Where every branch is one link, each connected
     * union of choices is a cut, and counting those is far quicker than a search that fails.
     */
    static boolean cutsExceed(List<RouteAlternatives> choices, int most) {
        List<BitSet> own = new ArrayList<>();
        for (RouteAlternatives choice : choices) {
            BitSet links = new BitSet();
            for (SparseVector branch : choice.branches()) {
                if (branch.size() != 1
                        || branch.costs()[0] != choice.branches().get(0).costs()[0]) {
                    return false;
                }
                links.set(branch.indices()[0]);
            }
            own.add(links);
        }
        Set<BitSet> seen = new HashSet<>(own);
        List<BitSet> unions = new ArrayList<>(own);
        for (int next = 0; next < unions.size() && seen.size() <= most; next++) {
            // Growing each union through all the later choices in turn finds the most new ones for the work.
            BitSet union = unions.get(next);
            for (int k = 1; k <= own.size(); k++) {
                BitSet links = own.get((next + k) % own.size());
                if (links.intersects(union) && !within(links, union)) {
                    union = (BitSet) union.clone();
                    union.or(links);
                    if (seen.add(union)) {
                        unions.add(union);
                    }
                }
            }
        }
        return seen.size() > most;
    }

    private static boolean within(BitSet inner, BitSet outer) {
        int link = inner.nextSetBit(0);
        while (link >= 0 && outer.get(link)) {
            link = inner.nextSetBit(link + 1);
        }
        return link < 0;
    }
}
