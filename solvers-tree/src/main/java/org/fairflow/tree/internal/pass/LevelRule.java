package org.fairflow.tree.internal.pass;

import java.util.Arrays;
import org.fairflow.tree.internal.convolution.Resampler;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.lanes.LaneSequences;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Forest;
import org.fairflow.tree.internal.topology.Loads;
import org.fairflow.tree.internal.topology.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the coarsest grid for each link's sums whose estimated error is within the tolerance, from the loads of one point.
 *
 * <p>A throughput is a mean of the adjoint W, whose slope jumps by about 1/(C − ρ) at each capacity from the link up to the root.
 * For a speed test W itself jumps. {@link ResamplingErrors} turns that and the {@link Smoothness} of the demand into an error. A
 * kink counts only as far as the demand comes near it, which Bernstein's inequality tells from the demand's cumulants. A capacity
 * off the grid moves a mass by less than a step, which matters only where the mass is that close to a kink.
 */
final class LevelRule {
    /** A tree whose root has fewer steps gains nothing. */
    private static final int FEWEST_STEPS = 256;

    /** A link keeps at least this many points, and a coarser grid with its margins must save more than two fifths. */
    private static final int FEWEST_POINTS = 32;

    private static final double WORTHWHILE = 0.6;

    /** No kink counts for less than this, however far from the demand. */
    private static final double LEAST_NEARNESS = 1e-4;

    /** The share of the tolerance for the links just above the leaves, which cost most. The errors along a route add up. */
    private static final double LOWEST_SHARE = 0.7;

    /** The error that trimming causes, in masses trimmed from one tail. */
    private static final double TRIMMING = 1000;

    private record Spectra(Smoothness smoothness, ResamplingErrors errors) {}

    private final ConvolutionTree nodes;
    private final Tree tree;
    private final GridLayout layout;
    private final LinkStep[] links;
    private final double step;

    /** The most links below each link on any route. */
    private final int[] height;

    private final DemandBounds bounds;

    /** Minus the logarithm of a probability of saturation that is of no interest. */
    private final double clearExponent;

    /** Whether each link and all above it stay so far from their capacities that they have no effect. */
    private final boolean[] clear;

    private final boolean[] atTop;

    /** The kinks above each link, and the power of two over them that is used, so that most changes elsewhere leave it alone. */
    private final double[] kinksAbove;

    private final double[] roundedKinks;
    private final boolean[] outdated;
    private final double[] linkError;
    private final double[] linkPassError;
    private final double[] worstByHeight;

    private @Nullable Spectra spectra;

    LevelRule(ConvolutionTree nodes, GridLayout layout, LinkStep[] links) {
        this.nodes = nodes;
        this.layout = layout;
        this.links = links;
        tree = nodes.tree;
        step = layout.step()[0];
        height = new int[links.length];
        for (int l = 0; l < tree.root(); l++) {
            height[tree.parent[l]] = Math.max(height[tree.parent[l]], height[l] + 1);
        }
        bounds = new DemandBounds(nodes, step);
        clearExponent = -StrictMath.log(TRIMMING / 10 * layout.trimmed());
        clear = new boolean[links.length];
        atTop = new boolean[links.length];
        kinksAbove = new double[links.length];
        roundedKinks = new double[links.length];
        outdated = new boolean[links.length];
        linkError = new double[links.length];
        linkPassError = new double[links.length];
        worstByHeight = new double[height[tree.root()] + 1];
    }

    /** Takes note of new loads, before any thread chooses a level. */
    void prepare(Loads loads, double[] capacity) {
        boolean active = layout.tolerance() > 0
                && links.length > 1
                && (layout.offGrid() || capacity[tree.root()] >= FEWEST_STEPS * step);
        if (active && spectra == null) {
            FrequencyBands bands = new FrequencyBands(nodes, step);
            spectra = new Spectra(new Smoothness(nodes, bands, links), new ResamplingErrors(bands, layout.order()));
        }
        if (active) {
            bounds.read(loads, capacity);
        }
        for (int l = tree.root(); l >= 0; l--) {
            prepareLink(l, active && height[l] > 0, capacity[l] / step);
        }
    }

