package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.pass.FrequencyBands.COUNT;
import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Loads;

/**
 * Estimates, from above, the size of the spectrum of the sum of the demands at each link, band by band.
 *
 * <p>The spectrum of a sum is the product of those of its terms. That of a term is at most the spectrum of its flows, if nothing
 * cut them off, plus twice the probability that it is saturated. Rates that nearly share a factor leave narrow peaks at high
 * frequencies. So the flows of all the leaves under a link are added up to find the peak of each band and its width, and the
 * factors of the terms are taken there. A term that is itself a sum brings the heights that were found for it.
 *
 * <p>A class with no load can find its own link saturated, so the smoothest term is left out of the result.
 */
final class Smoothness {
    /** A rate counts in full once a third of its flows lie outside the term that has most of them. */
    private static final double SPREAD = 1.5;

    /** A band is not examined where the damping is less than this, nor its shape where the height is. */
    private static final double SLIGHT = 0.05;

    private static final double NEGLIGIBLE = 1e-16;

    private final ConvolutionTree nodes;
    private final LinkStep[] links;
    private final FrequencyBands bands;

    /** Each link's children, as a list. */
    private final int[] firstChild;

    private final int[] nextChild;

    /** The height of the spectrum of the whole sum in each band, for the links that have children. */
    private final double[][] heights;

    Smoothness(ConvolutionTree nodes, FrequencyBands bands, LinkStep[] links) {
        this.nodes = nodes;
        this.links = links;
        this.bands = bands;
        firstChild = new int[links.length];
        Arrays.fill(firstChild, NONE);
        nextChild = new int[links.length];
        heights = new double[links.length][];
        for (int l = 0; l < links.length; l++) {
            heights[l] = nodes.isLeaf(l) ? heights[0] : new double[COUNT];
            int parent = nodes.tree.parent[l];
            if (parent != NONE) {
                nextChild[l] = firstChild[parent];
                firstChild[parent] = l;
            }
        }
    }

    /**
     * Leaves the size of the spectrum in each cell in {@code scratch.spectrum}, and returns the number of terms.
     *
     * @param cutOff the probability that the flows which enter at the link would exceed its capacity
     */
    int estimate(int link, double cutOff, Loads loads, ScanScratch scratch) {
        scratch.clear(bands.damping.length, bands.cells());
        int terms = 1;
        addFlows(link, cutOff, loads, scratch);
        for (int child = firstChild[link]; child != NONE; child = nextChild[child], terms++) {
            if (nodes.isLeaf(child)) {
                addFlows(child, links[child].saturation, loads, scratch);
            }
        }
        int damped = findPeaks(scratch);
        double[] whole = heights[link];
        Arrays.fill(whole, 1);
        multiplyByFlows(link, cutOff, damped, loads, whole, scratch);
        for (int child = firstChild[link]; child != NONE; child = nextChild[child]) {
            if (nodes.isLeaf(child)) {
                multiplyByFlows(child, links[child].saturation, damped, loads, whole, scratch);
            } else {
                multiply(heights[child], links[child].saturation, COUNT, whole, scratch);
            }
        }
        for (int b = 0; b < COUNT; b++) {
            shape(b, b == COUNT - 1 ? 1 : whole[b] / scratch.leastFactor[b], b < damped ? 1 - 1.0 / terms : 0, scratch);
        }
        return terms;
    }

    /** Returns the probability, at most 1, that some child of a link is saturated. */
    double childSaturation(int link) {
        double sum = 0;
        for (int child = firstChild[link]; child != NONE; child = nextChild[child]) {
            sum += links[child].saturation;
        }
        return Math.min(1, sum);
    }

    /** A line that is busy with the probability p damps like p (1 − p) Poisson flows. */
    private double flows(int group, Loads loads) {
        return loads.ofGroup[group] / nodes.groupLimit[group] * loads.idle(group);
    }

