package org.fairflow.multirate.internal.perlink;

import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.jspecify.annotations.Nullable;

/**
 * What the sum over links leaves out: a correction to each stretch, and the error that remains.
 *
 * <p>Let two links be saturated with probabilities P and Q, and let their demands have the correlation r. To second order
 * in r they take r²PQ/2 off log G, both where a flow fills a link and where many are needed. The estimate holds the part of
 * this that the shared traffic alone would cause. So each {@link InteractionTerm} is such a product, times a measure of what the
 * estimate dropped, and all of them vanish on a tree and on a line with no rate limits, where nothing is dropped.
 */
final class Interactions {
    /** The part of a stretch from which dense cycles count as a grid. */
    private static final double GRID_ONSET = 0.1;

    // The factors kept for each pair, of the terms that apply to the kinds that cross both links.
    private static final int OVERLAP = 0;
    private static final int UNEQUAL = 1;
    private static final int LIMITED_CYCLE = 2;
    private static final int SKEW = 3;
    private static final int FOLLOWED = 4;
    private static final int DEPENDENCE = 5;
    private static final int FACTORS = 6;

    private final LinkPairs pairs;
    private final LinkOrder order;
    private final ReducedPolytope network;
    private final PairCorrection estimate;
    private final SharedTraffic traffic;
    private final ShortCycles cycles;
    private final boolean refined;
    private final double[] factors;
    private final TermSums terms = new TermSums();

    // For each link, sums over its pairs.
    private final double[] coupling;
    private final double[] smoothing;
    private final double[] plainSmoothing;
    private final double[] unevenSmoothing;
    private final double[] thirdLinks;
    private final double[] busierNeighbours;
    private final double[] followed;
    private final double[] disturbance;

    /** For each link, the mean over its load of what a tree misses. */
    private final double[] forks;

    private final double[] @Nullable [] powers;
    private double testDoubt;

    /** Prepares for an estimate that is {@code refined} if it holds each link with all the smaller links below it. */
    Interactions(LinkPairs pairs, ReducedPolytope network, PairCorrection estimate, boolean refined) {
        this.pairs = pairs;
        this.order = pairs.order;
        this.network = network;
        this.estimate = estimate;
        this.refined = refined;
        traffic = new SharedTraffic(pairs, network, estimate);
        cycles = new ShortCycles(pairs, traffic, estimate.binds);
        factors = new double[FACTORS * pairs.earlier.length];
        coupling = new double[network.linkCount()];
        smoothing = new double[coupling.length];
        plainSmoothing = new double[coupling.length];
        unevenSmoothing = new double[coupling.length];
        thirdLinks = new double[coupling.length];
        busierNeighbours = new double[coupling.length];
        followed = new double[coupling.length];
        disturbance = new double[coupling.length];
        forks = new double[coupling.length];
        powers = new double[coupling.length][];
        for (int l = 0; l < coupling.length; l++) {
            if (estimate.binds[l] && traffic.variance[l] > 0) {
                addPairs(l);
            }
        }
    }

    private void addPairs(int link) {
        for (int pair = pairs.firstPair[link]; pair < pairs.firstPair[link + 1]; pair++) {
            if (estimate.binds[pairs.earlier[pair]] && traffic.correlation(pair, link) > 0) {
                addPair(pair, link);
            }
        }
        for (int hop : order.hops[link]) {
            double load = network.load(order.kind[hop]) * order.share[hop];
            forks[link] += load / network.utilization(link) * fork(hop);
        }
    }

