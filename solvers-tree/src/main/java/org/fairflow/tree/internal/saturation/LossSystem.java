package org.fairflow.tree.internal.saturation;

import java.util.Arrays;
import java.util.Map;
import org.eclipse.collections.api.list.primitive.LongList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.UnifiedMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.fairflow.tree.internal.convolution.DemandRecursion;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Loads;

/**
 * The loss system in the capacity that a saturation set leaves, as section 4 of Bonald and Virtamo (2004) uses it.
 *
 * <p>Its constant G∅, equation (7), comes from convolution and truncation over maps from demand to weight. The weight of
 * the states in which one more flow of limit a saturates the root of a tree T is G∅[T], less G∅ with a taken from the route,
 * less for each lower link l of the route G∅[T without Tₗ] times the same weight for Tₗ. Each group's weights are divided by a
 * constant, which cancels, as every term of G has each group once.
 */
final class LossSystem {
    /** In place of a spare capacity: the link's subtree is not part of the system. */
    static final long SATURATED = -1;

    /** The memory that remembered distributions may hold. */
    static final long CACHE_BYTES = 16 << 20;

    private static final long NO_LIMIT = Long.MAX_VALUE;

    private final WholeRates rates;
    private final ConvolutionTree nodes;
    private final int[] parent;
    private final Loads loads;
    private final long[] spare;

    /** For each link, the demand of the flows that enter there. */
    private final Distribution[] entering;

    /** The demand at a link before its own spare capacity cuts it off, by the link and the spare capacities below. */
    private final Map<LongList, Distribution> cache = new UnifiedMap<>();

    private long cachedBytes;

    /** Reads the spare capacities from an array that the caller changes between calls. */
    LossSystem(WholeRates rates, Loads loads, long[] spare) {
        this.rates = rates;
        this.loads = loads;
        this.spare = spare;
        nodes = rates.nodes;
        parent = nodes.tree.parent;
        entering = new Distribution[spare.length];
        for (int l = 0; l < entering.length; l++) {
            entering[l] = new Distribution(new long[] {0}, new double[][] {DualNumbers.constant(rates.variables(), 1)});
            for (int g = nodes.groupStart[l]; g < nodes.groupStart[l + 1]; g++) {
                entering[l] = entering[l].plus(poisson(g, l), NO_LIMIT, rates.capacity[l]);
            }
        }
    }

    /** Returns G∅ of the subtree of a link. */
    double[] constant(int top) {
        return demand(top).weightBetween(0, spare[top]);
    }

    /** Adds Σ ρᵢ G∅ Bᵢ, over the classes of a subtree that cross no saturated link. */
    void addInflow(int top, double[] inflow) {
        for (int l = top; l >= rates.firstLink[top]; l--) {
            if (spare[l] == SATURATED) {
                l = rates.firstLink[l];
                continue;
            }
            for (int g = nodes.groupStart[l]; g < nodes.groupStart[l + 1]; g++) {
                addTimesLoad(inflow, g, loads.ofGroup[g], saturating(l, rates.limit[g], top));
            }
            if (nodes.unlimited[l]) {
                addTimesLoad(inflow, rates.unlimitedVariable(l), loads.unlimited[l], saturating(l, NO_LIMIT, top));
            }
        }
    }

    private static void addTimesLoad(double[] sum, int variable, double load, double[] dual) {
        DualNumbers.addMultiple(sum, load, dual);
        sum[variable] += DualNumbers.value(dual);
    }

    /** Returns G∅ Bᵢ for the subtree of {@code top}, having found it for each lower link of the route. */
    private double[] saturating(int entry, long limit, int top) {
        double[][] found = new double[top + 1][];
        found[entry] = demand(entry).weightBetween(spare[entry] - limit + 1, spare[entry]);
        for (int below = entry; below != top; below = parent[below]) {
            int link = parent[below];
            found[link] = constant(link);
            DualNumbers.addMultiple(found[link], -1, constantLess(limit, entry, link));
            for (int l = entry; l != link; l = parent[l]) {
                long taken = spare[l];
                spare[l] = SATURATED;
                DualNumbers.addProduct(found[link], -1, constantLess(taken, parent[l], link), found[l]);
                spare[l] = taken;
            }
        }
        return found[top];
    }

