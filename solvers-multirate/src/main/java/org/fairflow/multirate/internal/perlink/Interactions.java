package org.fairflow.multirate.internal.perlink;

import java.util.Arrays;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;

/**
 * What the sum over links leaves out: a correction to each stretch, and the error that remains.
 *
 * <p>Let two links be saturated with probabilities P and Q, and let their demands have the correlation r. To second order
 * in r they take r²PQ/2 off log G, both where a flow fills a link and where many are needed. The estimate holds the part of
 * this that the shared traffic alone would cause. So each {@link Term} is such a product, times a measure of what the
 * estimate dropped, and all of them vanish on a tree and on a line with no rate limits, where nothing is dropped.
 */
final class Interactions {
    /** The signs of error. Their weights were fitted to exact results on seeded networks, of other seeds than the tests take. */
    enum Term {
        /** Rate-limited traffic that another link has slowed reaches this one more smoothly, so it saturates less. */
        SMOOTHING(1.41, 3),
        /** The same, in proportion to the kind's delay, which tells more at light loads. */
        SMOOTHING_BY_DELAY(0, 0.28),
        /** Smoothing that a kind meets but does not share, because it leaves before the next link. */
        BYSTANDER(0.05, 0.77),
        /** Neighbours of a link that third links slow in turn. */
        THIRD_LINKS(0, 0.06),
        /** The same where few kinds make up the link's load, as around a ring. */
        CROWDING(0, 0.7),
        /** The same where the neighbours are also many. */
        DENSE_CYCLES(0.33, 0.8),
        /** The same again once that is much of the stretch, as on a grid, where the links saturate as one. */
        GRID(1, 0.3),
        /** Two links of the route that rate-limited cross traffic saturates at the same time. */
        OVERLAP(0.22, 0.19),
        /** The same where they differ in capacity and no tree holds the two. */
        UNEQUAL(0.18, 0.07),
        /** The same where they also meet third links. */
        LIMITED_CYCLE(0.89, 0),
        /** Two earlier links whose traffic on a later one overlaps, which no tree can hold. */
        CUT(0.35, 0.1),
        /** The same, however rarely the earlier links saturate. */
        CUT_BY_DELAY(0, 0.42),
        /** Costs on two links that are not in proportion, for which the pair correction takes off too much. */
        SKEW(-0.32, 1.34);

        final double correction;
        final double error;

        Term(double correction, double error) {
            this.correction = correction;
            this.error = error;
        }
    }

    /** The part of a stretch from which dense cycles count as a grid. */
    private static final double GRID_ONSET = 0.1;

    private static final Term[] TERMS = Term.values();

    // The factors kept for each pair, of the terms that apply to the kinds that cross both links.
    private static final int OVERLAP = 0;
    private static final int UNEQUAL = 1;

    private static final int LIMITED_CYCLE = 2;
    private static final int CUT = 3;
    private static final int CUT_BY_DELAY = 4;
    private static final int SKEW = 5;
    private static final int FOLLOWED = 6;
    private static final int DEPENDENCE = 7;
    private static final int FACTORS = 8;

    private final LinkPairs pairs;
    private final LinkOrder order;
    private final ReducedPolytope network;
    private final PairCorrection estimate;
    private final SharedTraffic traffic;
    private final boolean refined;
    private final double[] factors;
    private final double[] terms = new double[TERMS.length];

    // For each link, sums over its pairs.
    private final double[] coupling;
    private final double[] smoothing;
    private final double[] plainSmoothing;
    private final double[] thirdLinks;
    private final double[] followed;
    private final double[] disturbance;

    private final double[] crowding;

    private double testDoubt;

