package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
import java.util.Objects;
import org.fairflow.tree.internal.convolution.Resampler;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.lanes.Branch;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.DistinctDemands;
import org.fairflow.tree.internal.topology.Steps;
import org.jspecify.annotations.Nullable;

/**
 * Balanced fairness with the demands on a grid, and their tails trimmed.
 *
 * <p>The adjoint is linear between grid points, so one capacity may lie off the grid. Beyond that it is an approximation, whose
 * error {@link TwoGrids} or {@link LevelRule} estimates.
 *
 * <p>Where a link carries many flows, the sum of its children's demands is smooth even if none of them is. It is then formed on
 * a coarser grid, which {@link LevelRule} chooses from all the children. So the pass up does a link's sums when it reaches the
 * link.
 */
public final class GridPass extends BalancedPass {
    /** Below this congestion, subscribers' overflows have too few digits. */
    private static final double RARE_CONGESTION = 1e-4;

    /** The most nodes of a subtree that one thread descends by itself. */
    private static final int MOST_FINISHED_EARLY = 4096;

    /** The lane of the branches that holds the present point. */
    int lane;

    /** The relative error of any throughput, beyond rounding. */
    double estimatedError;

    private double estimatedPassError;

    /** Whether nothing is needed after the results of this run. */
    private boolean once;

    private final GridLayout layout;
    private final GridSources sources;
    private final LinkStep[] links;
    private final LevelRule levels;

    /** Each node's demand, at the level of the link whose sum it is part of. It is made when first formed. */
    private final @Nullable GridDemand[] demand;

    /** The demand of the groups that enter at each link, on the fine grid. A leaf's is its node's. */
    private final @Nullable GridDemand[] entering;

    private final TruncatedSequence[] adjoint;

    /** The parts of each link's sum, as a list in postorder: its children's nodes, its source and their sums. */
    private final int[] firstPart;

    private final int[] nextPart;
    private final double[] overflows;

    /** The branch that each link tops, if any, and whether the pass down leaves each node's subtree out. */
    private final @Nullable Branch[] branches;

    private final boolean[] delegated;

    public GridPass(ConvolutionTree nodes, GridLayout layout) {
        super(nodes);
        this.layout = layout;
        sources = new GridSources(nodes, layout.step(), layout.trimmed());
        links = new LinkStep[tree.links()];
        for (int l = 0; l < links.length; l++) {
            double shrink = l == tree.root() ? 1 : step(l) / step(tree.parent[l]);
            links[l] = new LinkStep(shrink, layout.order(), nodes.unlimited[l]);
        }
        levels = new LevelRule(nodes, layout, links);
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
        branches = new Branch[links.length];
        delegated = new boolean[demand.length];
        overflows = new double[tree.forest.lone ? nodes.groups() : 0];
    }

    /** Returns log G, after the pass up, for a tree without subscribers. */
    public double logNormalization() {
        double sum = 0;
        for (int l = 0; l < links.length; l++) {
            sum += StrictMath.log(links[l].total) + sources.logDivisor(l);
        }
        return sum;
    }

    /** Returns the level at which a link's sums were last formed, or {@link Forest#NONE} if they were not needed. */
    public int level(int link) {
        return links[link].level;
    }

    @Override
    public void runOnce(double[] classLoads, Workspaces spaces) {
        once = !tree.forest.tested();
        run(classLoads, 0, spaces);
    }

    @Override
    public double error(int trafficClass) {
        return (ROUNDING + estimatedError) * value(trafficClass);
    }

    @Override
    public boolean converged(double tolerance) {
        return ROUNDING + Math.max(estimatedError, estimatedPassError) <= tolerance;
    }

    @Override
    public double passError(int trafficClass) {
        return ROUNDING + estimatedPassError;
    }

    /** Leaves the nodes under a link's node to a branch. */
    void delegate(int node, Branch branch) {
        branches[branch.top] = branch;
        Arrays.fill(delegated, nodes.first[node], node, true);
    }

    @Override
    boolean wanted(int node) {
        return !delegated[node] && super.wanted(node);
    }

    @Override
    void prepare() {
        levels.prepare(loads, capacity);
    }

    @Override
    boolean outdated(int link) {
        return levels.outdated(link);
    }

