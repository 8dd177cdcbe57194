package org.fairflow.lp.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fairflow.core.internal.Usage;

/**
 * Some classes that split between the same branches: their routes without the links that all of a class's routes share.
 */
record Choice(List<Usage> branches, List<Integer> classes) {
    /** Returns the cost of the cheapest branch under a weight for each link. */
    double price(Usage weights) {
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
        for (Usage branch : branches.subList(1, branches.size())) {
            SortedMap<Integer, BigDecimal> entries = new TreeMap<>();
            entries.put(saving, BigDecimal.ONE);
            add(branch, 1, links, entries);
            add(branches.get(0), -1, links, entries);
            normals.add(IntegerVector.along(entries));
        }
    }

    private static void add(Usage branch, int sign, int[] links, SortedMap<Integer, BigDecimal> entries) {
        for (int k = 0; k < branch.size(); k++) {
            int coordinate = Arrays.binarySearch(links, branch.indices()[k]);
            BigDecimal cost = IntegerVector.decimal(sign * branch.costs()[k]);
            entries.put(
                    coordinate,
                    entries.getOrDefault(coordinate, BigDecimal.ZERO).add(cost));
        }
    }

    /** Returns the links of the branches of some choices, rising. */
    static int[] links(List<Choice> choices, Sparse scratch) {
        for (Choice choice : choices) {
            for (Usage branch : choice.branches()) {
                scratch.add(branch, 1);
            }
        }
        return scratch.take().indices();
    }

    /** Returns the choices in groups that share no link. */
    static List<List<Choice>> components(List<Choice> choices, int linkCount) {
        int[] leaders = new int[linkCount];
        Arrays.setAll(leaders, link -> link);
        for (Choice choice : choices) {
            int leader = leader(leaders, choice.firstLink());
            for (Usage branch : choice.branches()) {
                for (int link : branch.indices()) {
                    leaders[leader(leaders, link)] = leader;
                }
            }
        }
        Map<Integer, List<Choice>> components = new LinkedHashMap<>();
        for (Choice choice : choices) {
            components
                    .computeIfAbsent(leader(leaders, choice.firstLink()), unused -> new ArrayList<>())
                    .add(choice);
        }
        return new ArrayList<>(components.values());
    }

    private int firstLink() {
        return branches.get(0).indices()[0];
    }

    private static int leader(int[] leaders, int link) {
        int at = link;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }
}
