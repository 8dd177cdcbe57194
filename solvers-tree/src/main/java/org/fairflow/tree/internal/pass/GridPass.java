package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
import org.fairflow.tree.internal.convolution.ExtendedRangeArray;
import org.fairflow.tree.internal.convolution.PoissonDemand;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Steps;

/**
 * Balanced fairness with the demands on a grid.
 *
 * <p>A demand that falls between two grid points is shared between them so as to keep its mean. The adjoint is linear
 * between grid points, so this is exact for one capacity off the grid. Beyond that it is the approximation on which
 * {@link TwoGrids} rests, where each link may also have a finer step than its parent.
 *
 * <p>Tails are trimmed. The adjoint is kept a flow's worth beyond each upper tail, where the derivative for a class with
 * little or no load lies.
 */
public final class GridPass extends BalancedPass {
    /** Minus the logarithm of the mass at which a tail is of no interest. */
    public static final double TAIL_EXPONENT = 50;

    private static final double TRIMMED = 1e-20;

    /** An FFT leaves noise in which smaller tails cannot be seen. */
    private static final double TRIMMED_AFTER_FFT = 1e-15;

    /** The adjoint can reach the capacity over the slack, so from this relative slack down, less is trimmed and peaks bypass the FFT. */
    private static final double NEAR_SATURATION = 1e-3;

    private final double[] step;
    private final TruncatedSequence[] demand;
    private final TruncatedSequence[] adjoint;

    /** The most that one more flow adds to each node's demand. */
    private final int[] reach;

    /** The greatest demand that each node can have. */
    private final int[] most;

    /** The factor, at most 1, on the mass trimmed at each node. */
    private final double[] trimFactor;

    /** Whether each link's demand comes within a flow of its capacity. If not, the link has no effect. */
    private final boolean[] binds;

    private final double[] sourceMass;
    private final int[] sourceExponent;

    public GridPass(ConvolutionTree nodes, double[] step) {
        super(nodes);
        this.step = step;
        int size = nodes.size();
        demand = new TruncatedSequence[size];
        for (int node = 0; node < size; node++) {
            demand[node] = new TruncatedSequence();
        }
        adjoint = new TruncatedSequence[size];
        reach = new int[size];
        most = new int[size];
        trimFactor = new double[size];
        binds = new boolean[tree.links()];
        sourceMass = new double[tree.links()];
        Arrays.fill(sourceMass, 1);
        sourceExponent = new int[tree.links()];
    }

    /** Returns log G, after the pass up. */
    public double logNormalization() {
        double sum = 0;
        for (int l = 0; l < total.length; l++) {
            sum += StrictMath.log(total[l] * sourceMass[l]) + sourceExponent[l] * StrictMath.log(2);
        }
        return sum;
    }

    @Override
    void up(int node, Workspace space) {
        switch (nodes.kind[node]) {
            case SOURCE -> sourceUp(node, space);
            case SUM -> sumUp(node, space);
            case LINK -> linkUp(node);
        }
    }

    @Override
    void down(int node, Workspace space) {
        if (node == nodes.root()) {
            TruncatedSequence ones = borrow(node, space);
            ones.cover(demand[node].lo, top(node), 0);
            Arrays.fill(ones.values, 0, ones.length(), 1);
        }
        switch (nodes.kind[node]) {
            case SOURCE -> sourceDown(node);
            case SUM -> {
                sumDown(node, nodes.left[node], nodes.right[node], space);
                sumDown(node, nodes.right[node], nodes.left[node], space);
            }
            case LINK -> linkDown(node, space);
        }
        space.giveBack(adjoint[node]);
    }

    private void sourceUp(int node, Workspace space) {
        int l = nodes.link[node];
        PoissonDemand poisson = space.poisson;
        poisson.clear();
        reach[node] = 0;
        for (int g = nodes.left[node]; g < nodes.right[node]; g++) {
            double size = size(g, l);
            double flows = loads.ofGroup[g] / nodes.groupLimit[g];
            int below = (int) size;
            poisson.add(below, flows * (below + 1 - size));
            poisson.add(below + 1, flows * (size - below));
            reach[node] = (int) Math.ceil(size);
        }
        most[node] = reach[node] == 0 ? 0 : cut(l);
        trimFactor[node] = 1;
        boolean lone = tree.forest.lone;
        TruncatedSequence raw = space.sequence;
        sourceExponent[l] =
                poisson.write(poisson.end(most[node], lone ? ExtendedRangeArray.TAIL_EXPONENT : TAIL_EXPONENT), raw);
        sourceMass[l] = raw.sum(raw.lo, raw.hi);
        raw.trim(lone ? 0 : TRIMMED * sourceMass[l]);
        demand[node].copy(raw, 1 / sourceMass[l]);
    }

    private void sourceDown(int node) {
        for (int g = nodes.left[node]; g < nodes.right[node]; g++) {
            double size = size(g, nodes.link[node]);
            int below = (int) size;
            double expected = demand[node].dot(adjoint[node], below);
            if (size > below) {
                expected += (size - below) * (demand[node].dot(adjoint[node], below + 1) - expected);
            }
            groupDelay[g] = expected / nodes.groupLimit[g];
        }
    }