    @Override
    void up(int node, Workspace space) {
        if (delegated[node]) {
            return;
        }
        int l = nodes.link[node];
        switch (nodes.kind[node]) {
            case SOURCE ->
                sources.write(
                        l,
                        (int) steps(l),
                        loads,
                        nodes.isLeaf(l) ? made(demand, node, space) : made(entering, l, space),
                        space);
            case SUM -> {}
            case LINK -> {
                linkUp(node, l, space);
                if (once) {
                    finishEarly(node, l, space);
                }
            }
        }
        if (node == nodes.root()) {
            estimatedError = levels.error();
            estimatedPassError = tree.forest.tested() ? levels.passError() : 0;
        }
    }

    @Override
    void down(int node, Workspace space) {
        if (levels.isClear(nodes.link[node])) {
            passThrough(node, nodes.link[node]);
            return;
        }
        switch (nodes.kind[node]) {
            case SOURCE -> sourceDown(node, nodes.link[node], space);
            case SUM -> {
                sumDown(node, nodes.left[node], nodes.right[node], space);
                sumDown(node, nodes.right[node], nodes.left[node], space);
                space.giveBack(adjoint[node]);
            }
            case LINK -> linkDown(node, nodes.link[node], space);
        }
    }

    private void linkUp(int node, int l, Workspace space) {
        LinkStep link = links[l];
        if (levels.isClear(l)) {
            levels.choose(l, 0, 1, loads, space);
            link.level = NONE;
            link.total = 1;
            return;
        }
        Branch branch = branches[l];
        if (branch != null) {
            takeUp(branch, made(demand, nodes.left[node], space), space);
        } else if (!nodes.isLeaf(l)) {
            GridDemand own = entering[l];
            int level = levels.choose(
                    l, steps(l), own == null ? 1 : sources.saturation(l, steps(l), own, loads, space), loads, space);
            for (int part = firstPart[l]; part != NONE; part = nextPart[part]) {
                if (stale[part] || level != link.level) {
                    formPart(part, l, level, space);
                }
            }
            link.level = level;
        }
        link.saturate(demand(nodes.left[node]), steps(l), slack(l) / step(l), loads.unlimited[l] / step(l), space);
    }

    /** Under links that have no effect a small subtree can be descended at once, and its memory serves the next. */
    private void finishEarly(int node, int l, Workspace space) {
        if (levels.isTop(l)
                && !levels.isClear(l)
                && node < nodes.root()
                && node - nodes.first[node] <= MOST_FINISHED_EARLY) {
            downFrom(node, space);
            Arrays.fill(delegated, nodes.first[node], node + 1, true);
            for (int below = node - 1; below >= nodes.first[node]; below--) {
                space.recycle(demand(below));
            }
        }
    }

    private void takeUp(Branch branch, GridDemand in, Workspace space) {
        in.trimFactor = 1;
        for (int l = branch.firstLink; l <= branch.top; l++) {
            if (l < branch.top) {
                links[l].saturation = branch.saturation(l, lane);
                in.trimFactor = Math.min(in.trimFactor, slack(l) / capacity[l] / GridDemand.NEAR_SATURATION);
            }
            if (!nodes.isLeaf(l)) {
                levels.choose(l, 0, branch.ownSaturation(l, lane), loads, space);
            }
        }
        branch.export(lane, in);
        in.most = in.hi;
        in.reach = (int) Math.ceil(steps(branch.top));
    }

