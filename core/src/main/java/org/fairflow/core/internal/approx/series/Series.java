package org.fairflow.core.internal.approx.series;

import java.util.Arrays;
import org.fairflow.core.internal.approx.bounds.Bounds;

/**
 * Sums the terms of the stretches with their poles removed, and estimates the error.
 *
 * <p>On a polytope the stretch is Σₗ Bₗ/(1 − uₗ) + ∂ log K/∂ρ, where K = G Πₗ (1 − uₗ). Cutting the series of the second
 * part at degree n leaves the first n terms of the stretch plus Σₗ Bₗ uₗⁿ/(1 − uₗ). What is cut off is taken to be geometric,
 * in the ratio of the last two terms kept, as in Aitken's method. On any other set the poles are not known, and the last
 * term of the stretch itself is continued at a ratio between the utilizations of the class and of the network.
 *
 * <p>The constants were fitted to exact results on seeded trees, meshes, schedules and smooth sets.
 */
public final class Series {
    // The ratio of the geometric tail, as a part of the utilization: the guess from one term, the most that is
    // believed, and what it falls back to when the terms grow.
    private static final double FIRST_RATIO = 0.5;
    private static final double STEEPEST_RATIO = 0.75;
    private static final double SAFE_RATIO = 0.4;

    // A tail that falls slowly: from which degree it can be seen, and its weight.
    private static final int FIRST_SLOW_DEGREE = 4;
    private static final double SLOW_TAIL = 1.5;

    /** An order is no surer than its distance from so many that follow it. */
    private static final int NEIGHBOURS = 2;

    private static final double NEGLIGIBLE = 1e-9;

    // Summing with no pole removed: from which degree, for flows of what share of a link, and the doubt on its tail.
    private static final int FIRST_PLAIN_DEGREE = 3;
    private static final double LEAST_PLAIN_SHARE = 0.4;
    private static final double PLAIN_DOUBT = 0.3;

    /** The highest order is taken whose error is at most this times the least. */
    private static final double PREFERENCE = 1.5;

    /**
     * The weights of the signs of error.
     *
     * @param terms of the last terms
     * @param changes of the last changes of the estimate
     * @param smallFlows of the doubt that stays at any order where flows are small, since the series then diverges
     * @param doubt of the doubt that fades with the order
     * @param fading the power of the order by which it fades, beside that of the utilization
     */
    private record Weights(double terms, double changes, double smallFlows, double doubt, double fading) {}

    private static final Weights POLYTOPE = new Weights(0.6, 0.4, 0.3, 0.3, 2);
    private static final Weights OTHER_SET = new Weights(2.5, 2.8, 0.25, 0.45, 1);

    private final Bounds bounds;
    private final LoadExpansion expansion;
    private final double[][] terms;
    private final double[] noises;

    public Series(Bounds bounds, LoadExpansion expansion, int order) {
        this.bounds = bounds;
        this.expansion = expansion;
        terms = expansion.terms(order);
        noises = expansion.noises(order);
    }

    /** An estimate of a stretch, and its absolute error. */
    public record Estimate(double stretch, double error) {}

    /** Returns the term of a class's stretch that is of the given degree in the loads. */
    public double term(int trafficClass, int degree) {
        return terms[degree][expansion.kind(trafficClass)];
    }

    /** Returns the estimate of the highest order. */
    Estimate last(int trafficClass) {
        return estimates(trafficClass)[terms.length - 1];
    }

    /** Returns the estimate of an order at which a class's error is about least, for the series may diverge. */
    public Estimate best(int trafficClass) {
        Estimate[] estimates = reconciled(estimates(trafficClass));
        double least = Double.POSITIVE_INFINITY;
        for (Estimate estimate : estimates) {
            least = Math.min(least, estimate.error());
        }
        int best = estimates.length - 1;
        while (estimates[best].error() > PREFERENCE * least) {
            best--;
        }
        // Where the series diverges, the order at which it seems to settle can be a plateau.
        double error = Math.max(estimates[best].error(), estimates[estimates.length - 1].error());
        return new Estimate(estimates[best].stretch(), error);
    }

