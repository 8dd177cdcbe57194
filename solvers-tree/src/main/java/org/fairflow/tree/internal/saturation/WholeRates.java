package org.fairflow.tree.internal.saturation;

import java.math.BigDecimal;
import java.util.Optional;
import org.fairflow.core.internal.Decimals;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Steps;
import org.fairflow.tree.internal.topology.Tree;

/**
 * A tree's capacities and rate limits as whole numbers. The recursion over saturation sets subtracts sums over states, and
 * each must decide alike whether a state fits, which floating point would not.
 */
final class WholeRates {
    private static final long MOST = 1L << 61;

    /** Rates that have to be rounded keep at least this many units, which is 12 digits. */
    private static final long FEWEST = 1L << 40;

    final ConvolutionTree nodes;
    final long[] capacity;
    final long[] limit;

    /** The first link of each link's subtree. */
    final int[] firstLink;

    private WholeRates(ConvolutionTree nodes, BigDecimal unit) {
        this.nodes = nodes;
        Tree tree = nodes.tree;
        capacity = inUnits(tree.capacity, tree.links(), unit);
        limit = inUnits(nodes.groupLimit, nodes.groups(), unit);
        firstLink = new int[tree.links()];
        for (int l = 0; l < firstLink.length; l++) {
            firstLink[l] = l;
        }
        for (int l = 0; l < tree.root(); l++) {
            firstLink[tree.parent[l]] = Math.min(firstLink[tree.parent[l]], firstLink[l]);
        }
    }

    /** Returns the rates in units of their common divisor, or else rounded, unless that would cost a small one its digits. */
    static Optional<WholeRates> of(ConvolutionTree nodes) {
        Tree tree = nodes.tree;
        BigDecimal root = Decimals.of(tree.capacity[tree.root()]);
        BigDecimal unit = Steps.ofAll(tree);
        if (Decimals.steps(root, unit) <= MOST) {
            return Optional.of(new WholeRates(nodes, unit));
        }
        WholeRates rounded = new WholeRates(nodes, root.divide(BigDecimal.valueOf(MOST)));
        return Math.min(least(rounded.capacity), least(rounded.limit)) >= FEWEST
                ? Optional.of(rounded)
                : Optional.empty();
    }

    /** Returns the number of loads that G depends on: one for each group, then one for each link's classes with no limit. */
    int variables() {
        return limit.length + capacity.length;
    }

    int unlimitedVariable(int link) {
        return limit.length + link;
    }

    private static long[] inUnits(double[] rates, int count, BigDecimal unit) {
        long[] whole = new long[count];
        for (int k = 0; k < count; k++) {
            whole[k] = Decimals.steps(Decimals.of(rates[k]), unit);
        }
        return whole;
    }

    private static long least(long[] values) {
        long least = Long.MAX_VALUE;
        for (long value : values) {
            least = Math.min(least, value);
        }
        return least;
    }
}
