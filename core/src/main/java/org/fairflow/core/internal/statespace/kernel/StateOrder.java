package org.fairflow.core.internal.statespace.kernel;

/**
 * The order of the states of one level, which is the set of states with a given number of flows.
 *
 * <p>A state is known by its running totals s_m = x₀ + … + x_m, and has the index Σ size(m + 2, s_m − 1) over all m but
 * the last (the combinatorial number system). So the states that differ only in their first classes form a contiguous
 * block, a smaller block is a prefix of a larger one, and taking a flow from one class keeps states in order.
 */
public final class StateOrder {
    private final int classes;
    private final int level;

    /** The size of a block of three classes or more, at [classes - 3][flows]. */
    private final int[][] sizes;

    /** Orders a level, which must have fewer than 2³¹ states. */
    public StateOrder(int classes, int level) {
        this.classes = classes;
        this.level = level;
        sizes = new int[Math.max(0, classes - 2)][];
        for (int c = 3; c <= classes; c++) {
            sizes[c - 3] = new int[level + 1];
            for (int flows = 0; flows <= level; flows++) {
                sizes[c - 3][flows] = size(c, flows - 1) + size(c - 1, flows);
            }
        }
    }

    /** Returns the number of ways to share {@code flows} among {@code classes}, however large. */
    public static double count(int classes, double flows) {
        double count = 1;
        for (int c = 1; c < classes; c++) {
            count = count * (flows + c) / c;
        }
        return count;
    }

    int classes() {
        return classes;
    }

    public int size() {
        return size(classes, level);
    }

    /** Returns the number of states in which the first {@code first} classes share {@code flows}. */
    int size(int first, int flows) {
        if (flows < 0) {
            return 0;
        }
        return first > 2 ? sizes[first - 3][flows] : first == 2 ? flows + 1 : 1;
    }

    /**
     * Finds the block of the first {@code inner} classes that holds a state.
     *
     * @param totals receives the block's running totals, from that of class {@code inner - 1} on
     * @return the state's index within the block
     */
    int locate(int index, int inner, int[] totals) {
        int rest = index;
        totals[classes - 1] = level;
        for (int m = classes - 2; m >= inner - 1; m--) {
            int total = 0;
            while (size(m + 2, total) <= rest) {
                total++;
            }
            totals[m] = total;
            rest -= size(m + 2, total - 1);
        }
        return rest;
    }

    /** Steps running totals to those of the next block of the first {@code inner} classes. The last has no bound. */
    static void next(int[] totals, int inner) {
        int m = inner - 1;
        while (m < totals.length - 1 && totals[m] == totals[m + 1]) {
            totals[m++] = 0;
        }
        totals[m]++;
    }
}