    /** Saturation limits what a term can damp, so of a term's flows only so many count as would reach that limit. */
    private void addFlows(int link, double saturation, Loads loads, ScanScratch scratch) {
        int from = nodes.groupStart[link];
        int to = nodes.groupStart[link + 1];
        if (from == to) {
            return;
        }
        double all = Double.MIN_NORMAL;
        for (int g = from; g < to; g++) {
            all += flows(g, loads);
        }
        double counted = Math.min(1, Math.max(0, -1 - Math.getExponent(saturation)) * 0.69 / all);
        double ofRate = 0;
        for (int g = from; g < to; g++) {
            int rate = bands.rateOf[g];
            if (rate >= 0) {
                double flows = counted * flows(g, loads);
                ofRate = flows + (g > from && rate == bands.rateOf[g - 1] ? ofRate : 0);
                scratch.flows[rate] += flows;
                scratch.mostFlows[rate] = Math.max(scratch.mostFlows[rate], ofRate);
            }
        }
    }

    /** Returns the number of bands, from the first, beyond which the flows damp next to nothing. */
    private int findPeaks(ScanScratch scratch) {
        double[] damping = scratch.damping;
        int cells = bands.cells();
        for (int rate = 0; rate < bands.damping.length; rate++) {
            double flows = Math.min(scratch.flows[rate], SPREAD * (scratch.flows[rate] - scratch.mostFlows[rate]));
            scratch.share[rate] = flows > 0 ? flows / scratch.flows[rate] : 0;
            double[] ofOne = bands.damping[rate];
            for (int c = 0; flows > 0 && c < cells; c++) {
                damping[c] += flows * ofOne[c];
            }
        }
        int damped = 0;
        for (int b = 0; b < COUNT; b++) {
            int peak = bands.start[b];
            double least = damping[peak];
            for (int c = peak + 1; c < bands.start[b + 1]; c++) {
                if (damping[c] < least) {
                    least = damping[c];
                    peak = c;
                }
            }
            scratch.peak[b] = peak;
            damped = least > SLIGHT ? b + 1 : damped;
        }
        for (int rate = 0; rate < bands.damping.length; rate++) {
            for (int b = 0; b < damped; b++) {
                scratch.atPeaks[rate][b] = scratch.share[rate] * bands.damping[rate][scratch.peak[b]];
            }
        }
        return damped;
    }

    private void multiplyByFlows(
            int link, double saturation, int damped, Loads loads, double[] whole, ScanScratch scratch) {
        if (nodes.groupStart[link] == nodes.groupStart[link + 1]) {
            return;
        }
        double[] own = scratch.own;
        Arrays.fill(own, 0);
        for (int g = nodes.groupStart[link]; g < nodes.groupStart[link + 1]; g++) {
            int rate = bands.rateOf[g];
            if (rate >= 0) {
                double flows = flows(g, loads);
                double[] ofOne = scratch.atPeaks[rate];
                for (int b = 0; b < COUNT; b++) {
                    own[b] += flows * ofOne[b];
                }
            }
        }
        for (int b = 0; b < damped; b++) {
            own[b] = decay(own[b]);
        }
        multiply(own, saturation, damped, whole, scratch);
    }

    private static void multiply(double[] height, double saturation, int count, double[] whole, ScanScratch scratch) {
        double[] least = scratch.leastFactor;
        double floor = 2 * saturation + NEGLIGIBLE;
        for (int b = 0; b < count; b++) {
            double factor = height[b] + floor;
            if (factor < 1 && whole[b] > NEGLIGIBLE * NEGLIGIBLE * NEGLIGIBLE) {
                whole[b] *= factor;
                if (factor < least[b]) {
                    least[b] = factor;
                }
            }
        }
    }

    /** Spreads a band's height over its cells, in the shape that a share of the damping gives. */
    private void shape(int band, double height, double kept, ScanScratch scratch) {
        double[] spectrum = scratch.spectrum.values;
        if (kept == 0 || height < NEGLIGIBLE) {
            Arrays.fill(spectrum, bands.start[band], bands.start[band + 1], height);
            return;
        }
        double least = scratch.damping[scratch.peak[band]];
        for (int c = bands.start[band]; c < bands.start[band + 1]; c++) {
            spectrum[c] = height * decay(kept * (scratch.damping[c] - least));
        }
    }

    /** Returns (1 + x/64)⁻⁶⁴, which is a little above exp(−x) and much quicker than the strict exponential. */
    static double decay(double x) {
        double power = 1 + x / 64;
        power *= power;
        power *= power;
        power *= power;
        power *= power;
        power *= power;
        return 1 / (power * power);
    }
}