    private void prepareLink(int l, boolean sums, double full) {
        int parent = tree.parent[l];
        boolean top = parent == Forest.NONE || clear[parent];
        boolean nowClear = sums && top && full > LaneSequences.MOST_STEPS && bounds.staysClear(l, clearExponent);
        kinksAbove[l] = sums && !top ? kinksAbove[parent] + kink(parent, layout.order() * full / FEWEST_POINTS) : 0;
        double rounded =
                !sums || nowClear ? 0 : top ? Double.MIN_NORMAL : Math.scalb(2.0, Math.getExponent(kinksAbove[l]));
        outdated[l] = rounded != roundedKinks[l] || nowClear != clear[l] || top != atTop[l];
        roundedKinks[l] = rounded;
        clear[l] = nowClear;
        atTop[l] = top;
    }

    /** Returns whether a link has no effect at these loads, so that its sums need not be formed. */
    boolean isClear(int link) {
        return clear[link];
    }

    /** Returns whether no link above this one has any effect. */
    boolean isTop(int link) {
        return atTop[link];
    }

    /** Returns whether the last loads may call for another level at a link, whatever its subtree does. */
    boolean outdated(int link) {
        return outdated[link];
    }

    /**
     * Returns the level for a link, once its children are saturated.
     *
     * @param full the capacity in steps, or 0 to keep the link at level 0
     * @param cutOff a bound on the probability that the flows which enter at the link would exceed its capacity
     */
    int choose(int link, double full, double cutOff, Loads loads, Workspace space) {
        linkError[link] = 0;
        linkPassError[link] = 0;
        if (spectra == null || roundedKinks[link] == 0) {
            return 0;
        }

        int least = full == 0 ? 0 : layout.leastLevel()[link];
        int level = Math.max(least, Math.min(Resampler.HIGHEST_LEVEL, Math.getExponent(full / FEWEST_POINTS)));
        if (atTop[link] && least == 0 && !saves(full, level) && !layout.offGrid()) {
            return 0; // nor does a link above need the spectrum
        }
        int terms = spectra.smoothness.estimate(link, cutOff, loads, space.scan);
        TruncatedSequence spectrum = space.scan.spectrum;
        double share = height[link] == 1 ? LOWEST_SHARE : (1 - LOWEST_SHARE) / (height[tree.root()] - 1);
        double allowed = share * layout.tolerance() * (layout.offGrid() ? 0.8 : 0.99);
        for (; level > 0; level--) {
            double kinks = roundedKinks[link] + kink(link, layout.order() << level);
            double lost = kinks * spectra.errors.ofKink(spectrum, terms, level, space.sequences);
            double lostInTest =
                    tree.forest.tested() ? spectra.errors.ofJump(spectrum, terms, level, space.sequences) : 0;

            if (level == least || (saves(full, level) && lost <= allowed && lostInTest <= allowed)) {
                linkError[link] = lost;
                linkPassError[link] = lostInTest;
                break;
            }
        }
        if (layout.offGrid()) {
            double mass = spectra.errors.greatestMass(spectrum, space.sequences);
            linkError[link] += (roundedKinks[link] + kink(link, 0)) * mass / 4;
            linkPassError[link] += mass * spectra.smoothness.childSaturation(link);
        }
        return level;
    }

    /** Returns the estimated relative error of any throughput, once every level is chosen. */
    double error() {
        return alongWorstRoute(linkError);
    }

    /** Returns the estimated absolute error of any probability of passing a speed test. */
    double passError() {
        return alongWorstRoute(linkPassError);
    }

    private boolean saves(double full, int level) {
        return full / (1 << level) + 3 * layout.order() <= WORTHWHILE * full;
    }

    private double alongWorstRoute(double[] byLink) {
        Arrays.fill(worstByHeight, 0);
        for (int l = 0; l < byLink.length; l++) {
            if (byLink[l] > worstByHeight[height[l]]) {
                worstByHeight[height[l]] = byLink[l];
            }
        }
        double sum = TRIMMING * layout.trimmed();
        for (double worst : worstByHeight) {
            sum += worst;
        }
        return sum;
    }

    /** Returns the jump of the slope at a link, times the chance that the demand comes within a flow and a margin of it. */
    private double kink(int link, double margin) {
        return Math.max(LEAST_NEARNESS, bounds.nearness(link, margin)) / bounds.slack(link);
    }
}