    /** Returns G∅ with an amount taken from each link from {@code from} up to {@code top}, or zero if one lacks it. */
    private double[] constantLess(long amount, int from, int top) {
        for (int l = from; l != parent[top]; l = parent[l]) {
            if (spare[l] < amount) {
                return DualNumbers.constant(rates.variables(), 0);
            }
        }
        take(amount, from, top);
        double[] constant = constant(top);
        take(-amount, from, top);
        return constant;
    }

    private void take(long amount, int from, int top) {
        for (int l = from; l != parent[top]; l = parent[l]) {
            spare[l] -= amount;
        }
    }

    private Distribution demand(int link) {
        LongList key = LongArrayList.newListWith(Arrays.copyOfRange(spare, rates.firstLink[link], link))
                .with(link);
        Distribution sum = cache.get(key);
        if (sum == null) {
            sum = entering[link];
            for (int child = link - 1; child >= rates.firstLink[link]; child = rates.firstLink[child] - 1) {
                if (spare[child] != SATURATED) {
                    sum = sum.plus(demand(child), spare[child], rates.capacity[link]);
                }
            }
            cachedBytes += (long) Double.BYTES * (key.size() + (long) sum.demands.length * (rates.variables() + 5));
            if (cachedBytes > CACHE_BYTES) {
                cache.clear();
                cachedBytes = 0;
            }
            cache.put(key, sum);
        }
        return sum;
    }

    private Distribution poisson(int group, int link) {
        double limit = nodes.groupLimit[group];
        double[] p = new double[(int) (rates.capacity[link] / rates.limit[group]) + 1];
        DemandRecursion.flows(loads.ofGroup[group] / limit, 0, p);
        Distribution flows = new Distribution(new long[p.length], new double[p.length][]);
        for (int k = 0; k < p.length; k++) {
            flows.demands[k] = k * rates.limit[group];
            flows.weights[k] = DualNumbers.constant(rates.variables(), p[k]);
            flows.weights[k][group] = k == 0 ? 0 : p[k - 1] / limit;
        }
        return flows;
    }

    /** Rising demands, and the weight of each with its gradient. */
    private static final class Distribution {
        final long[] demands;
        final double[][] weights;

        Distribution(long[] demands, double[][] weights) {
            this.demands = demands;
            this.weights = weights;
        }

        /** Returns the distribution of the sum, with the other cut off at {@code otherCut} and the sum at {@code cut}. */
        Distribution plus(Distribution other, long otherCut, long cut) {
            LongObjectHashMap<double[]> sums = new LongObjectHashMap<>();
            for (int i = 0; i < demands.length; i++) {
                long most = Math.min(otherCut, cut - demands[i]);
                for (int j = 0; j < other.demands.length && other.demands[j] <= most; j++) {
                    double[] sum = sums.get(demands[i] + other.demands[j]);
                    if (sum == null) {
                        sum = new double[weights[i].length];
                        sums.put(demands[i] + other.demands[j], sum);
                    }
                    DualNumbers.addProduct(sum, 1, weights[i], other.weights[j]);
                }
            }
            long[] sorted = sums.keySet().toSortedArray();
            double[][] ordered = new double[sorted.length][];
            for (int k = 0; k < sorted.length; k++) {
                ordered[k] = sums.get(sorted[k]);
            }
            return new Distribution(sorted, ordered);
        }

        double[] weightBetween(long least, long most) {
            double[] sum = new double[weights[0].length];
            for (int k = 0; k < demands.length && demands[k] <= most; k++) {
                if (demands[k] >= least) {
                    DualNumbers.addMultiple(sum, 1, weights[k]);
                }
            }
            return sum;
        }
    }
}
