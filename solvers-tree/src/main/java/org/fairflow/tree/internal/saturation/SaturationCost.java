package org.fairflow.tree.internal.saturation;

import java.util.Optional;
import org.fairflow.core.Kernel;
import org.fairflow.tree.internal.convolution.Convolver;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.cost.Cost;
import org.fairflow.tree.internal.cost.TreeSpeeds;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.DistinctDemands;
import org.fairflow.tree.internal.topology.Tree;

/** The cost of the recursion over saturation sets, from a count of the sets that does not list them. It includes that count. */
final class SaturationCost {
    /** Capacities are rounded down to this many parts of the root's, so the count errs upwards. */
    private static final int PARTS = 1024;

    /** What a map's look-up, or a set's bookkeeping, costs in variables. */
    private static final double OVERHEAD = 20;

    private static final double MOST_PAIRS = 2e6;

    private SaturationCost() {}

    static Cost of(WholeRates rates, double heap) {
        ConvolutionTree nodes = rates.nodes;
        Tree tree = nodes.tree;
        double[] pairs = new double[tree.links()];
        double demands = 0;
        double counting = (tree.links() - 1) * TreeSpeeds.COUNTING_SETS;
        if (nodes.groups() > 0) {
            Optional<DistinctDemands> listed =
                    DistinctDemands.list(nodes, Math.min(MOST_PAIRS, heap / DistinctDemands.BYTES_PER_PAIR));
            if (listed.isEmpty()) {
                return new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
            demands = tally(listed.get(), pairs);
            counting += (double) listed.get().pairs() * TreeSpeeds.PAIR;
        }
        double[] sets = countSets(rates);
        double operations = 0;
        for (int l = 0; l < sets.length; l++) {
            operations += sets[l] * (3 + (nodes.groups() > 0 ? lossOperations(rates, l, pairs) : 0)) + pairs[l];
        }
        double width = rates.variables() + OVERHEAD;
        return new Cost(
                counting + operations * width * TreeSpeeds.DERIVATIVE,
                LossSystem.CACHE_BYTES + 2 * (demands + tree.links()) * width * Double.BYTES);
    }

    /** Counts the pairs that each link convolves, and returns the number of demands in all. */
    private static double tally(DistinctDemands demands, double[] pairs) {
        double count = 0;
        for (int node = 0; node < demands.of.length; node++) {
            count += demands.of[node].length;
            if (demands.nodes.kind[node] == ConvolutionTree.Kind.SUM) {
                pairs[demands.nodes.link[node]] += demands.target[node].length;
            }
        }
        return count;
    }

    /** For each set, each class below the top convolves the top anew for its own limit and for each link between. */
    private static double lossOperations(WholeRates rates, int top, double[] pairs) {
        ConvolutionTree nodes = rates.nodes;
        double operations = 0;
        for (int entry = rates.firstLink[top]; entry <= top; entry++) {
            int classes = nodes.groupStart[entry + 1] - nodes.groupStart[entry] + (nodes.unlimited[entry] ? 1 : 0);
            operations += classes * OVERHEAD;
            for (int l = entry; l != top; l = nodes.tree.parent[l]) {
                operations += classes * (pairs[top] / 2 + OVERHEAD);
            }
        }
        return operations;
    }

    /** Returns the number of saturation sets below each link, by convolving their numbers by the capacity they take. */
    private static double[] countSets(WholeRates rates) {
        Tree tree = rates.nodes.tree;
        long part = (rates.capacity[tree.root()] + PARTS - 1) / PARTS;
        Convolver convolver = new Convolver(Kernel.SCALAR);
        TruncatedSequence[] counts = new TruncatedSequence[tree.links()];
        double[] sets = new double[counts.length];
        for (int l = 0; l < counts.length; l++) {
            int capacity = (int) (rates.capacity[l] / part);
            counts[l] = new TruncatedSequence();
            counts[l].clear(0, capacity, 0);
            counts[l].values[0] = 1;
            for (int child = l - 1; child >= rates.firstLink[l]; child = rates.firstLink[child] - 1) {
                TruncatedSequence sum = new TruncatedSequence();
                convolver.convolveDirectly(counts[l], counts[child], 0, capacity, sum);
                counts[l] = sum;
            }
            sets[l] = counts[l].sum(0, capacity);
            counts[l].values[capacity]++;
        }
        return sets;
    }
}