    private void formPart(int part, int l, int level, Workspace space) {
        made(demand, part, space);
        switch (nodes.kind[part]) {
            case SOURCE -> {
                GridDemand fine = entering(l);
                Resampler resampler = space.resampler(layout.order());
                resampler.decimate(fine, level, Integer.MIN_VALUE, demand(part));
                demand(part).reach = (fine.reach >> level) + Integer.signum(level);
                demand(part).spread = resampler.radius(level);
                demand(part).most = resampler.lastNear(fine.most, level);
                demand(part).trimFactor = fine.trimFactor;
            }
            // Negative weights spread a demand to both sides, so on a coarser grid a sum goes on beyond the capacity.
            case SUM -> sumUp(part, ((int) steps(l) >> level) + (level == 0 ? 0 : 2 * layout.order()), space);
            case LINK -> links[nodes.link[part]].passOn(demand(nodes.left[part]), level, demand(part), space);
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

    /** At a link that has no effect the adjoint is 1 throughout. */
    private void passThrough(int node, int l) {
        if (nodes.kind[node] == ConvolutionTree.Kind.LINK && testRate > 0) {
            linkPass[l] = 1;
        } else if (nodes.kind[node] == ConvolutionTree.Kind.LINK) {
            linkDelay[l] = 0;
            Arrays.fill(withOneMore, nodes.groupStart[l], nodes.groupStart[l + 1], 1);
        }
    }

    private void sumDown(int node, int part, int other, Workspace space) {
        if (wanted(part)) {
            adjoint[part] = space.borrowSequence();
            space.convolver.correlate(
                    demand(other),
                    adjoint[node],
                    demand(part).bottom(),
                    demand(part).top(),
                    adjoint[part],
                    demand(node).trimFactor < 1);
        }
    }

    private void sourceDown(int node, int l, Workspace space) {
        GridDemand fine = nodes.isLeaf(l) ? demand(node) : entering(l);
        TruncatedSequence weights = adjoint[node];
        if (links[l].level > 0) {
            weights = space.borrowSequence();
            space.resampler(layout.order()).interpolate(adjoint[node], links[l].level, fine.lo, fine.top(), weights);
            space.giveBack(adjoint[node]);
        }
        sources.expectOneMore(l, fine, weights, loads, withOneMore, space);
        space.giveBack(weights);
    }

    private void linkDown(int node, int l, Workspace space) {
        LinkStep link = links[l];
        int input = nodes.left[node];
        GridDemand in = demand(input);
        boolean top = levels.isTop(l);
        int outer = top ? link.level : links[tree.parent[l]].level;
        TruncatedSequence above = top ? ones(in.bottom(), in.top(), space) : adjoint[node];
        if (testRate == 0) {
            adjoint[input] = link.takeBack(in, outer, above, top, space);
            linkDelay[l] = link.atCapacity / slack(l);
            Branch branch = branches[l];
            if (branch != null) {
                branch.accept(lane, adjoint[input]);
                space.giveBack(adjoint[input]);
            }
            return;
        }
        double most = (DistinctDemands.beside(testRate, capacity[l]) + layout.testShift()[l]) / step(l);
        adjoint[input] = link.takeBackTest(in, outer, above, most, space);
        linkPass[l] = space.sequences.dot(in, adjoint[input], 0);
        if (!wanted(input)) {
            space.giveBack(adjoint[input]);
        }
    }

    @Override
    double[] overflows(Workspace space) {
        GridDemand in = demand(0);
        int cut = (int) steps(0);
        double mass = in.sum(0, cut);
        if (nodes.hasLines(0, overflows.length)) {
            TruncatedSequence fitting = ones(in.lo, in.top(), space);
            sources.expectOneMore(0, in, fitting, loads, overflows, space);
            space.giveBack(fitting);
        }
        for (int g = 0; g < overflows.length; g++) {
            double size = sources.size(g, 0);
            int below = (int) size;
            double shared = size > below ? (size - below) * (below + 1) / size * in.at(cut - below) : 0;
            overflows[g] =
                    Math.max(0, nodes.groupLines[g] > 0 ? mass - overflows[g] : in.sum(cut - below + 1, cut) + shared)
                            / mass;
        }
        return overflows;
    }

    @Override
    double inflow(double[] byGroup, Workspace space) {
        double inflow = super.inflow(byGroup, space);
        return inflow < RARE_CONGESTION * capacity[0] && nodes.hasLines(0, byGroup.length)
                ? loads.unlimited[0] + sources.excess((int) steps(0), loads, space)
                : inflow;
    }

    @Override
    double occupied() {
        return demand(0).sum(1, demand(0).hi) / demand(0).sum(0, demand(0).hi);
    }

    private static TruncatedSequence ones(int lo, int hi, Workspace space) {
        TruncatedSequence ones = space.borrowSequence();
        ones.cover(lo, hi, 0);
        Arrays.fill(ones.values, 0, ones.length(), 1);
        return ones;
    }

    private static GridDemand made(@Nullable GridDemand[] demands, int index, Workspace space) {
        GridDemand made = demands[index];
        if (made == null) {
            made = space.borrowDemand();
            demands[index] = made;
        }
        return made;
    }

    private GridDemand demand(int node) {
        return Objects.requireNonNull(demand[node]);
    }

    private GridDemand entering(int link) {
        return Objects.requireNonNull(entering[link]);
    }

    private double step(int link) {
        return layout.step()[link];
    }

    private double steps(int link) {
        return Steps.count(capacity[link], step(link));
    }
}