    /** Prepares for an estimate that is {@code refined} if it holds each link with all the smaller links below it. */
    Interactions(LinkPairs pairs, ReducedPolytope network, PairCorrection estimate, boolean refined) {
        this.pairs = pairs;
        this.order = pairs.order;
        this.network = network;
        this.estimate = estimate;
        this.refined = refined;
        traffic = new SharedTraffic(pairs, network, estimate);
        factors = new double[FACTORS * pairs.earlier.length];
        coupling = new double[network.linkCount()];
        smoothing = new double[coupling.length];
        plainSmoothing = new double[coupling.length];
        thirdLinks = new double[coupling.length];
        followed = new double[coupling.length];
        disturbance = new double[coupling.length];

        crowding = new double[coupling.length];
        for (int l = 0; l < coupling.length; l++) {
            double deepestCut = 0;
            for (int pair = pairs.firstPair[l]; pair < pairs.firstPair[l + 1] && estimate.binds[l]; pair++) {
                if (estimate.binds[pairs.earlier[pair]] && traffic.correlation(pair, l) > 0) {
                    double cut = traffic.cut(pair, l);
                    deepestCut = Math.max(deepestCut, cut);
                    addPair(pair, l);
                    addCut(pair, l, cut);
                }
            }
            if (deepestCut > 0) {
                addCut(pairs.heaviest[l], l, deepestCut);
            }
        }
    }

    private void addPair(int pair, int later) {
        int earlier = pairs.earlier[pair];
        double outside = traffic.outside(pair, earlier);
        double within = 1 - outside;
        double limited = traffic.limitedOutside(pair, earlier);
        double steepness = limited * network.utilization(earlier) * traffic.slope[earlier];
        boolean unequal = !order.proportional || (!refined && order.smaller(earlier, later));
        if (unequal) {
            double more = traffic.limitedOutside(pair, later);
            outside = Math.max(outside, traffic.outside(pair, later));
            limited += more;
            steepness += more * network.utilization(later) * traffic.slope[later];
        }
        double dropped = steepness / (1 + steepness);

        double third = outside * (traffic.elsewhere(pair, later) + traffic.elsewhere(pair, earlier));
        double r = traffic.correlation(pair, later);
        double p = traffic.saturation[later];
        double q = traffic.saturation[earlier];
        addNeighbour(later, r, p, q, dropped, third);
        addNeighbour(earlier, r, q, p, dropped, third);
        int at = FACTORS * pair;
        factors[at + OVERLAP] = dropped * r;
        factors[at + UNEQUAL] = unequal ? (dropped + third) * r * Math.sqrt(r) : 0;

        factors[at + LIMITED_CYCLE] = third * Math.sqrt(Math.min(1, limited)) * r * r * Math.min(p, q);
        factors[at + SKEW] = traffic.skew(pair) * r;
        factors[at + FOLLOWED] = within * within * r * Math.sqrt(p);
        factors[at + DEPENDENCE] = (outside + traffic.skew(pair)) * r;
        disturbance[later] += factors[at + DEPENDENCE] * q;
        disturbance[earlier] += factors[at + DEPENDENCE] * p;

        followed[earlier] += factors[at + FOLLOWED];
    }

    private void addNeighbour(int link, double r, double own, double other, double dropped, double third) {
        coupling[link] += r * other;
        crowding[link] += third * r * r * other * traffic.concentration[link];
        plainSmoothing[link] += dropped * r * r * Math.sqrt(other);
        smoothing[link] += dropped * r * r * other * other * own;
        thirdLinks[link] += third * r * r * other * Math.min(other, own);
    }

    private void addCut(int pair, int later, double cut) {
        factors[FACTORS * pair + CUT] =
                cut * Math.min(traffic.saturation[later], traffic.saturation[pairs.earlier[pair]]);
        factors[FACTORS * pair + CUT_BY_DELAY] = cut;
    }

    /** Finds the terms of a kind, which the methods below then read. */
    @SuppressWarnings("EnumOrdinal") // an EnumMap would box each sum
    void select(int kind) {
        Arrays.fill(terms, 0);
        testDoubt = 0;
        int first = order.firstHop[kind];
        int end = order.firstHop[kind + 1];
        for (int hop = first; hop < end; hop++) {
            if (estimate.binds[order.link[hop]] && traffic.variance[order.link[hop]] > 0) {
                addLink(hop);
                addCells(hop, 2.0 / (end - first));
            }
        }
        double dense = terms[Term.DENSE_CYCLES.ordinal()];
        double part = dense / estimate.stretches[kind];
        add(Term.GRID, dense * part * part / (part * part + GRID_ONSET * GRID_ONSET));
    }

