package org.fairflow.tree.internal.topology;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;

/**
 * The order in which a tree's distributions of demand are formed: a binary tree of nodes in postorder, so that a loop
 * upwards is the forward pass and a loop downwards the adjoint pass, at any depth. Classes that enter at one link with
 * one rate limit form a group, but a class of subscribers is a group of its own.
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

    /** The node that takes each node's demand, or {@link Forest#NONE} for the root. */
    public final int[] above;

    /** Each class's group, or {@link Forest#NONE} if it has no limit. */
    public final int[] group;

    /** Each group's rate limit. They rise within a link. */
    public final double[] groupLimit;

    /** Each group's number of subscriber lines, or 0 if its flows arrive freely. */
    public final int[] groupLines;

    /** Link l has the groups from {@code groupStart[l]} up to {@code groupStart[l + 1]}. */
    public final int[] groupStart;

    /** Whether a class with no limit enters at each link. */
    public final boolean[] unlimited;

    private int size;

    private ConvolutionTree(Tree tree, boolean chained) {
        this.tree = tree;
        group = new int[tree.classes.length];
        groupLimit = new double[group.length];
        groupLines = new int[group.length];
        groupStart = new int[tree.links() + 1];
        unlimited = new boolean[tree.links()];
        formGroups();
        int most = 4 * tree.links() + (chained || tree.forest.loss ? 2 * groups() : 0);
        kind = new Kind[most];
        left = new int[most];
        right = new int[most];
        link = new int[most];
        first = new int[most];
        above = new int[most];
        connect(chained);
    }

    /** Returns an order that adds a link's children in pairs, then pairs of pairs, and has one source a link. Under loss, each group of subscribers is another source. */
    public static ConvolutionTree balanced(Tree tree) {
        return new ConvolutionTree(tree, false);
    }

    /** Returns an order that adds a link's children and then its groups one at a time. */
    static ConvolutionTree chained(Tree tree) {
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

    /** Returns whether a link has no children. */
    public boolean isLeaf(int l) {
        return l == 0 || tree.parent[l - 1] != l;
    }

    /** Returns whether any of the groups from {@code from} up to {@code to} is of subscribers. */
    public boolean hasLines(int from, int to) {
        for (int g = from; g < to; g++) {
            if (groupLines[g] > 0) {
                return true;
            }
        }
        return false;
    }

    private void formGroups() {
        double[] limits = tree.limit.clone();
        long[] keys = new long[group.length];
        int count = 0;
        for (int l = 0, to = 0; l < tree.links(); l++) {
            int from = to;
            while (to < group.length && tree.entry[to] == l) {
                to++;
            }
            Arrays.sort(limits, from, to);
            for (int i = from; i < to; i++) {
                long rank = 2L * Arrays.binarySearch(limits, from, to, tree.limit[i]) + Integer.signum(tree.lines(i));
                keys[i] = rank << Integer.SIZE | i;
            }
            Arrays.sort(keys, from, to);
            for (int k = from; k < to; k++) {
                int i = (int) keys[k];
                boolean limited = Double.isFinite(tree.limit[i]);
                if (limited && (k == from || tree.lines(i) > 0 || tree.limit[i] != groupLimit[count - 1])) {
                    groupLimit[count] = tree.limit[i];
                    groupLines[count++] = tree.lines(i);
                }
                group[i] = limited ? count - 1 : NONE;
                unlimited[l] |= !limited;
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
                int next = chained ? Math.min(g + 1, end) : endOfSource(g, end);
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

    private int endOfSource(int from, int end) {
        if (!tree.forest.loss || from == end) {
            return end;
        }
        int to = from + 1;
        while (to < end && groupLines[from] == 0 && groupLines[to] == 0) {
            to++;
        }
        return to;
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
        above[size] = NONE;
        if (nodeKind != Kind.SOURCE) {
            above[leftPart] = size;
        }
        if (nodeKind == Kind.SUM) {
            above[rightPart] = size;
        }
        size++;
    }
}
