package org.fairflow.markov.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * Takes the mean flows of growing truncations to the limit of no leak (see {@link Moments}), along the line through the
 * last one and an earlier one, and estimates the relative error that is left.
 */
final class Extrapolation {
    // Two truncations give a slope only if their leaks differ by this factor.
    private static final double APART = 2.5;

    private final List<Moments> rounds = new ArrayList<>();
    private final List<Double> slopes = new ArrayList<>();
    private double[] meanFlows = new double[0];
    private double error;

    /** Takes in the next truncation, whose own solution has the relative error {@code unsolved}. */
    void add(Moments last, double unsolved) {
        meanFlows = last.meanFlows().clone();
        double flows = 1 + last.totalFlows();
        // No slope seen comes near this: a blocked flow's effect lasts for a busy period of about that many squared.
        error = 100 * flows * flows * last.leak();
        int earlier = rounds.size() - 1;
        while (earlier >= 0 && rounds.get(earlier).leak() < APART * last.leak()) {
            earlier--;
        }
        double slope = Double.POSITIVE_INFINITY;
        if (earlier >= 0) {
            slope = extrapolate(rounds.get(earlier), last);
            error = Math.min(error, Math.max(slope, slopes.get(earlier)) * last.leak());
        }
        error += unsolved;
        rounds.add(last);
        slopes.add(slope);
    }

    /** Corrects the means, and returns the steepest relative slope of any against the leak. */
    private double extrapolate(Moments before, Moments last) {
        double steepest = 0;
        for (int i = 0; i < meanFlows.length; i++) {
            double slope = Math.log(meanFlows[i] / before.meanFlows()[i]) / (before.leak() - last.leak());
            steepest = Math.max(steepest, Math.abs(slope));
            meanFlows[i] *= Math.exp(slope * last.leak());
        }
        return steepest;
    }

    double[] meanFlows() {
        return meanFlows;
    }

    double error() {
        return error;
    }
}
