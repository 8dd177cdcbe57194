package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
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
 * error {@link ComparedGrids} or {@link LevelRule} estimates.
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

    private final GridSums sums;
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
        sums = new GridSums(nodes, layout, links);
        branches = new Branch[links.length];
        delegated = new boolean[nodes.size()];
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
            case SOURCE -> sources.write(l, (int) steps(l), loads, sums.fine(node, space), space);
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
            case SOURCE -> {
                TruncatedSequence weights = sums.fineAdjoint(node, space);
                sources.expectOneMore(nodes.link[node], sums.fine(node, space), weights, loads, withOneMore, space);
                space.giveBack(weights);
            }
            case SUM -> {
                if (wanted(nodes.left[node])) {
                    sums.passDown(node, nodes.left[node], space);
                }
                if (wanted(nodes.right[node])) {
                    sums.passDown(node, nodes.right[node], space);
                }
                space.giveBack(sums.adjoint[node]);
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
            takeUp(branch, sums.room(nodes.left[node], space), space);
        } else if (!nodes.isLeaf(l)) {
            GridDemand own = sums.entering(l);
            int level = levels.choose(
                    l, steps(l), own == null ? 1 : sources.saturation(l, steps(l), own, loads, space), loads, space);
            sums.form(l, (int) steps(l), level, stale, space);
        }
        link.saturate(sums.demand(nodes.left[node]), steps(l), slack(l) / step(l), loads.unlimited[l] / step(l), space);
    }

    /** Under links that have no effect a small subtree can be descended at once, and its memory serves the next. */
    private void finishEarly(int node, int l, Workspace space) {
        if (levels.isTop(l)
                && !levels.isClear(l)
                && node < nodes.root()
                && node - nodes.first[node] <= MOST_FINISHED_EARLY) {
            downFrom(node, space);
            Arrays.fill(delegated, nodes.first[node], node + 1, true);
            sums.recycle(node, space);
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

    /** At a link that has no effect the adjoint is 1 throughout. */
    private void passThrough(int node, int l) {
        if (nodes.kind[node] == ConvolutionTree.Kind.LINK && testRate > 0) {
            linkPass[l] = 1;
        } else if (nodes.kind[node] == ConvolutionTree.Kind.LINK) {
            linkDelay[l] = 0;
            Arrays.fill(withOneMore, nodes.groupStart[l], nodes.groupStart[l + 1], 1);
        }
    }

    private void linkDown(int node, int l, Workspace space) {
        LinkStep link = links[l];
        int input = nodes.left[node];
        GridDemand in = sums.demand(input);
        boolean top = levels.isTop(l);
        int outer = top ? link.level : links[tree.parent[l]].level;
        TruncatedSequence above = top ? space.borrowOnes(in.bottom(), in.top()) : sums.adjoint[node];
        if (testRate == 0) {
            sums.adjoint[input] = link.takeBack(in, outer, above, top, space);
            linkDelay[l] = link.atCapacity / slack(l);
            Branch branch = branches[l];
            if (branch != null) {
                branch.accept(lane, sums.adjoint[input]);
                space.giveBack(sums.adjoint[input]);
            }
            return;
        }
        double most = (DistinctDemands.beside(testRate, capacity[l]) + layout.testShift()[l]) / step(l);
        sums.adjoint[input] = link.takeBackTest(in, outer, above, most, space);
        linkPass[l] = space.sequences.dot(in, sums.adjoint[input], 0);
        if (!wanted(input)) {
            space.giveBack(sums.adjoint[input]);
        }
    }

    @Override
    double[] overflows(Workspace space) {
        sources.overflows(sums.demand(0), (int) steps(0), loads, overflows, space);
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
        return sums.demand(0).sum(1, sums.demand(0).hi) / sums.demand(0).sum(0, sums.demand(0).hi);
    }

    private double step(int link) {
        return layout.step()[link];
    }

    private double steps(int link) {
        return Steps.count(capacity[link], step(link));
    }
}
