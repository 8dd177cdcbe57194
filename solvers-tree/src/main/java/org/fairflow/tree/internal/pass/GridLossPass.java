package org.fairflow.tree.internal.pass;

import org.fairflow.tree.internal.convolution.DemandRecursion;
import org.fairflow.tree.internal.convolution.ExtendedRangeArray;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Steps;

/**
 * A loss tree with the demands on a grid.
 *
 * <p>Let V(n) be the weight of the rest of the tree when a node's demand is n. The pass down carries its decrement
 * D(n) = V(n) − V(n + 1), which obeys the same correlations and is never formed by subtracting. A flow of size a is refused
 * with the weight Σₙ p(n) Σ D(n + k), over k below a. The last term of each D is the whole of V there, as V is zero beyond a
 * link's capacity. Only upper tails are trimmed: an ancestor can favour low demands without bound, but never high ones.
 */
public final class GridLossPass extends LossPass {
    private final double step;
    private final int[] size;
    private final int[] reach;
    private final ExtendedRangeArray[] decrement;

    /** Takes each rate limit to the grid point above it or below it, keeping the load. No limit is under one step. */
    public GridLossPass(ConvolutionTree nodes, double step, boolean roundUp) {
        super(nodes);
        this.step = step;
        size = new int[nodes.groups()];
        for (int g = 0; g < size.length; g++) {
            double steps = Steps.count(nodes.groupLimit[g], step);
            size[g] = (int) (roundUp ? Math.ceil(steps) : steps);
        }
        reach = new int[nodes.size()];
        decrement = new ExtendedRangeArray[nodes.size()];
    }

    @Override
    void up(int node, Workspace space) {
        int left = nodes.left[node];
        int right = nodes.right[node];
        switch (nodes.kind[node]) {
            case SOURCE -> {
                if (nodes.hasLines(left, right)) {
                    linesUp(node, nodes.groupLines[left], weight[node], space);
                    return;
                }
                space.recursion.clear();
                for (int g = left; g < right; g++) {
                    space.recursion.add(size[g], loads.ofGroup[g] / (size[g] * step));
                    reach[node] = size[g];
                }
                space.recursion.write(space.recursion.end(cut(node), ExtendedRangeArray.TAIL_EXPONENT), space.extended);
                weight[node].copy(space.extended, space.extended.significantLength());
            }
            case SUM -> {
                reach[node] = Math.max(reach[left], reach[right]);
                int length = Math.min(weight[left].length + weight[right].length - 1, cut(node) + 1);
                space.extendedConvolver.convolve(weight[left], weight[right], length, space.extended);
                weight[node].copy(space.extended, space.extended.significantLength());
            }
            case LINK -> reach[node] = reach[left];
        }
    }

    @Override
    void down(int node, Workspace space) {
        if (node == nodes.root()) {
            normalize();
            decrement[node] = space.borrowArray();
            decrement[node].clear(top(node) + 1);
            decrement[node].add(top(node), 1, 0);
        }
        int left = nodes.left[node];
        int right = nodes.right[node];
        switch (nodes.kind[node]) {
            case SOURCE -> {
                if (nodes.hasLines(left, right)) {
                    refuseLines(node, space);
                } else {
                    refuse(node, space.extended, space);
                }
                space.giveBack(decrement[node]);
            }
            case SUM -> {
                sumTails(decrement[node], space.extended);
                sumDown(node, left, right, space);
                sumDown(node, right, left, space);
                space.giveBack(decrement[node]);
            }
            case LINK -> decrement[left] = endingAt(top(left), decrement[node]);
        }
    }

    /** Gathers the terms beyond {@code top} there. A link's input ends sooner if it is a lone child. */
    private static ExtendedRangeArray endingAt(int top, ExtendedRangeArray decrements) {
        for (int n = top + 1; n < decrements.length; n++) {
            decrements.add(top, 1, decrements, n);
        }
        decrements.length = top + 1;
        return decrements;
    }

    private static void sumTails(ExtendedRangeArray decrements, ExtendedRangeArray tails) {
        tails.copy(decrements, decrements.length);
        for (int n = tails.length - 2; n >= 0; n--) {
            tails.add(n, 1, tails, n + 1);
        }
    }

    private void sumDown(int node, int part, int other, Workspace space) {
        ExtendedRangeArray out = space.borrowArray();
        ExtendedRangeArray tails = space.extended;
        int top = top(part);
        space.extendedConvolver.correlate(weight[other], decrement[node], top + 1, out);
        out.mantissa[top] = 0;
        for (int m = 0; m < weight[other].length && top + m < tails.length; m++) {
            out.addProduct(top, weight[other], m, tails, top + m);
        }
        decrement[part] = out;
    }

    private void refuse(int node, ExtendedRangeArray refused, Workspace space) {
        space.extendedConvolver.correlate(weight[node], decrement[node], reach[node], refused);
        for (int k = 1; k < refused.length; k++) {
            refused.add(k, 1, refused, k - 1);
        }
        for (int g = nodes.left[node]; g < nodes.right[node]; g++) {
            blocking[g] = probability(refused, size[g] - 1);
        }
    }

    /** Writes the weights of the demand of some of the lines of a source. A rounded size keeps the load of a line. */
    private void linesUp(int node, int lines, ExtendedRangeArray out, Workspace space) {
        int g = nodes.left[node];
        double odds = loads.intensity(g) * (nodes.groupLimit[g] / (size[g] * step));
        int most = Math.min(lines, cut(node) / size[g]);
        space.extended.clear(most * size[g] + 1);
        space.extended.add(0, 1, 0);
        for (int k = 1; k <= most; k++) {
            space.extended.add(k * size[g], DemandRecursion.growth(odds, lines, k), space.extended, (k - 1) * size[g]);
        }
        out.copy(space.extended, space.extended.significantLength());
        reach[node] = size[g];
    }

    /** An attempt comes from an idle line, so it finds the system with one line fewer, as in Engset's formula. */
    private void refuseLines(int node, Workspace space) {
        int g = nodes.left[node];
        ExtendedRangeArray others = space.borrowArray();
        linesUp(node, nodes.groupLines[g] - 1, others, space);
        ExtendedRangeArray decrements = decrement[node];
        ExtendedRangeArray tails = space.extended;
        sumTails(decrements, tails);
        ExtendedRangeArray sums = space.borrowArray();
        sums.clear(2);
        for (int n = 0; n < Math.min(others.length, tails.length); n += size[g]) {
            for (int k = n; k < Math.min(n + size[g], decrements.length); k++) {
                sums.addProduct(0, others, n, decrements, k);
            }
            sums.addProduct(1, others, n, tails, n);
        }
        blocking[g] = Math.min(1, sums.over(0, sums, 1));
        space.giveBack(sums);
        space.giveBack(others);
    }

    private int top(int node) {
        return Math.min(cut(node), weight[node].length - 1 + reach[node]);
    }

    private int cut(int node) {
        return (int) Steps.count(capacity[nodes.link[node]], step);
    }
}