    private void addLink(int hop) {
        int link = order.link[hop];
        double share = order.share[hop];
        // Neighbours that are many and correlated act as one.
        double damping = 1 / Math.max(1, coupling[link]);
        double growth = damping * share * Math.max(0, traffic.slope[link] - share / traffic.variance[link]);
        double excess = damping * estimate.excesses[hop];
        add(Term.SMOOTHING, smoothing[link] * growth);

        add(Term.SMOOTHING_BY_DELAY, plainSmoothing[link] * excess);
        double dense = thirdLinks[link] * traffic.concentration[link] * coupling[link];
        add(Term.DENSE_CYCLES, dense / (1 + 2 * dense) * estimate.excesses[hop]);
        add(Term.THIRD_LINKS, thirdLinks[link] * excess);
        add(Term.CROWDING, crowding[link] / (1 + crowding[link]) * estimate.excesses[hop]);
        add(Term.BYSTANDER, followed[link] * bystanding(hop));
        if (estimate.passes.length > 0) {
            testDoubt += disturbance[link] * damping * (1 - estimate.passes[hop]);
        }
    }

    private double bystanding(int hop) {
        return (1 - order.share[hop]) * estimate.excesses[hop] / Math.max(1, coupling[order.link[hop]]);
    }

    /** A route of n links has n(n − 1)/2 pairs and n − 1 independent ones, so each counts for {@code weight} = 2/n. */
    private void addCells(int hop, double weight) {
        double excess = estimate.excesses[hop];
        for (int cell = pairs.firstCell[hop], other = hop - 1; cell < pairs.firstCell[hop + 1]; cell++, other--) {
            if (estimate.binds[order.link[other]]) {
                int at = FACTORS * pairs.pairOfCell[cell];
                double least = weight * (excess < estimate.excesses[other] ? excess : estimate.excesses[other]);
                add(Term.OVERLAP, factors[at + OVERLAP] * least);
                add(Term.UNEQUAL, factors[at + UNEQUAL] * least);

                add(Term.LIMITED_CYCLE, factors[at + LIMITED_CYCLE] * least);
                add(Term.CUT, factors[at + CUT] * least);
                add(Term.CUT_BY_DELAY, factors[at + CUT_BY_DELAY] * weight * excess / (1 + excess));
                add(Term.SKEW, factors[at + SKEW] * least);
                add(Term.BYSTANDER, -factors[at + FOLLOWED] * bystanding(other));
                if (estimate.passes.length > 0) {
                    double failing = 1 - Math.max(estimate.passes[hop], estimate.passes[other]);
                    testDoubt += (factors[at + DEPENDENCE] + factors[at + CUT_BY_DELAY]) * weight * failing;
                }
            }
        }
    }

    @SuppressWarnings("EnumOrdinal") // an EnumMap would box each sum
    private void add(Term term, double value) {
        terms[term.ordinal()] += value;
    }

    /** Returns how much too great the estimate of the selected kind's stretch is likely to be. */
    double correction() {
        double sum = 0;
        for (int t = 0; t < terms.length; t++) {
            sum += TERMS[t].correction * Math.max(0, terms[t]);
        }
        return sum;
    }

    /** Returns the absolute error of the selected kind's stretch once it is corrected. */
    double error() {
        double sum = 0;
        for (int t = 0; t < terms.length; t++) {
            sum += TERMS[t].error * Math.max(0, terms[t]);
        }
        return sum;
    }

    /** Returns the relative doubt that the dependence of its links puts on the selected kind's chance in a speed test. */
    double testDoubt() {
        return testDoubt;
    }
}