    /** One order can seem settled by chance. So none is surer than its neighbours' errors and their distances from it allow. */
    private static Estimate[] reconciled(Estimate[] estimates) {
        Estimate[] reconciled = estimates.clone();
        for (int n = 1; n < estimates.length; n++) {
            double error = estimates[n].error();
            for (int later = n + 1; later < estimates.length; later++) {
                double apart = Math.abs(estimates[later].stretch() - estimates[n].stretch());
                error = Math.max(error, later <= n + NEIGHBOURS ? apart : apart - estimates[later].error());
            }
            reconciled[n] = new Estimate(estimates[n].stretch(), error);
        }
        return reconciled;
    }

    /** Returns the estimates of the orders from 1 up. */
    private Estimate[] estimates(int trafficClass) {
        double utilization = bounds.linear()
                ? bounds.bottleneck(trafficClass)
                : (bounds.bottleneck(trafficClass) + bounds.gaugeBounds().utilization()) / 2;
        double[] sums = sums(trafficClass, utilization);
        double[] stretches = sums.clone();
        for (int n = 1; n < sums.length && bounds.linear(); n++) {
            double ratio = n == 1 ? FIRST_RATIO * utilization : ratio(sums, n, utilization);
            stretches[n] += (sums[n] - sums[n - 1]) * ratio / (1 - ratio);
        }
        Weights weights = bounds.linear() ? POLYTOPE : OTHER_SET;
        double smallness = smallness(bounds.flowShare(trafficClass));
        Estimate[] estimates = new Estimate[sums.length];
        estimates[0] = new Estimate(stretches[0], Double.POSITIVE_INFINITY);
        for (int n = 1; n < sums.length; n++) {
            double doubt = doubt(trafficClass, stretches[n]);
            double load = bounds.linear() ? utilization : bounds.gaugeBounds().utilization();
            double error = noises[n]
                    + weights.terms() * utilization * recentChange(sums, n, 0.7 * utilization)
                    + weights.changes() * recentChange(stretches, n, 0.5 * utilization)
                    + slowTail(stretches, n, utilization)
                    + weights.smallFlows()
                            * smallness
                            * doubt
                            * StrictMath.pow(load, 0.9 + 0.1 * n)
                            * unfilled(trafficClass, n)
                    + weights.doubt() * doubt * StrictMath.pow(load, n) / StrictMath.pow(n + 1, weights.fading());
            estimates[n] = new Estimate(stretches[n], error);
        }
        for (int n = FIRST_PLAIN_DEGREE; n < sums.length && suitsPlainTail(bounds, trafficClass); n++) {
            Estimate plain = plain(trafficClass, n);
            double error = plain.error()
                    + Math.abs(plain.stretch() - plain(trafficClass, n - 1).stretch())
                    + Math.max(0, -term(trafficClass, n - 1))
                    + Math.max(0, -term(trafficClass, n - 2))
                    + noises[n];
            double apart = Math.abs(plain.stretch() - estimates[n].stretch());
            double doubted = Math.max(estimates[n].error(), 2 * apart - error / 2);
            estimates[n] = error < doubted
                    ? new Estimate(plain.stretch(), error)
                    : new Estimate(estimates[n].stretch(), doubted);
        }
        Arrays.setAll(
                estimates,
                n -> new Estimate(
                        estimates[n].stretch(), estimates[n].error() + outside(trafficClass, estimates[n].stretch())));
        return estimates;
    }

    /** Returns how far a stretch lies outside the proven bounds. */
    private double outside(int trafficClass, double stretch) {
        double lone = bounds.loneRate(trafficClass);
        return Math.max(
                0, Math.max(lone / bounds.upper(trafficClass) - stretch, stretch - lone / bounds.lower(trafficClass)));
    }

    private static boolean suitsPlainTail(Bounds bounds, int trafficClass) {
        return bounds.linear() && bounds.flowShare(trafficClass) >= LEAST_PLAIN_SHARE;
    }

