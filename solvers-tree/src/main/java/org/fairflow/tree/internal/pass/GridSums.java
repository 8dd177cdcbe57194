package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
import java.util.Objects;
import org.fairflow.tree.internal.convolution.Resampler;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.jspecify.annotations.Nullable;

/** The demand and the adjoint of every node on a grid, and the convolutions that join the parts of each link's sum. */
final class GridSums {
    /** Each node's adjoint, borrowed while the pass down needs it. */
    final TruncatedSequence[] adjoint;

    private final ConvolutionTree nodes;
    private final GridLayout layout;
    private final LinkStep[] links;

    /** Each node's demand, at the level of the link whose sum it is part of. It is made when first formed. */
    private final @Nullable GridDemand[] demand;

    /** The demand of the groups that enter at each link with children, on the fine grid. */
    private final @Nullable GridDemand[] entering;

    /** The parts of each link's sum, as a list in postorder: its children's nodes, its source and their sums. */
    private final int[] firstPart;

    private final int[] nextPart;

    GridSums(ConvolutionTree nodes, GridLayout layout, LinkStep[] links) {
        this.nodes = nodes;
        this.layout = layout;
        this.links = links;
        demand = new GridDemand[nodes.size()];
        entering = new GridDemand[links.length];
        adjoint = new TruncatedSequence[demand.length];
        firstPart = new int[links.length];
        Arrays.fill(firstPart, NONE);
        nextPart = new int[demand.length];
        for (int node = nodes.root() - 1; node >= 0; node--) {
            int l = nodes.link[nodes.above[node]];
            nextPart[node] = firstPart[l];
            firstPart[l] = node;
        }
    }

    GridDemand demand(int node) {
        return Objects.requireNonNull(demand[node]);
    }

    /** Returns where a node's demand is to be written. */
    GridDemand room(int node, Workspace space) {
        return made(demand, node, space);
    }

    /** Returns a source's demand on the fine grid, or where it is to be written. */
    GridDemand fine(int source, Workspace space) {
        return nodes.isLeaf(nodes.link[source]) ? room(source, space) : made(entering, nodes.link[source], space);
    }

    /** Returns the same for a link with children, if any groups enter there. */
    @Nullable
    GridDemand entering(int link) {
        return entering[link];
    }

    /** Forms a link's sum at a level: the stale parts, or all if the level is new. The capacity is {@code cut} whole steps. */
    void form(int link, int cut, int level, boolean[] stale, Workspace space) {
        for (int part = firstPart[link]; part != NONE; part = nextPart[part]) {
            if (stale[part] || level != links[link].level) {
                formPart(part, cut, level, room(part, space), space);
            }
        }
        links[link].level = level;
    }

    /** Passes a sum's adjoint to one of its two parts. */
    void passDown(int node, int part, Workspace space) {
        GridDemand other = demand(part == nodes.left[node] ? nodes.right[node] : nodes.left[node]);
        adjoint[part] = space.borrowSequence();
        space.convolver.correlate(
                other,
                adjoint[node],
                demand(part).bottom(),
                demand(part).top(),
                adjoint[part],
                demand(node).trimFactor < 1);
    }

    /** Returns a source's adjoint on the fine grid, in exchange for that at its link's level. */
    TruncatedSequence fineAdjoint(int source, Workspace space) {
        int level = links[nodes.link[source]].level;
        if (level == 0) {
            return adjoint[source];
        }
        GridDemand fine = fine(source, space);
        TruncatedSequence weights = space.borrowSequence();
        space.resampler(layout.order()).interpolate(adjoint[source], level, fine.lo, fine.top(), weights);
        space.giveBack(adjoint[source]);
        return weights;
    }

    /** Gives up the demands under a node, which are not needed again. */
    void recycle(int node, Workspace space) {
        for (int below = node - 1; below >= nodes.first[node]; below--) {
            space.recycle(demand(below));
        }
    }

    private void formPart(int part, int cut, int level, GridDemand out, Workspace space) {
        switch (nodes.kind[part]) {
            case SOURCE -> {
                GridDemand fine = fine(part, space);
                Resampler resampler = space.resampler(layout.order());
                resampler.decimate(fine, level, Integer.MIN_VALUE, out);
                out.reach = (fine.reach >> level) + Integer.signum(level);
                out.spread = resampler.radius(level);
                out.most = resampler.lastNear(fine.most, level);
                out.trimFactor = fine.trimFactor;
            }
            // Negative weights spread a demand to both sides, so on a coarser grid a sum goes on beyond the capacity.
            case SUM -> sumUp(part, (cut >> level) + (level == 0 ? 0 : 2 * layout.order()), space);
            case LINK -> links[nodes.link[part]].passOn(demand(nodes.left[part]), level, out, space);
        }
    }

    private void sumUp(int node, int cut, Workspace space) {
        GridDemand left = demand(nodes.left[node]);
        GridDemand right = demand(nodes.right[node]);
        GridDemand sum = demand(node);
        sum.reach = Math.max(left.reach, right.reach);
        sum.spread = Math.max(left.spread, right.spread);
        sum.most = Math.min(left.most + right.most, cut);
        sum.trimFactor = Math.min(left.trimFactor, right.trimFactor);
        int hi = Math.min(left.hi + right.hi, sum.most);
        int lo = Math.min(left.lo + right.lo, hi);
        boolean noisy = sum.trimFactor < 1
                ? space.convolver.convolvePeaked(left, right, lo, hi, space.sequence)
                : space.convolver.convolve(left, right, lo, hi, space.sequence);
        space.sequence.trim(sum.trimFactor * Math.max(layout.trimmed(), noisy ? GridDemand.TRIMMED_AFTER_FFT : 0));
        sum.copy(space.sequence, 1);
    }

    private static GridDemand made(@Nullable GridDemand[] demands, int index, Workspace space) {
        GridDemand made = demands[index];
        if (made == null) {
            made = space.borrowDemand();
            demands[index] = made;
        }
        return made;
    }
}