    private void addPair(int pair, int later) {
        int earlier = pairs.earlier[pair];
        double outside = traffic.outside(pair, earlier);
        double within = 1 - outside;
        double limited = traffic.limitedOutside(pair, earlier);
        double steepness = limited * network.utilization(earlier) * traffic.slope[earlier];
        double inequality = inequality(earlier, later);
        if (inequality > 0) {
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
        factors[at + UNEQUAL] = inequality * (dropped + third) * r * Math.sqrt(r);
        factors[at + LIMITED_CYCLE] = third * Math.sqrt(Math.min(1, limited)) * r * r * Math.min(p, q);
        factors[at + SKEW] = traffic.skew(pair) * r;
        factors[at + FOLLOWED] = within * within * r * Math.sqrt(p);
        factors[at + DEPENDENCE] = (outside + traffic.skew(pair)) * r;
        disturbance[later] += factors[at + DEPENDENCE] * q;
        disturbance[earlier] += factors[at + DEPENDENCE] * p;
        followed[earlier] += factors[at + FOLLOWED];
    }

    /** Returns how far two links differ in a way that the estimate does not hold: from 0 to 1. */
    private double inequality(int earlier, int later) {
        return !order.proportional ? 1 : refined ? 0 : Math.sqrt(1 - order.capacity[earlier] / order.capacity[later]);
    }

    private void addNeighbour(int link, double r, double own, double other, double dropped, double third) {
        coupling[link] += r * other;
        smoothing[link] += dropped * r * r * other * other * own;
        plainSmoothing[link] += dropped * r * r * Math.sqrt(other);
        unevenSmoothing[link] += dropped * r * r * Math.abs(other - own) * other;
        thirdLinks[link] += third * r * r * other * Math.min(other, own);
        busierNeighbours[link] += third * r * r * Math.max(0, other - own);
    }

    /** Returns the terms of a kind, which hold until the next call. */
    TermSums of(int kind) {
        terms.clear();
        testDoubt = 0;
        int first = order.firstHop[kind];
        int end = order.firstHop[kind + 1];
        for (int hop = first; hop < end; hop++) {
            if (estimate.binds[order.link[hop]] && traffic.variance[order.link[hop]] > 0) {
                addSmoothing(hop);
                addCycles(hop);
                addOverlaps(hop);
                addCells(hop, 2.0 / (end - first));
            }
        }
        double dense = terms.get(InteractionTerm.DENSE_CYCLES);
        double part = dense / estimate.stretches[kind];
        terms.add(InteractionTerm.GRID, dense * part * part / (part * part + GRID_ONSET * GRID_ONSET));
        return terms;
    }

    /** Neighbours that are many and correlated act as one. */
    private double damping(int link) {
        return 1 / Math.max(1, coupling[link]);
    }

    private void addSmoothing(int hop) {
        int link = order.link[hop];
        double share = order.share[hop];
        double growth = damping(link) * share * Math.max(0, traffic.slope[link] - share / traffic.variance[link]);
        double excess = damping(link) * estimate.excesses[hop];
        terms.add(InteractionTerm.SMOOTHING, smoothing[link] * growth);
        terms.add(InteractionTerm.SMOOTHING_BY_DELAY, plainSmoothing[link] * excess);
        terms.add(InteractionTerm.UNEVEN_SMOOTHING, unevenSmoothing[link] * excess);
        terms.add(InteractionTerm.BYSTANDER, followed[link] * bystanding(hop));
        if (estimate.passes.length > 0) {
            testDoubt += (disturbance[link] * damping(link) + fork(hop)) * (1 - estimate.passes[hop]);
        }
    }

    /** Cycles are counted in units of a ring of equal links, in which each correlation is a half. */
    private void addCycles(int hop) {
        int link = order.link[hop];
        double excess = estimate.excesses[hop];
        double dense = thirdLinks[link] * traffic.concentration[link] * coupling[link];
        double squares = 16 * cycles.squares[link];
        double triangles = 8 * cycles.triangles[link];
        terms.add(InteractionTerm.BUSIER_NEIGHBOURS, busierNeighbours[link] * damping(link) * excess);
        terms.add(InteractionTerm.DENSE_CYCLES, dense / (1 + 2 * dense) * excess);
        terms.add(InteractionTerm.SQUARES, squares / (1 + squares) * excess);
        terms.add(
                InteractionTerm.LIGHT_SQUARES, squares / (1 + squares / 5) * excess * (1 - network.utilization(link)));
        terms.add(InteractionTerm.TRIANGLES, triangles / (1 + triangles) * excess * (1 - order.share[hop]));
    }

    /** The pair correction holds a fork where flows can fill the link, so forks count by what a flow leaves free. */
    private void addOverlaps(int hop) {
        double free = 1 - order.share[hop];
        int link = order.link[hop];
        double nearby = forks[link] / (1 + 4 * forks[link]) * Math.sqrt(traffic.concentration[link]);
        terms.add(InteractionTerm.REJOINING, missedExcess(pairs.overlaps.rejoining, hop));
        terms.add(InteractionTerm.FORK, fork(hop) == 0 ? 0 : free * missedExcess(pairs.overlaps.forking, hop));
        terms.add(InteractionTerm.NEARBY_FORKS, nearby * bystanding(hop));
    }

    /** Returns the part of a link's load that its tree misses for a hop. It takes two earlier links that bind. */
    private double fork(int hop) {
        if (pairs.overlaps.forking.missed(hop) == 0) {
            return 0;
        }
        int binding = 0;
        for (int other = order.firstHop[order.kind[hop]]; other < hop && binding < 2; other++) {
            binding += estimate.binds[order.link[other]] ? 1 : 0;
        }
        return binding < 2 ? 0 : (double) pairs.overlaps.forking.missed(hop) / RouteOverlaps.PARTS;
    }

    /** To first order, a part q of a link's load alone causes qᵏ (1 − u) of its excess, where k is 1 with no rate limits. */
    private double missedExcess(RouteOverlaps.Parts parts, int hop) {
        if (parts.missed(hop) == 0) {
            return 0;
        }
        int link = order.link[hop];
        return estimate.excesses[hop]
                * (1 - network.utilization(link))
                * (power(link, parts.taken(hop) + parts.missed(hop)) - power(link, parts.taken(hop)));
    }

    /** Returns qᵏ for so many parts of a link's load. Most of its hops ask for the same few. */
    private double power(int link, int parts) {
        double[] known = powers[link];
        if (known == null) {
            known = new double[RouteOverlaps.PARTS + 1];
            powers[link] = known;
        }
        if (known[parts] == 0) {
            known[parts] = StrictMath.pow(
                    (double) parts / RouteOverlaps.PARTS, network.utilization(link) * traffic.slope[link]);
        }
        return known[parts];
    }

    private double bystanding(int hop) {
        return (1 - order.share[hop]) * estimate.excesses[hop] * damping(order.link[hop]);
    }

    /** A route of n links has n(n − 1)/2 pairs and n − 1 independent ones, so each counts for {@code weight} = 2/n. */
    private void addCells(int hop, double weight) {
        double excess = estimate.excesses[hop];
        for (int cell = pairs.firstCell[hop], other = hop - 1; cell < pairs.firstCell[hop + 1]; cell++, other--) {
            if (estimate.binds[order.link[other]]) {
                int at = FACTORS * pairs.pairOfCell[cell];
                double least = weight * (excess < estimate.excesses[other] ? excess : estimate.excesses[other]);
                terms.add(InteractionTerm.OVERLAP, factors[at + OVERLAP] * least);
                terms.add(InteractionTerm.UNEQUAL, factors[at + UNEQUAL] * least);
                terms.add(InteractionTerm.LIMITED_CYCLE, factors[at + LIMITED_CYCLE] * least);
                terms.add(InteractionTerm.SKEW, factors[at + SKEW] * least);
                terms.add(InteractionTerm.BYSTANDER, -factors[at + FOLLOWED] * bystanding(other));
                if (estimate.passes.length > 0) {
                    double failing = 1 - Math.max(estimate.passes[hop], estimate.passes[other]);
                    testDoubt += factors[at + DEPENDENCE] * weight * failing;
                }
            }
        }
    }

    /** Returns the relative doubt that the dependence of its links puts on the last kind's chance in a speed test. */
    double testDoubt() {
        return testDoubt;
    }
}
