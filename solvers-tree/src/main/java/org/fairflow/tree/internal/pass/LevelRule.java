package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.pass.FrequencyBands.COUNT;
import static org.fairflow.tree.internal.pass.FrequencyBands.EDGE;

import org.fairflow.tree.internal.convolution.Resampler;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Loads;
import org.fairflow.tree.internal.topology.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the coarsest grid for each link's sums whose estimated error is within the tolerance, from the loads of one point.
 *
 * <p>A throughput is a mean of the adjoint W, whose slope jumps by about J = Σ 1/(C − ρ) at the capacities from the link up to the
 * root. So the spectrum of W is at most J/ω². If the sum of k terms has the spectrum φ, and interpolation with the step h has the
 * relative error E(ωh), the error is at most (1/π) ∫ |φ| min(2, kE) J/ω² dω. For a speed test W itself jumps, and 1/ω takes the
 * place of J/ω². A capacity off the grid is the same kind of error, at the frequencies above π, where |φ| repeats.
 */
final class LevelRule {
    /** A tree whose root has fewer steps gains nothing. */
    private static final int FEWEST_STEPS = 256;

    /** A link keeps at least this many points, and a coarser grid with its margins must save more than two fifths. */
    private static final int FEWEST_POINTS = 32;

    private static final double WORTHWHILE = 0.6;

    /** The error of interpolation at the top of each band, on a grid of level 0, for orders 8 and 16. */
    private static final double[] ERROR_OF_8 = interpolationErrors(8);

    private static final double[] ERROR_OF_16 = interpolationErrors(16);

    private final ConvolutionTree nodes;
    private final Tree tree;
    private final GridLayout layout;
    private final LinkStep[] links;
    private final double[] interpolationError;

    /** The most links with children on any route. The errors along a route add up. */
    private final int height;

    /** J for each link, in steps, and the power of two above it that is used, so that most changes elsewhere leave it alone. */
    private final double[] bend;

    private final double[] roundedBend;
    private final boolean[] outdated;
    private final double[] linkError;
    private final double[] linkPassError;

    private @Nullable Smoothness smoothness;
    private double error;
    private double passError;

    LevelRule(ConvolutionTree nodes, GridLayout layout, LinkStep[] links) {
        this.nodes = nodes;
        this.layout = layout;
        this.links = links;
        tree = nodes.tree;
        interpolationError = layout.order() == 8 ? ERROR_OF_8 : ERROR_OF_16;
        int[] below = new int[links.length];
        for (int l = 0; l < tree.root(); l++) {
            below[tree.parent[l]] = Math.max(below[tree.parent[l]], below[l] + 1);
        }
        height = below[tree.root()];
        bend = new double[links.length];
        roundedBend = new double[links.length];
        outdated = new boolean[links.length];
        linkError = new double[links.length];
        linkPassError = new double[links.length];
    }

    /** Takes note of new loads, before any thread chooses a level. */
    void prepare(Loads loads, double[] capacity) {
        double step = layout.step()[0];
        boolean active = layout.tolerance() > 0
                && height > 0
                && (layout.offGrid() || capacity[tree.root()] >= FEWEST_STEPS * step);
        if (active && smoothness == null) {
            smoothness = new Smoothness(nodes, step, links);
        }
        for (int l = tree.root(); l >= 0; l--) {
            if (!nodes.isLeaf(l)) {
                bend[l] = step / loads.slack(l, capacity[l]) + (l == tree.root() ? 0 : bend[tree.parent[l]]);
                double rounded = active ? Math.scalb(2.0, Math.getExponent(bend[l])) : 0;
                outdated[l] = rounded != roundedBend[l];
                roundedBend[l] = rounded;
            }
        }
    }

    /** Returns whether the last loads may call for another level at a link, whatever its subtree does. */
    boolean outdated(int link) {
        return outdated[link];
    }

    /** Returns the level for a link of {@code full} steps, once its children are saturated and its own source is formed. */
    int choose(int link, double full, @Nullable GridDemand entering, Loads loads, Workspace space) {
        linkError[link] = 0;
        linkPassError[link] = 0;
        if (smoothness == null || roundedBend[link] == 0) {
            return 0;
        }
        int terms = smoothness.estimate(
                link, entering == null ? 1 : cutOff(link, full, entering, loads, space), loads, space.scan);
        double[] spectrum = space.scan.height;
        double allowed = (layout.tolerance() / height) / (layout.offGrid() ? 2 : 1);
        int least = layout.leastLevel()[link];
        int level = Math.max(least, Math.min(Resampler.HIGHEST_LEVEL, Math.getExponent(full / FEWEST_POINTS)));
        for (; level > 0; level--) {
            linkError[link] = roundedBend[link] * integral(spectrum, terms, level, false);
            linkPassError[link] = tree.forest.tested() ? integral(spectrum, terms, level, true) : 0;
            boolean saves = Math.scalb(full, -level) + 3 * layout.order() <= WORTHWHILE * full;
            if (level == least || (saves && linkError[link] <= allowed && linkPassError[link] <= allowed)) {
                break;
            }
            linkError[link] = 0;
            linkPassError[link] = 0;
        }
        if (layout.offGrid()) {
            double mean = EDGE[COUNT] / Math.PI;
            for (int b = 0; b < COUNT; b++) {
                mean += spectrum[b] * FrequencyBands.width(b) / Math.PI;
            }
            linkError[link] += roundedBend[link] * mean / 4;
            linkPassError[link] += mean * smoothness.childSaturation(link);
        }
        return level;
    }

    /** Gathers the errors, once every level is chosen. */
    void finish() {
        error = 0;
        passError = 0;
        for (int l = 0; l < links.length; l++) {
            error = Math.max(error, height * linkError[l]);
            passError = Math.max(passError, height * linkPassError[l]);
        }
    }

    /** Returns the estimated relative error of any throughput. */
    double error() {
        return error;
    }

    /** Returns the estimated absolute error of any probability of passing a speed test. */
    double passError() {
        return passError;
    }

    /** Returns Σ (ρ − n) P(n) / (C − ρ) for the flows that enter at a link, which is at least the mass that was cut off. */
    private double cutOff(int link, double full, GridDemand entering, Loads loads, Workspace space) {
        double slack = full;
        for (int g = nodes.groupStart[link]; g < nodes.groupStart[link + 1]; g++) {
            slack -= loads.ofGroup[g] / layout.step()[link];
        }
        return slack > 0 ? Math.max(0, (full - entering.hi + space.sequences.distanceToEnd(entering)) / slack - 1) : 1;
    }

    private double integral(double[] spectrum, int terms, int level, boolean jump) {
        double sum = 0;
        for (int b = 0; b < COUNT; b++) {
            double lost = Math.min(2, terms * interpolationError[Math.max(0, b - 2 * level)]);
            double weight = FrequencyBands.width(b) / EDGE[b + 1] / (jump ? 2 : Math.PI * EDGE[b]);
            sum += (b == COUNT - 1 ? 1 : spectrum[b]) * lost * weight;
        }
        return sum;
    }

    /** Lagrange interpolation through p points is worst midway, by about 0.3 sinᵖ(ω/2) / cos(ω/2). */
    private static double[] interpolationErrors(int order) {
        double[] errors = new double[COUNT];
        for (int b = 0; b < COUNT; b++) {
            double half = EDGE[b] / 2;
            errors[b] = b == 0 ? 2 : 0.3 * StrictMath.pow(StrictMath.sin(half), order) / StrictMath.cos(half);
        }
        return errors;
    }
}
