package org.fairflow.markov.internal.dps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One node under discriminatory processor sharing, by the linear system of Fayolle, Mitrani and Iasnogorodski as section
 * 4.2 of Lieshout (2007) gives it. With weights w, speeds v = w/size and S = w/throughput it reads
 *
 * <pre>(C − ρ) Sᵢ + Σⱼ ρⱼ aᵢⱼ (Sᵢ − Sⱼ) = wᵢ,   aᵢⱼ = vᵢ/(vᵢ + vⱼ).</pre>
 *
 * <p>The row sums are known, so the elimination never subtracts and stays accurate near saturation. Classes of one speed
 * share an unknown. On separate time scales aᵢⱼ is 1 where i is the faster and 0 where it is the slower; the system is
 * then triangular, and its solution is proposition 4.1.
 */
final class DpsNode {
    /** Classes that the system cannot tell apart. A higher scale is infinitely faster. */
    private record Kind(double scale, double speed) {
        double against(Kind other) {
            return scale == other.scale ? speed / (speed + other.speed) : scale > other.scale ? 1 : 0;
        }
    }

    private final double spare;
    private final double[] loads;
    private final double[] weights;
    private final List<Kind> kinds = new ArrayList<>();
    private final int[] kindOf;

    /**
     * Describes the node.
     *
     * @param scales each class's time scale; all equal for the exact system
     */
    DpsNode(double capacity, double[] loads, double[] weights, double[] sizes, double[] scales) {
        this.loads = loads;
        this.weights = weights;
        double left = capacity;
        double lost = 0;
        for (double load : loads) {
            double next = left - load;
            lost += (left - next) - load;
            left = next;
        }
        spare = Math.max(left + lost, Math.ulp(capacity) / 4);
        kindOf = new int[loads.length];
        Map<Kind, Integer> numbers = new HashMap<>();
        for (int i = 0; i < loads.length; i++) {
            Kind kind = new Kind(scales[i], weights[i] / sizes[i]);
            kindOf[i] = numbers.computeIfAbsent(kind, unused -> kinds.size());
            if (kindOf[i] == kinds.size()) {
                kinds.add(kind);
            }
        }
    }

    int unknowns() {
        return kinds.size();
    }

    /** Returns each class's mean duration per unit of size: the inverse of its throughput. */
    double[] delays() {
        int count = kinds.size();
        double[] kindLoads = new double[count];
        double[] kindWeights = new double[count];
        for (int i = 0; i < loads.length; i++) {
            kindLoads[kindOf[i]] += loads[i];
            kindWeights[kindOf[i]] += loads[i] * weights[i];
        }
        Arrays.setAll(kindWeights, k -> kindLoads[k] > 0 ? kindWeights[k] / kindLoads[k] : 0);
        double[] solved = eliminate(kindLoads, kindWeights);
        double[] diagonals = new double[count];
        double[] inflows = new double[count];
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < count; j++) {
                double coupling = kindLoads[j] * kinds.get(k).against(kinds.get(j));
                diagonals[k] += coupling;
                inflows[k] += coupling * solved[j];
            }
        }
        double[] delays = new double[loads.length];
        Arrays.setAll(delays, i -> (1 + inflows[kindOf[i]] / weights[i]) / (spare + diagonals[kindOf[i]]));
        return delays;
    }

    /** Returns the mean of S over each kind, in the array of the right-hand side. */
    private double[] eliminate(double[] kindLoads, double[] values) {
        int count = values.length;
        double[][] couplings = new double[count][count];
        for (int k = 0; k < count; k++) {
            Kind kind = kinds.get(k);
            Arrays.setAll(couplings[k], j -> kindLoads[j] * kind.against(kinds.get(j)));
        }
        double[] rowSums = new double[count];
        Arrays.fill(rowSums, spare);
        double[] pivots = new double[count];
        for (int last = count - 1; last >= 0; last--) {
            double[] source = couplings[last];
            pivots[last] = rowSums[last];
            for (int j = 0; j < last; j++) {
                pivots[last] += source[j];
            }
            for (int k = 0; k < last; k++) {
                double[] target = couplings[k];
                double factor = target[last] / pivots[last];
                rowSums[k] += factor * rowSums[last];
                values[k] += factor * values[last];
                for (int j = 0; j < last; j++) {
                    target[j] += factor * source[j];
                }
            }
        }
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < k; j++) {
                values[k] += couplings[k][j] * values[j];
            }
            values[k] /= pivots[k];
        }
        return values;
    }
}