    /**
     * Sums the terms with no pole removed, which suits a polytope of many facets that are nearly alike, whose poles all but
     * cancel. The ratio of the terms that follow lies between that of the last ones and the utilization. Terms are taken in
     * twos, since they can alternate.
     */
    private Estimate plain(int trafficClass, int degree) {
        double sum = 0;
        for (int n = 0; n <= degree; n++) {
            sum += term(trafficClass, n);
        }
        double last = Math.max(0, term(trafficClass, degree) + term(trafficClass, degree - 1));
        double before = term(trafficClass, degree - 2) + (degree > 2 ? term(trafficClass, degree - 3) : 0);
        double steepest = bounds.bottleneck(trafficClass) * bounds.bottleneck(trafficClass);
        double ratio = last < steepest * before ? last / before : steepest;
        double least = last * ratio / (1 - ratio);
        double most = last * steepest / (1 - steepest);
        return new Estimate(sum + (least + most) / 2, (most - least) / 2 + PLAIN_DOUBT * most);
    }

    private double[] sums(int trafficClass, double utilization) {
        double[] sums = new double[terms.length];
        double sum = 0;
        for (int n = 0; n < sums.length; n++) {
            sum += term(trafficClass, n);
            double tail = bounds.poleTail(trafficClass, n + 1);
            if (!bounds.linear() && n > 0) {
                tail = Math.max(tail, term(trafficClass, n) * utilization / (1 - utilization));
            }
            sums[n] = sum + tail;
        }
        return sums;
    }

    private static double ratio(double[] sums, int n, double utilization) {
        double last = sums[n] - sums[n - 1];
        double before = sums[n - 1] - sums[n - 2];
        if (Math.abs(before) <= NEGLIGIBLE * Math.abs(last)) {
            return SAFE_RATIO * utilization;
        }
        double steepest = STEEPEST_RATIO * utilization;
        double ratio = last / before;
        return ratio <= steepest ? Math.max(-1, ratio) : Math.max(SAFE_RATIO * utilization, 2 * steepest - ratio);
    }

    /** Returns the last change of a sequence, or a part of the one before in case the last is small by chance. */
    private static double recentChange(double[] values, int n, double part) {
        double before = n < 2 ? 0 : Math.abs(values[n - 1] - values[n - 2]);
        return Math.max(Math.abs(values[n] - values[n - 1]), part * before);
    }

    /** Where the estimates keep moving one way, as on a ring, returns how much further they go if their steps fall as they have. */
    private static double slowTail(double[] estimates, int n, double utilization) {
        if (n < FIRST_SLOW_DEGREE) {
            return 0;
        }
        double last = estimates[n] - estimates[n - 2];
        double before = estimates[n - 2] - estimates[n - 4];
        double ratio = last * before > 0 ? Math.min(last / before, utilization * utilization) : 0;
        return SLOW_TAIL * Math.abs(last) * ratio / (1 - ratio);
    }

    /** Returns how much of a stretch is in doubt without the series: the gap of the bounds, where they are close. */
    private double doubt(int trafficClass, double stretch) {
        double least = bounds.loneRate(trafficClass) / bounds.upper(trafficClass);
        double most = bounds.loneRate(trafficClass) / bounds.lower(trafficClass);
        return bounds.linear()
                ? most - least
                : Math.min(most, Math.max(stretch, Math.max(least, 1 + bounds.poleTail(trafficClass, 1)))) - 1;
    }

    /** Returns 1 while so many flows hardly fill a link, and falls towards 0 once they do several times over. */
    private double unfilled(int trafficClass, int flows) {
        return StrictMath.pow(0.3, Math.max(0, flows * bounds.flowShare(trafficClass) - 1.5));
    }

    /** Returns 1 where a flow takes a small share of a link, falling to 0 where a couple of flows fill it. */
    private static double smallness(double flowShare) {
        return Math.max(0, Math.min(1, (0.7 - flowShare) / 0.4));
    }

    /** Returns the mean relative error to expect of an order. */
    static double expectedError(Bounds bounds, int order) {
        if (order == 1) {
            return 0.9 * bounds.spread();
        }
        if (!bounds.linear()) {
            return bounds.spread() * 0.33 / StrictMath.pow(order, 0.4);
        }
        // Near saturation most of the weight lies beyond any order, and those past the third gain little.
        double unseen = Math.min(0.45 * bounds.spreadBeyond(order), bounds.spread() * fading(3));
        return Math.max(bounds.spread() * fading(order), unseen)
                + bounds.spread() * 0.16 * smallness(bounds.flowShare() + 0.1);
    }

    private static double fading(int order) {
        return 0.5 / StrictMath.pow(order, 2.2);
    }
}