    private void sumUp(int node, Workspace space) {
        int left = nodes.left[node];
        int right = nodes.right[node];
        reach[node] = Math.max(reach[left], reach[right]);
        most[node] = Math.min(most[left] + most[right], cut(nodes.link[node]));
        trimFactor[node] = Math.min(trimFactor[left], trimFactor[right]);
        int hi = Math.min(demand[left].hi + demand[right].hi, most[node]);
        int lo = Math.min(demand[left].lo + demand[right].lo, hi);
        boolean noisy = trimFactor[node] < 1
                ? space.convolver.convolvePeaked(demand[left], demand[right], lo, hi, space.sequence)
                : space.convolver.convolve(demand[left], demand[right], lo, hi, space.sequence);
        space.sequence.trim(trimFactor[node] * (noisy ? TRIMMED_AFTER_FFT : TRIMMED));
        demand[node].copy(space.sequence, 1);
    }

    private void sumDown(int node, int part, int other, Workspace space) {
        space.convolver.correlate(
                demand[other], adjoint[node], demand[part].lo, top(part), borrow(part, space), trimFactor[node] < 1);
    }

    private void linkUp(int node) {
        int l = nodes.link[node];
        int input = nodes.left[node];
        TruncatedSequence in = demand[input];
        double full = steps(l);
        double shrink = shrink(l);
        int last = Math.min(in.hi, (int) full);
        double flow = nodes.unlimited[l] ? full : Math.min(reach[input], full);
        binds[l] = in.hi + flow >= full;
        reach[node] = (int) Math.ceil(flow * shrink) + 1;
        most[node] = (int) Math.ceil(full * shrink);
        trimFactor[node] = Math.min(trimFactor[input], slack(l) / capacity[l] / NEAR_SATURATION);
        double mass = in.sum(in.lo, last);
        double saturated = saturate(l, mass, binds[l] ? room(in, last, full) / (slack(l) / step[l]) : mass);
        TruncatedSequence out = demand[node];
        out.clear((int) (Math.min(in.lo, last) * shrink), binds[l] ? most[node] : (int) Math.ceil(last * shrink), 0);
        if (shrink == 1) {
            System.arraycopy(in.values, in.lo - in.origin, out.values, 0, Math.max(0, last - in.lo + 1));
        } else {
            for (int n = in.lo; n <= last; n++) {
                deposit(out, n * shrink, in.at(n));
            }
        }
        if (binds[l]) {
            deposit(out, full * shrink, saturated);
        }
        TruncatedSequence.scale(out.values, out.length(), 1 / total[l]);
    }

    /** Returns Σ (C − n) P(n). */
    private static double room(TruncatedSequence in, int last, double full) {
        double room = 0;
        double free = full - last;
        for (int k = last - in.origin; k >= in.lo - in.origin; k--, free++) {
            room += free * in.values[k];
        }
        return room;
    }

    private void linkDown(int node, Workspace space) {
        int l = nodes.link[node];
        int input = nodes.left[node];
        TruncatedSequence outer = adjoint[node];
        double full = steps(l);
        double shrink = shrink(l);
        double atCapacity = binds[l] ? interpolate(outer, full * shrink) : 0;
        linkDelay[l] = atCapacity / slack(l);
        double slope = atCapacity / (slack(l) / step[l]);
        double normaliser = 1 / total[l];
        TruncatedSequence inner = borrow(input, space);
        inner.cover(demand[input].lo, Math.max(demand[input].lo - 1, Math.min(top(input), (int) full)), 0);
        double free = full - inner.hi;
        for (int n = inner.hi; n >= inner.lo; n--, free++) {
            double passed = shrink == 1 ? outer.at(n) : interpolate(outer, n * shrink);
            inner.values[n - inner.origin] = (passed - atCapacity + slope * free) * normaliser;
        }
    }

    @Override
    double massWithinLimit(int group) {
        TruncatedSequence in = demand[0];
        double size = size(group, 0);
        int below = (int) size;
        int cut = cut(0);
        return in.sum(cut - below + 1, cut)
                + (size > below ? (size - below) * (below + 1) / size * in.at(cut - below) : 0);
    }

    private static void deposit(TruncatedSequence sequence, double position, double mass) {
        int below = (int) position;
        sequence.values[below - sequence.origin] += (below + 1 - position) * mass;
        if (position > below) {
            sequence.values[below + 1 - sequence.origin] += (position - below) * mass;
        }
    }

    private static double interpolate(TruncatedSequence sequence, double position) {
        int below = (int) position;
        return (below + 1 - position) * sequence.at(below) + (position - below) * sequence.at(below + 1);
    }

    private TruncatedSequence borrow(int node, Workspace space) {
        adjoint[node] = space.borrowSequence();
        return adjoint[node];
    }

    private int top(int node) {
        return Math.min(most[node], demand[node].hi + reach[node]);
    }

    private double size(int group, int link) {
        return Steps.count(nodes.groupLimit[group], step[link]);
    }

    private double steps(int link) {
        return Steps.count(capacity[link], step[link]);
    }

    private int cut(int link) {
        return (int) steps(link);
    }

    /** Returns a link's step over its parent's, a power of two. */
    private double shrink(int link) {
        return tree.parent[link] == NONE ? 1 : step[link] / step[tree.parent[link]];
    }
}
