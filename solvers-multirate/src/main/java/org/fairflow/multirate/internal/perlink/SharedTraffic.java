package org.fairflow.multirate.internal.perlink;

import org.fairflow.core.internal.approx.bounds.ReducedPolytope;

/** What each pair of links shares under some loads, and how each link takes its load. All is in units of the links. */
final class SharedTraffic {
    // The sums kept for each pair: the shared load on either link, its part in flows that cannot fill the link, the
    // covariance of the two demands, and the variance of each.
    private static final int LOAD = 0;
    private static final int LIMITED = 2;
    private static final int COVARIANCE = 4;
    private static final int VARIANCE = 5;

    private static final int SUMS = 7;

    /** A difference of sums that is below this part of them is rounding. */
    private static final double ROUNDING = 1e-12;

    /** The variance of each link's demand, if nothing were to hold it back. */
    final double[] variance;

    /** The probability that each link is saturated, when taken alone. */
    final double[] saturation;

    /** The derivative of the logarithm of that probability by the link's load. */
    final double[] slope;

    /** The sum of the squares of the kinds' parts in each link's load: 1 over their effective number. */
    final double[] concentration;

    private final double[] limited;
    private final double[] transit;
    private final double[] sums;
    private final LinkPairs pairs;
    private final ReducedPolytope network;

    SharedTraffic(LinkPairs pairs, ReducedPolytope network, PairCorrection estimate) {
        this.pairs = pairs;
        this.network = network;
        variance = new double[network.linkCount()];
        saturation = new double[variance.length];
        slope = new double[variance.length];
        concentration = new double[variance.length];
        limited = new double[variance.length];
        transit = new double[variance.length];
        sums = new double[SUMS * pairs.earlier.length];
        LinkOrder order = pairs.order;
        for (int hop = 0; hop < order.kind.length; hop++) {
            int kind = order.kind[hop];
            int link = order.link[hop];
            double load = network.load(kind) * order.share[hop];
            variance[link] += load * order.share[hop];
            double part = load > 0 ? load / network.utilization(link) : 0;
            concentration[link] += part * part;
            saturation[link] += load * estimate.excesses[hop];
            limited[link] += load * (1 - order.share[hop]);
            transit[link] += order.firstHop[kind + 1] - order.firstHop[kind] > 1 ? load : 0;
            if (estimate.binds[link]) {
                addCells(hop, load);
            }
        }
        for (int l = 0; l < variance.length; l++) {
            double slack = 1 - network.utilization(l);
            saturation[l] = variance[l] > 0 ? Math.min(1, saturation[l] * slack / variance[l]) : 0;
            slope[l] = variance[l] > Double.MIN_NORMAL ? slack / variance[l] + (1 - saturation[l]) / slack : 0;
        }
    }

    private void addCells(int hop, double load) {
        LinkOrder order = pairs.order;

        double flows = network.load(order.kind[hop]);
        double share = order.share[hop];
        for (int cell = pairs.firstCell[hop], other = hop - 1; cell < pairs.firstCell[hop + 1]; cell++, other--) {
            int at = SUMS * pairs.pairOfCell[cell];
            double otherShare = order.share[other];
            double otherLoad = flows * otherShare;
            sums[at + LOAD] += load;
            sums[at + LOAD + 1] += otherLoad;
            sums[at + LIMITED] += load * (1 - share);
            sums[at + LIMITED + 1] += otherLoad * (1 - otherShare);
            sums[at + COVARIANCE] += load * otherShare;
            sums[at + VARIANCE] += load * share;
            sums[at + VARIANCE + 1] += otherLoad * otherShare;
        }
    }

    /** Returns the correlation of the demands on a pair of links, of which {@code later} is the second. */
    double correlation(int pair, int later) {
        double scale = Math.sqrt(variance[later]) * Math.sqrt(variance[pairs.earlier[pair]]);
        return scale > 0 ? Math.min(1, sums[SUMS * pair + COVARIANCE] / scale) : 0;
    }

    /** Returns the part of the load on one link of a pair that does not cross the other. */
    double outside(int pair, int link) {
        return part(network.utilization(link), pair, LOAD, link);
    }

    /** Returns the same, counting each flow by the share of the link that it leaves free. */
    double limitedOutside(int pair, int link) {
        return part(limited[link], pair, LIMITED, link);
    }

    /** Returns the part of the load on one link of a pair that crosses some third link, and not the other of the pair. */
    double elsewhere(int pair, int link) {
        return part(transit[link], pair, LOAD, link);
    }

    /** Returns how far the costs of the shared traffic on the two links are from proportion: from 0 to 1. */
    double skew(int pair) {
        int at = SUMS * pair;
        double covariance = sums[at + COVARIANCE];
        double rest = 1 - covariance / sums[at + VARIANCE] * (covariance / sums[at + VARIANCE + 1]);
        return !pairs.order.proportional && rest > ROUNDING ? Math.sqrt(rest) : 0;
    }

    private double part(double whole, int pair, int sum, int link) {
        double rest = whole - sums[SUMS * pair + sum + (link == pairs.earlier[pair] ? 1 : 0)];
        return rest > ROUNDING * network.utilization(link) ? rest / network.utilization(link) : 0;
    }
}
