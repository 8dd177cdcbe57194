package org.fairflow.simulator.internal;

import java.util.Arrays;

/**
 * Flows that are all served at the same rate, as under processor sharing. Served at rate 1, it is a calendar of timers.
 *
 * <p>Virtual time is the service that a flow present throughout has had. A flow's finish, in virtual time, is fixed when
 * it arrives and kept in a binary heap. So serving every flow is one addition, an arrival or a departure costs O(log n),
 * and flows that should end together do so exactly. Virtual time goes back to 0 before its rounding could take more than
 * about 2⁻³² of a new flow's size, so accuracy does not decay with the length of a run.
 */
public final class VirtualTimeQueue {
    private static final double LONGEST_IN_SIZES = 0x1p20;

    private double[] finishes = new double[4];
    private int[] labels = new int[4];
    private int size;
    private double now;

    /** Returns the number of flows. */
    public int size() {
        return size;
    }

    /** Adds a flow that needs {@code work}, with a label that {@link #finishNext} gives back. */
    public void add(double work, int label) {
        if (size == 0 || (now > work * LONGEST_IN_SIZES && work > 0)) {
            rewind();
        }
        if (size == finishes.length) {
            finishes = Arrays.copyOf(finishes, 2 * size);
            labels = Arrays.copyOf(labels, 2 * size);
        }
        siftUp(size++, now + work, label);
    }

    /** Returns the work left to the flow that will end first, or infinity if there is no flow. */
    public double leastRemaining() {
        return size == 0 ? Double.POSITIVE_INFINITY : Math.max(0, finishes[0] - now);
    }

    /** Gives every flow the same service, which must not exceed {@link #leastRemaining()} but for rounding. */
    public void serve(double work) {
        now += work;
    }

    /** Serves every flow exactly until the first one ends, removes that one and returns its label. */
    public int finishNext() {
        int label = labels[0];
        now = finishes[0];
        int last = --size;
        // The last flow nearly always belongs near the bottom, so sink the hole all the way and let the flow rise.
        int hole = 0;
        for (int child = 1; child < last; child = 2 * hole + 1) {
            child += finishes[child + 1] < finishes[child] ? 1 : 0;
            finishes[hole] = finishes[child];
            labels[hole] = labels[child];
            hole = child;
        }
        siftUp(hole, finishes[last], labels[last]);
        return label;
    }

    /** Removes every flow. */
    public void clear() {
        size = 0;
    }

    /** Makes this queue a copy of another. */
    public void copyFrom(VirtualTimeQueue other) {
        if (finishes.length < other.size) {
            finishes = new double[other.finishes.length];
            labels = new int[other.labels.length];
        }
        System.arraycopy(other.finishes, 0, finishes, 0, other.size);
        System.arraycopy(other.labels, 0, labels, 0, other.size);
        size = other.size;
        now = other.now;
    }

    private void siftUp(int from, double finish, int label) {
        int hole = from;
        while (hole > 0) {
            int parent = (hole - 1) >> 1;
            if (finishes[parent] <= finish) {
                break;
            }
            finishes[hole] = finishes[parent];
            labels[hole] = labels[parent];
            hole = parent;
        }
        finishes[hole] = finish;
        labels[hole] = label;
    }

    private void rewind() {
        for (int k = 0; k < size; k++) {
            finishes[k] -= now;
        }
        now = 0;
    }
}
