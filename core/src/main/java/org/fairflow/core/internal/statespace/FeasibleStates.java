package org.fairflow.core.internal.statespace;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fairflow.core.internal.problem.LossDemands;

/**
 * The states of one component of a loss network: the numbers of flows that fit its links. A <em>row</em> is the states
 * that differ only in the last loaded class, which is the one that can have the most flows. It is immutable.
 */
final class FeasibleStates {
    private static final int SAMPLES = 256;

    /** What one flow holds, by class and link, as {@link LossDemands} counts it. */
    private final long[][] demands;

    private final double[] erlangs;
    private final int[] loaded;

    FeasibleStates(long[][] demands, double[] erlangs) {
        this.demands = demands;
        this.erlangs = erlangs;
        loaded = IntStream.range(0, erlangs.length)
                .filter(i -> erlangs[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(this::mostFlows))
                .mapToInt(i -> i)
                .toArray();
    }

    int classCount() {
        return erlangs.length;
    }

    int linkCount() {
        return demands[0].length;
    }

    int loadedCount() {
        return loaded.length;
    }

    /** Returns a class that has load, in the order of the enumeration. */
    int loaded(int position) {
        return loaded[position];
    }

    double erlangs(int trafficClass) {
        return erlangs[trafficClass];
    }

    long[] emptyLinks() {
        long[] free = new long[linkCount()];
        Arrays.fill(free, LossDemands.FULL);
        return free;
    }

    double mostFlows(int trafficClass) {
        return (double) room(emptyLinks(), trafficClass);
    }

    /** Returns how many flows of a class fit in the free capacity, or -1 if that is already overdrawn. */
    long room(long[] free, int trafficClass) {
        long room = Long.MAX_VALUE;
        for (int l = 0; l < free.length; l++) {
            if (free[l] < 0) {
                return -1;
            }
            if (demands[trafficClass][l] > 0) {
                room = Math.min(room, free[l] / demands[trafficClass][l]);
            }
        }
        return room;
    }

    /** Writes what is left of the free capacity by some flows of a class. */
    void admit(long[] free, int trafficClass, long flows, long[] left) {
        for (int l = 0; l < free.length; l++) {
            left[l] = free[l] - flows * demands[trafficClass][l];
        }
    }

    /** Estimates the number of rows, by following an evenly spaced sample of the partial states from class to class. */
    double rows() {
        long[][] sample = {emptyLinks()};
        double rows = 1;
        for (int position = 0; position < loaded.length - 1; position++) {
            double[] choices = new double[sample.length];
            double total = 0;
            for (int s = 0; s < sample.length; s++) {
                choices[s] = 1 + (double) Math.max(0, room(sample[s], loaded[position]));
                total += choices[s];
            }
            rows *= total / sample.length;
            long[][] next = new long[(int) Math.min(total, SAMPLES)][linkCount()];
            int parent = 0;
            double passed = 0;
            for (int s = 0; s < next.length; s++) {
                double child = Math.floor((s + 0.5) * total / next.length);
                while (child >= passed + choices[parent]) {
                    passed += choices[parent++];
                }
                admit(sample[parent], loaded[position], (long) Math.min(child - passed, choices[parent] - 1), next[s]);
            }
            sample = next;
        }
        return rows;
    }
}
