package org.fairflow.tree.internal.pass;

import org.fairflow.tree.internal.convolution.Resampler;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.topology.Saturation;

/**
 * The step at one link on a grid: it cuts the demand off, adds the saturated states and moves the result to the parent's grid.
 *
 * <p>Demands and rates are in the link's own fine steps. Its sums are formed on a grid 2^level times coarser. The cut is made at
 * that level, or at the parent's if that is lower. A parent may also have a coarser fine step, but then no level is above 0, and
 * a demand is shared between the parent's two nearest points so as to keep its mean. So is a capacity that is off the grid.
 */
final class LinkStep {
    /** The level of the sums. */
    int level;

    /** The probability that the link is saturated. */
    double saturation;

    /** Z, as the parent last took it. */
    double total;

    /** V(C), after {@link #takeBack}. */
    double atCapacity;

    /** The fine step over the parent's, a power of two. */
    private final double shrink;

    private final int order;
    private final boolean takesUnlimited;

    private double full;
    private double slack;
    private double unlimited;

    /** Whether the demand comes within a flow of the capacity. If not, the link has no effect. */
    private boolean binds;

    /** The mass of the saturated states, and the level at which it and {@link #total} were found. */
    private double saturated;

    private int cutLevel;

    LinkStep(double shrink, int order, boolean takesUnlimited) {
        this.shrink = shrink;
        this.order = order;
        this.takesUnlimited = takesUnlimited;
    }

    /** Adds the saturated states to the sum of the demands, given the capacity, the slack and the load with no limit. */
    void saturate(GridDemand in, double newFull, double newSlack, double newUnlimited, Workspace space) {
        full = newFull;
        slack = newSlack;
        unlimited = newUnlimited;
        binds = takesUnlimited || Math.scalb((double) in.hi + in.reach + (level == 0 ? 0 : order), level) >= full;
        weigh(cutOff(in, level, space), level, space);
        saturation = Math.max(0, saturated / total);
    }

    /** Writes the normalised demand that the link passes to a parent whose sums are at the level {@code outer}. */
    void passOn(GridDemand in, int outer, GridDemand out, Workspace space) {
        Resampler resampler = space.resampler(order);
        int at = Math.min(level, outer);
        TruncatedSequence kept = cutOff(in, at, space);
        if (at != cutLevel) {
            weigh(kept, at, space);
        }
        double position = full * shrink;
        int below = (int) position;
        int end = resampler.lastNear((int) Math.ceil(position), outer);
        if (shrink == 1) {
            resampler.decimate(kept, outer - at, binds ? end : Integer.MIN_VALUE, out);
        } else {
            out.clear((int) (Math.min(kept.lo, kept.hi) * shrink), binds ? end : (int) Math.ceil(kept.hi * shrink), 0);
            for (int n = kept.lo; n <= kept.hi; n++) {
                out.deposit(n * shrink, kept.at(n));
            }
        }
        if (binds) {
            out.startBy(resampler.firstNear(below, outer), space.sequence);
            resampler.deposit(out, outer, below, (below + 1 - position) * saturated);
            if (position > below) {
                resampler.deposit(out, outer, below + 1, (position - below) * saturated);
            }
        }
        out.scale(1 / total);
        double flow = takesUnlimited ? full : Math.min(Math.scalb((double) in.reach, level), full);
        out.reach = (int) Math.ceil(Math.scalb(flow * shrink, -outer)) + 1;
        out.spread = (int) Math.ceil(Math.scalb((double) in.spread, level - outer)) + resampler.radius(outer - at);
        out.most = Math.max(out.hi, end + resampler.radius(at));
        out.trimFactor = Math.min(in.trimFactor, slack / full / GridDemand.NEAR_SATURATION);
    }

