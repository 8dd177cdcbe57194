package org.fairflow.core.internal.statespace.kernel;

import java.util.Arrays;

/**
 * Where the states of a block find the state with one flow less of one class, in that state's own block.
 *
 * <p>Taking a flow keeps states in order, so the predecessors are the lower block itself, spread out by the states in
 * which the class has no flow. The block is therefore also cut into <em>strides</em> that one vector can copy: at most
 * {@link #LONGEST_RUN} states, of which those that have a predecessor come first.
 */
final class Predecessors {
    /** A run fits the widest vector. */
    static final int LONGEST_RUN = 8;

    /** 1 where a state has a predecessor and 0 elsewhere. */
    final double[] present;

    /** The place of each state's predecessor, or else that of the next. */
    final int[] places;

    /** The first state of each stride, and then the number of states. */
    final int[] strides;

    /** Takes the flows of the class in each state, with zeros for {@link #LONGEST_RUN} more. */
    Predecessors(double[] flows) {
        present = new double[flows.length];
        places = new int[flows.length];
        int[] starts = new int[flows.length + 1];
        int count = 1;
        int seen = 0;
        for (int state = 0; state < flows.length; state++) {
            places[state] = seen;
            boolean has = flows[state] > 0;
            if (has) {
                present[state] = 1;
                seen++;
            }
            if (state - starts[count - 1] == LONGEST_RUN || (has && state > 0 && flows[state - 1] == 0)) {
                starts[count++] = state;
            }
        }
        starts[count] = flows.length;
        strides = Arrays.copyOf(starts, count + 1);
    }

    /** Returns the first stride that starts after a state. */
    int strideAfter(int state) {
        int found = state == 0 ? 0 : Arrays.binarySearch(strides, state);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
