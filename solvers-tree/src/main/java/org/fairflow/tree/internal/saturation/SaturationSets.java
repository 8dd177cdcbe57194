package org.fairflow.tree.internal.saturation;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
import org.fairflow.tree.internal.convolution.TruncatedSequence;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Loads;
import org.fairflow.tree.internal.topology.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The recursion of Bonald and Virtamo (2004), section 4, for one tree.
 *
 * <p>The states in which link l is the uppermost saturated one of its subtree weigh Gₗ = Σ G_S Σ ρᵢ Bᵢ / (Cₗ − ρ), over
 * the sets S of uppermost saturated links below l and the classes i that cross none of them. Here G_S is the product of the
 * Gⱼ of S and the constant of the loss system in the capacity that S leaves, and Bᵢ is the probability that one more flow of
 * class i then saturates l. Without rate limits that constant is 1 and Bᵢ is 0 or 1. G is the sum of G_S over all sets, by
 * equation (6). Every quantity carries its gradient, which gives the throughputs by equation (5).
 */
final class SaturationSets {
    private final WholeRates rates;
    private final ConvolutionTree nodes;
    private final Tree tree;
    private final Loads loads;
    private final @Nullable LossSystem lossSystem;

    /** What the set at hand leaves of each capacity, or {@link LossSystem#SATURATED} at its own links. */
    private final long[] spare;

    /** The least spare capacity from each link up to, and without, the link being solved. */
    private final long[] leastSpare;

    /** Gₗ for each link. */
    private final double[][] saturated;

    /** The product of Gⱼ over the first so many links of the set at hand. */
    private final double[][] products;

    private final double[] inflow;
    private final double[] normalization;

    SaturationSets(WholeRates rates, double[] classLoads) {
        this.rates = rates;
        nodes = rates.nodes;
        tree = nodes.tree;
        loads = new Loads(nodes);
        loads.read(classLoads, 0);
        spare = rates.capacity.clone();
        leastSpare = new long[spare.length];
        lossSystem = nodes.groups() == 0 ? null : new LossSystem(rates, loads, spare);
        int variables = rates.variables();
        saturated = new double[tree.links()][variables + 1];
        products = new double[tree.links() + 1][variables + 1];
        products[0] = DualNumbers.constant(variables, 1);
        inflow = DualNumbers.constant(variables, 0);
        normalization = DualNumbers.constant(variables, 0);
        for (int l = 0; l < tree.links(); l++) {
            visitSets(l, l - 1, 0);
            divideBySlack(l);
        }
        DualNumbers.addMultiple(normalization, 1, saturated[tree.root()]);
    }

    double throughput(int trafficClass) {
        int group = nodes.group[trafficClass];
        int variable = group == NONE ? rates.unlimitedVariable(tree.entry[trafficClass]) : group;
        return DualNumbers.value(normalization) / normalization[variable] / tree.cost(trafficClass);
    }

    /** Returns the probability that the root is saturated. */
    double congestion() {
        return DualNumbers.value(saturated[tree.root()]) / DualNumbers.value(normalization);
    }

    /** Visits each way to extend the set at hand, of {@code size} links, with links from {@code next} down. */
    private void visitSets(int top, int next, int size) {
        addSet(top, products[size]);
        for (int l = next; l >= rates.firstLink[top]; l--) {
            if (fits(l, top)) {
                take(l, top, rates.capacity[l]);
                spare[l] = LossSystem.SATURATED;
                Arrays.fill(products[size + 1], 0);
                DualNumbers.addProduct(products[size + 1], 1, products[size], saturated[l]);
                visitSets(top, rates.firstLink[l] - 1, size + 1);
                spare[l] = rates.capacity[l];
                take(l, top, -rates.capacity[l]);
            }
        }
    }

    private boolean fits(int link, int top) {
        for (int l = link; l != top; l = tree.parent[l]) {
            if (spare[tree.parent[l]] < rates.capacity[link]) {
                return false;
            }
        }
        return true;
    }

    private void take(int link, int top, long amount) {
        for (int l = link; l != top; l = tree.parent[l]) {
            spare[tree.parent[l]] -= amount;
        }
    }

    private void addSet(int top, double[] product) {
        Arrays.fill(inflow, 0);
        if (lossSystem == null) {
            addUnlimitedInflow(top);
        } else {
            lossSystem.addInflow(top, inflow);
        }
        DualNumbers.addProduct(saturated[top], 1, product, inflow);
        if (top == tree.root()) {
            DualNumbers.addProduct(
                    normalization, 1, product, lossSystem == null ? products[0] : lossSystem.constant(top));
        }
    }

    /** A new flow takes the least spare capacity on its route, and saturates the top if that has less. */
    private void addUnlimitedInflow(int top) {
        double load = 0;
        for (int l = top; l >= rates.firstLink[top]; l--) {
            leastSpare[l] = l == top ? Long.MAX_VALUE : Math.min(spare[l], leastSpare[tree.parent[l]]);
            if (leastSpare[l] > spare[top]) {
                inflow[rates.unlimitedVariable(l)] = 1;
                load += loads.unlimited[l];
            }
        }
        inflow[rates.variables()] = load;
    }

    private void divideBySlack(int link) {
        double[] dual = saturated[link];
        double slack = loads.slack(link, tree.capacity[link]);
        TruncatedSequence.scale(dual, dual.length, 1 / slack);
        double slope = DualNumbers.value(dual) / slack;
        for (int l = rates.firstLink[link]; l <= link; l++) {
            dual[rates.unlimitedVariable(l)] += slope;
            for (int g = nodes.groupStart[l]; g < nodes.groupStart[l + 1]; g++) {
                dual[g] += slope;
            }
        }
    }
}