    /** Returns the adjoint of the sum of the demands, W, in exchange for V, the adjoint of what was passed on. At the root V is 1. */
    TruncatedSequence takeBack(GridDemand in, int outer, TruncatedSequence adjoint, boolean root, Workspace space) {
        Resampler resampler = space.resampler(order);
        double position = full * shrink;
        int below = (int) position;
        atCapacity = binds ? 1 : 0;
        if (binds && !root) {
            atCapacity = (below + 1 - position) * resampler.valueAt(adjoint, outer, below);
            atCapacity += position > below ? (position - below) * resampler.valueAt(adjoint, outer, below + 1) : 0;
        }
        // The linear part is added before interpolating, which keeps it, as there are fewer points.
        double spacing = Math.scalb(1 / shrink, outer);
        double slope = atCapacity / slack;
        double normaliser = 1 / total;
        double[] values = adjoint.values;
        double free = full - adjoint.hi * spacing;
        for (int k = adjoint.hi - adjoint.origin; k >= adjoint.lo - adjoint.origin; k--, free += spacing) {
            values[k] = (values[k] - atCapacity + slope * free) * normaliser;
        }
        return toOwnGrid(in, outer, adjoint, (int) full, space);
    }

    /** Does the same for a speed test, which passes while the demand is at most {@code most}. */
    TruncatedSequence takeBackTest(GridDemand in, int outer, TruncatedSequence adjoint, double most, Workspace space) {
        if (most < 0) {
            adjoint.hi = adjoint.lo - 1;
            return adjoint;
        }
        adjoint.scale(1 / total);
        return toOwnGrid(in, outer, adjoint, (int) Math.min(most, full), space);
    }

    /** Returns the sum of the demands at a level no higher than its own, cut off at the capacity, in scratch memory. */
    private TruncatedSequence cutOff(GridDemand in, int at, Workspace space) {
        if (level == 0) {
            space.view.view(in, in.lo, (int) full);
            return space.view;
        }
        Resampler resampler = space.resampler(order);
        int finer = level - at;
        int radius = resampler.radius(finer);
        int hi = Math.min((in.hi + radius) << finer, resampler.lastNear((int) full, at));
        resampler.interpolate(in, finer, (in.lo - radius) << finer, hi, space.sequence);
        if (finer > 0) {
            space.sequence.scale(Math.scalb(1.0, -finer));
        }
        resampler.cutOff(space.sequence, at, (int) full);
        return space.sequence;
    }

    private void weigh(TruncatedSequence kept, int at, Workspace space) {
        double mass = space.sequences.sum(kept);
        saturated = 0;
        if (binds) {
            double room = (full - Math.scalb((double) kept.hi, at)) * mass
                    + Math.scalb(space.sequences.distanceToEnd(kept), at);
            saturated = Saturation.mass(mass, room, unlimited, slack);
        }
        total = mass + saturated;
        cutLevel = at;
    }

    /** The transpose of cutting off after the fine point {@code cut} and moving to the parent's grid. */
    private TruncatedSequence toOwnGrid(GridDemand in, int outer, TruncatedSequence adjoint, int cut, Workspace space) {
        Resampler resampler = space.resampler(order);
        int at = Math.min(level, outer);
        TruncatedSequence inner = adjoint;
        int hi = Math.min(in.top(), resampler.lastNear(cut, level));
        if (shrink != 1) {
            inner = space.borrowSequence();
            inner.cover(in.lo, Math.max(in.lo - 1, hi), 0);
            for (int n = inner.lo; n <= inner.hi; n++) {
                inner.values[n - inner.origin] = adjoint.between(n * shrink);
            }
        } else if (outer > at) {
            inner = space.borrowSequence();
            resampler.interpolate(adjoint, outer - at, in.bottom(), hi, inner);
        }
        resampler.cutOff(inner, at, cut);
        if (level > at) {
            inner = space.borrowSequence();
            resampler.decimate(adjoint, level - at, Integer.MIN_VALUE, inner);
            inner.scale(Math.scalb(1.0, at - level));
        }
        if (shrink != 1 || outer != level) {
            space.giveBack(adjoint);
        }
        return inner;
    }
}
