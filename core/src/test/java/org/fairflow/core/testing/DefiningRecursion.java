package org.fairflow.core.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Problem;

/**
 * Balanced fairness and loss systems straight from their definitions, state by state. It is the oracle of the solvers'
 * tests, and is quick for up to four classes at moderate loads.
 */
public final class DefiningRecursion {
    private DefiningRecursion() {}

    /** Returns the throughputs of classes with positive loads, summing until a level adds under 1e-15 of the mass. */
    public static double[] throughputs(Problem problem) {
        double[] loads = problem.loads();
        double[] limits = problem.rateLimits();
        Gauge gauge = problem.region().gauge();
        int classes = loads.length;
        Map<List<Integer>, Double> level = Map.of(Collections.nCopies(classes, 0), 1.0);
        double mass = 1;
        double[] flows = new double[classes];
        for (double added = 1; added > 1e-15 * mass; ) {
            Map<List<Integer>, double[]> below = new HashMap<>();
            level.forEach((state, weight) -> {
                for (int i = 0; i < classes; i++) {
                    below.computeIfAbsent(plusOne(state, i), unused -> new double[classes])[i] = weight * loads[i];
                }
            });
            level = new HashMap<>();
            added = 0;
            for (Map.Entry<List<Integer>, double[]> entry : below.entrySet()) {
                List<Integer> state = entry.getKey();
                double weight = gauge.of(entry.getValue());
                for (int i = 0; i < classes; i++) {
                    if (state.get(i) > 0) {
                        weight = Math.max(weight, entry.getValue()[i] / (state.get(i) * limits[i]));
                    }
                }
                for (int i = 0; i < classes; i++) {
                    flows[i] += state.get(i) * weight;
                }
                level.put(state, weight);
                added += weight;
            }
            mass += added;
        }
        double[] throughputs = new double[classes];
        for (int i = 0; i < classes; i++) {
            throughputs[i] = loads[i] * mass / flows[i];
        }
        return throughputs;
    }

    /** Returns each class's blocking under loss sharing, by summing over every state that fits. */
    public static double[] blocking(Problem problem) {
        double[] sums = new double[problem.classCount() + 1];
        visit(problem, new double[problem.classCount()], 0, 1, sums);
        return Arrays.stream(sums, 1, sums.length).map(sum -> sum / sums[0]).toArray();
    }

    private static void visit(Problem problem, double[] rates, int next, double weight, double[] sums) {
        double[] limits = problem.rateLimits();
        if (next == rates.length) {
            sums[0] += weight;
            for (int i = 0; i < rates.length; i++) {
                double[] more = rates.clone();
                more[i] += limits[i];
                sums[i + 1] += fits(problem, more) ? 0 : weight;
            }
            return;
        }
        double[] state = rates.clone();
        double term = weight;
        for (int flows = 1; fits(problem, state); flows++) {
            visit(problem, state, next + 1, term, sums);
            state[next] = flows * limits[next];
            term *= problem.loads()[next] / state[next];
        }
    }

    private static boolean fits(Problem problem, double[] rates) {
        return problem.region().gauge().of(rates) <= 1 + 1e-12;
    }

    private static List<Integer> plusOne(List<Integer> state, int trafficClass) {
        List<Integer> next = new ArrayList<>(state);
        next.set(trafficClass, next.get(trafficClass) + 1);
        return next;
    }
}
