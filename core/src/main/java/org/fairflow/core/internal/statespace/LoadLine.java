package org.fairflow.core.internal.statespace;

import java.util.Arrays;

/**
 * The loads of a component that are multiples of one vector. A class with no load to speak of is a <em>probe</em>: it
 * adds no dimension to the state space, since its throughput depends only on the states in which it has one flow. It is
 * immutable.
 */
final class LoadLine {
    /** A class whose share of the lone flows is less than this changes no digit of the others' results. */
    private static final double NEGLIGIBLE_SHARE = 1e-40;

    final CoupledClasses component;

    /** The utilization at the given vector, 0 if it carries no load. */
    final double utilization;

    /** The loads at which the line meets the boundary of the capacity set. */
    final double[] boundary;

    /** The known facets, as {@link CoupledClasses#facets} gives them. */
    final double[][] facets;

    final int[] loaded;
    final int[] probes;

    LoadLine(CoupledClasses component, double[] loads) {
        this.component = component;
        double largest = 0;
        for (double load : loads) {
            largest = Math.max(largest, load);
        }
        boundary = new double[loads.length];
        if (largest > 0) {
            for (int i = 0; i < loads.length; i++) {
                boundary[i] = loads[i] / largest;
            }
            double gauge = component.utilization(boundary);
            for (int i = 0; i < loads.length; i++) {
                boundary[i] /= gauge;
            }
            utilization = gauge * largest;
        } else {
            utilization = 0;
        }
        facets = largest > 0 ? component.facets(boundary) : new double[0][];
        loaded = select(true);
        probes = select(false);
    }

    int classCount() {
        return boundary.length;
    }

    /** Returns the inverse of the rate of a lone flow. */
    double loneDelay(int trafficClass) {
        return Math.max(1, 1 / component.limits()[trafficClass]);
    }

    /** Returns the mean number of flows at the boundary if each went at its lone rate. */
    private double loneFlows() {
        double flows = 0;
        for (int i = 0; i < boundary.length; i++) {
            flows += boundary[i] * loneDelay(i);
        }
        return flows;
    }

    private int[] select(boolean withLoad) {
        double least = NEGLIGIBLE_SHARE * loneFlows();
        int[] chosen = new int[boundary.length];
        int count = 0;
        for (int i = 0; i < boundary.length; i++) {
            if ((boundary[i] * loneDelay(i) > least) == withLoad) {
                chosen[count++] = i;
            }
        }
        return Arrays.copyOf(chosen, count);
    }
}
