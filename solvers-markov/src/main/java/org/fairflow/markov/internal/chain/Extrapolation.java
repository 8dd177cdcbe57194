package org.fairflow.markov.internal.chain;

import java.util.ArrayList;
import java.util.List;

/**
 * Takes the mean flows of growing truncations to the limit of no leak (see {@link Moments}), along the line through the
 * last one and an earlier one, and estimates the relative error. The estimate is the whole correction, by the steepest
 * slope of any class in two rounds, so the corrected means are usually far better than it says.
 */
final class Extrapolation {
    // Two truncations give a slope only if their leaks differ by this factor.
    private static final double APART = 2.5;
    private static final double MARGIN = 1.5;

    private final List<Moments> rounds = new ArrayList<>();
    private final List<Double> slopes = new ArrayList<>();
    private double[] meanFlows = new double[0];
    private double error = Double.POSITIVE_INFINITY;

    /** Takes in the next truncation, whose own solution has the relative error {@code unsolved}. */
    void add(Moments last, double unsolved) {
        double[] means = last.meanFlows().clone();
        double flows = 1 + last.totalFlows();
        // Until a slope is measured: a blocked flow's effect lasts for a busy period, of the order of the flows
        // squared.
        double steepest = 100 * flows * flows;
        int earlier = rounds.size() - 1;
        while (earlier >= 0 && rounds.get(earlier).leak() < APART * last.leak()) {
            earlier--;
        }
        double slope = Double.POSITIVE_INFINITY;
        if (earlier >= 0 && last.leak() > 0) {
            slope = extrapolate(rounds.get(earlier), last, means);
            steepest = Math.min(steepest, MARGIN * Math.max(slope, slopes.get(earlier)));
        }
        rounds.add(last);
        slopes.add(slope);
        if (steepest * last.leak() + unsolved < error) {
            error = steepest * last.leak() + unsolved;
            meanFlows = means;
        }
    }

    /** Corrects the means, and returns the steepest relative slope of any against the leak. */
    private static double extrapolate(Moments before, Moments last, double[] means) {
        double steepest = 0;
        for (int i = 0; i < means.length; i++) {
            double slope = StrictMath.log(means[i] / before.meanFlows()[i]) / (before.leak() - last.leak());
            steepest = Math.max(steepest, Math.abs(slope));
            means[i] *= StrictMath.exp(slope * last.leak());
        }
        return steepest;
    }

    /** Returns the means of the truncation with the least error so far. */
    double[] meanFlows() {
        return meanFlows;
    }

    double error() {
        return error;
    }
}
