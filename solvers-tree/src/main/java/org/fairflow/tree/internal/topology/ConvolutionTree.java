package org.fairflow.tree.internal.topology;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;

/**
 * The order in which a tree's distributions of demand are formed: a binary tree of nodes in postorder, so that a loop
 * upwards is the forward pass and a loop downwards the adjoint pass, at any depth. Classes that enter at one link with
 * one rate limit form a group.
 */
public final class ConvolutionTree {
    public enum Kind {
        /** The demand of the groups from {@code left} up to, and without, {@code right}. */
        SOURCE,
        /** The sum of the demands of the nodes {@code left} and {@code right}. */
        SUM,
        /** What a link passes on of the demand of the node {@code left}. */
        LINK
    }

    public final Tree tree;
    public final Kind[] kind;
    public final int[] left;
    public final int[] right;

    /** The link whose capacity cuts off each node's demand. */
    public final int[] link;

    /** The first node of each node's subtree. */
    public final int[] first;

    /** Each class's group, or {@link Forest#NONE} if it has no limit. */
    public final int[] group;

    /** Each group's rate limit. They rise within a link. */
    public final double[] groupLimit;

    /** Link l has the groups from {@code groupStart[l]} up to {@code groupStart[l + 1]}. */
    public final int[] groupStart;

    /** Whether a class with no limit enters at each link. */
    public final boolean[] unlimited;

    private int size;

    private ConvolutionTree(Tree tree, boolean chained) {
        this.tree = tree;
        group = new int[tree.classes.length];
        groupLimit = new double[group.length];
        groupStart = new int[tree.links() + 1];
        unlimited = new boolean[tree.links()];
        formGroups();
        int most = 4 * tree.links() + (chained ? 2 * groups() : 0);
        kind = new Kind[most];
        left = new int[most];
        right = new int[most];
        link = new int[most];
        first = new int[most];
        connect(chained);
    }

    /** Returns an order that adds a link's children in pairs, then pairs of pairs, and has one source a link. */
    public static ConvolutionTree balanced(Tree tree) {
        return new ConvolutionTree(tree, false);
    }

    /** Returns an order that adds a link's children and then its groups one at a time. */
    public static ConvolutionTree chained(Tree tree) {
        return new ConvolutionTree(tree, true);
    }

    public int size() {
        return size;
    }

    public int root() {
        return size - 1;
    }

    public int groups() {
        return groupStart[tree.links()];
    }

    private void formGroups() {
        int count = 0;
        for (int l = 0, to = 0; l < tree.links(); l++) {
            int from = to;
            while (to < group.length && tree.entry[to] == l) {
                to++;
            }
            int start = count;
            int end = start + to - from;
            System.arraycopy(tree.limit, from, groupLimit, start, to - from);
            Arrays.sort(groupLimit, start, end);
            for (int k = start; k < end && Double.isFinite(groupLimit[k]); k++) {
                if (count == start || groupLimit[k] != groupLimit[count - 1]) {
                    groupLimit[count++] = groupLimit[k];
                }
            }
            for (int i = from; i < to; i++) {
                group[i] = Math.max(NONE, Arrays.binarySearch(groupLimit, start, count, tree.limit[i]));
                unlimited[l] |= group[i] == NONE;
            }
            groupStart[l + 1] = count;
        }
    }

    /** A link's terms so far are the last subtrees built, and merge as the digits of a binary counter carry. */
    private void connect(boolean chained) {
        int[] terms = new int[tree.links()];
        for (int l = 0; l < terms.length; l++) {
            int end = groupStart[l + 1];
            int g = groupStart[l];
            while (g < end || terms[l] == 0) {
                int next = chained ? Math.min(g + 1, end) : end;
                add(Kind.SOURCE, l, g, next, size);
                merge(l, carries(++terms[l], chained));
                g = next;
            }
            merge(l, chained ? 0 : Integer.bitCount(terms[l]) - 1);
            add(Kind.LINK, l, size - 1, NONE, first[size - 1]);
            int parent = tree.parent[l];
            if (parent != NONE) {
                merge(parent, carries(++terms[parent], chained));
            }
        }
    }

    private static int carries(int terms, boolean chained) {
        return chained ? Math.min(1, terms - 1) : Integer.numberOfTrailingZeros(terms);
    }

    private void merge(int l, int times) {
        for (int k = 0; k < times; k++) {
            int earlier = first[size - 1] - 1;
            add(Kind.SUM, l, earlier, size - 1, first[earlier]);
        }
    }

    private void add(Kind nodeKind, int l, int leftPart, int rightPart, int firstNode) {
        kind[size] = nodeKind;
        link[size] = l;
        left[size] = leftPart;
        right[size] = rightPart;
        first[size] = firstNode;
        size++;
    }
}
