package org.fairflow.simulator.internal.run;

import java.util.Arrays;

/**
 * Flows that are all served at the same rate, as under processor sharing. Served at rate 1, it is a calendar of timers.
 *
 * <p>Virtual time is the service that a flow present throughout has had. A flow's finish, in virtual time, is fixed when
 * it arrives and kept in a 4-ary heap. So serving every flow is one addition, an arrival or a departure costs O(log n),
 * and flows that should end together do so exactly. Virtual time goes back to 0 before its rounding could take more than
 * about 2⁻³² of a new flow's size, so accuracy does not decay with the length of a run.
 */
public final class VirtualTimeQueue {
    private static final double LONGEST_IN_SIZES = 0x1p20;
    private static final int CHILDREN = 4;
    private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    /**
     * The bits of the finishes, which are ordered as the finishes are and can be compared without a branch. Every place
     * past the last flow holds {@link #NEVER}, and there are enough of them to complete a set of children.
     */
    private long[] finishes = {NEVER, NEVER, NEVER, NEVER};

    private int[] labels = new int[CHILDREN];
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
        if (size + CHILDREN > finishes.length) {
            grow(2 * finishes.length);
        }
        siftUp(size++, Double.doubleToRawLongBits(now + work), label);
    }

    /** Returns the work left to the flow that will end first, or infinity if there is no flow. */
    public double leastRemaining() {
        double remaining = Double.longBitsToDouble(finishes[0]) - now;
        return remaining < 0 ? 0 : remaining;
    }

    /** Gives every flow the same service, which must not exceed {@link #leastRemaining()} but for rounding. */
    public void serve(double work) {
        now += work;
    }

    /** Serves every flow exactly until the first one ends, removes that one and returns its label. */
    public int finishNext() {
        int label = labels[0];
        now = Double.longBitsToDouble(finishes[0]);
        int last = --size;
        long lastFinish = finishes[last];
        finishes[last] = NEVER;
        if (last > 0) {
            // The last flow nearly always belongs near the bottom, so sink the hole all the way and let the flow rise.
            siftUp(sinkHole(), lastFinish, labels[last]);
        }
        return label;
    }

    /** Removes every flow. */
    public void clear() {
        Arrays.fill(finishes, 0, size, NEVER);
        size = 0;
    }

    /** Makes this queue a copy of another. */
    public void copyFrom(VirtualTimeQueue other) {
        clear();
        if (finishes.length < other.finishes.length) {
            grow(other.finishes.length);
        }
        System.arraycopy(other.finishes, 0, finishes, 0, other.size);
        System.arraycopy(other.labels, 0, labels, 0, other.size);
        size = other.size;
        now = other.now;
    }

    /** Fills the root from its least child, and so on down. Returns the leaf that is left empty. */
    private int sinkHole() {
        long[] heap = finishes;
        int hole = 0;
        for (int first = 1; first < size; first = CHILDREN * hole + 1) {
            // A mask is all ones where the second of a pair is the less.
            long leftGap = heap[first + 1] - heap[first];
            long rightGap = heap[first + 3] - heap[first + 2];
            long leftMask = leftGap >> 63;
            long rightMask = rightGap >> 63;
            long left = heap[first] + (leftGap & leftMask);
            long gap = heap[first + 2] + (rightGap & rightMask) - left;
            long mask = gap >> 63;
            int child = first + (int) (((2 - rightMask + leftMask) & mask) - leftMask);
            heap[hole] = left + (gap & mask);
            labels[hole] = labels[child];
            hole = child;
        }
        return hole;
    }

    private void siftUp(int from, long finish, int label) {
        int hole = from;
        while (hole > 0) {
            int parent = (hole - 1) >> 2;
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

    private void grow(int length) {
        finishes = Arrays.copyOf(finishes, length);
        Arrays.fill(finishes, size, length, NEVER);
        labels = Arrays.copyOf(labels, length);
    }

    private void rewind() {
        for (int k = 0; k < size; k++) {
            finishes[k] = Double.doubleToRawLongBits(Math.max(0, Double.longBitsToDouble(finishes[k]) - now));
        }
        now = 0;
    }
}
