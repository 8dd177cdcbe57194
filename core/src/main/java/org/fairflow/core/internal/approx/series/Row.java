package org.fairflow.core.internal.approx.series;

/**
 * The states y + eᵢ, for a state y and each kind i up to the first that y holds. Their predecessors are y itself and,
 * for each kind j in y, the states y − eⱼ + eᵢ, which lie side by side in the level of y.
 */
final class Row {
    /** Computes the balance function along a row, in the labelled form of {@link Levels}. */
    @FunctionalInterface
    interface Rule {
        /** Raises each of the row's {@code values}, which hold what the rate limits require, to what the set requires. */
        void raise(Row row, double[] below, double[] values);
    }

    /** The distinct kinds in y, rising. */
    final int[] kinds;

    /** How many flows of each y holds. */
    final int[] flows;

    /** For each, the rank of y − eⱼ + e₀. */
    final int[] starts;

    /** The number of distinct kinds in y. */
    int distinct;

    /** The rank of y in its level. */
    int rank;

    private final int[] members;
    private final int[][] multisets;

    /** Starts at the first state of {@code size} flows; {@code multisets[t][v]} counts the states of t flows of v kinds. */
    Row(int size, int[][] multisets) {
        this.multisets = multisets;
        members = new int[size];
        kinds = new int[size];
        flows = new int[size];
        starts = new int[size];
        locate();
    }

    int length() {
        return members[0] + 1;
    }

    /** Moves y to the next state in colexicographic order, and returns whether there is one. */
    boolean advance(int kindCount) {
        int t = 0;
        while (t + 1 < members.length && members[t] == members[t + 1]) {
            members[t++] = 0;
        }
        if (++members[t] == kindCount) {
            return false;
        }
        rank++;
        locate();
        return true;
    }

    private void locate() {
        int after = rank;
        int before = 0;
        distinct = 0;
        for (int t = 0; t < members.length; t++) {
            after -= multisets[t + 1][members[t]];
            if (t > 0 && members[t] == members[t - 1]) {
                flows[distinct - 1]++;
            } else {
                kinds[distinct] = members[t];
                flows[distinct] = 1;
                starts[distinct++] = before + after;
            }
            if (t + 1 < members.length) {
                before += multisets[t + 2][members[t]];
            }
        }
    }
}
