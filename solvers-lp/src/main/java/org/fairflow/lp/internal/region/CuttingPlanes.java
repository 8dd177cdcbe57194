package org.fairflow.lp.internal.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.lp.internal.simplex.CoveringProgram;
import org.fairflow.lp.internal.simplex.Sparse;
import org.fairflow.lp.internal.simplex.WarmSimplex;

/**
 * Finds the facets that matter at some loads, of a set that has too many to list.
 *
 * <p>A probe is a vector of rates such as flows would ask for: the loads with one class pushed up, a few classes at once,
 * or the loads with random swings. The prices of its linear program give the facet that it meets, which is kept if it
 * cuts off clearly more than the facets so far. Every class has some rate in every probe, since prices that ignore a
 * class need not give a facet. The seed is fixed and the time is counted, so the result depends on the loads alone.
 */
final class CuttingPlanes {
    /** The counted time of a search. */
    static final double MOST_SECONDS = 0.4;

    /** A facet is kept if it lowers what a probe can get by this factor. */
    private static final double WORTH_KEEPING = 1.002;

    /** The search ends after so many probes in a row that found nothing. */
    private static final int PATIENCE = 150;

    private static final int MOST_FACETS = 400;
    private static final int MOST_PUSHED = 5;
    private static final double BACKGROUND = 1e-3;

    private final WarmSimplex simplex;
    private final SparseVector[] demands;
    private final Function<double[], Constraint> facetOfDuals;
    private final List<Constraint> found;
    private final SplittableRandom random = new SplittableRandom(1);

    /** Takes the classes that make up each row's demand, the facet that prices give, and the facets known so far. */
    CuttingPlanes(
            CoveringProgram program,
            SparseVector[] demands,
            Function<double[], Constraint> facetOfDuals,
            List<Constraint> known) {
        simplex = new WarmSimplex(program);
        this.demands = demands;
        this.facetOfDuals = facetOfDuals;
        found = new ArrayList<>(known);
    }

    /**
     * Returns the known facets and the new ones.
     *
     * @param loads scaled to a utilization of 1, or all 0
     * @param classes those that the program concerns
     */
    List<Constraint> search(double[] loads, int[] classes, double[] loneRates) {
        int most = found.size() + MOST_FACETS;
        for (int probe = 0, idle = 0;
                (idle < PATIENCE || probe < 3 * classes.length)
                        && found.size() < most
                        && simplex.seconds() < MOST_SECONDS;
                probe++) {
            double[] rates = new double[loads.length];
            for (int i : classes) {
                double swing = -StrictMath.log(1 - random.nextDouble());
                rates[i] = BACKGROUND * loneRates[i] * swing / classes.length
                        + switch (probe % 3) {
                            case 0 -> loads[i];
                            case 1 -> loads[i] * swing * swing;
                            default -> 0;
                        };
            }
            if (probe % 3 == 0) {
                int pushed = classes[probe / 3 % classes.length];
                rates[pushed] += loneRates[pushed] * random.nextDouble();
            }
            for (int k = probe % 3 == 2 ? random.nextInt(2, MOST_PUSHED + 1) : 0; k > 0; k--) {
                int pushed = classes[random.nextInt(classes.length)];
                rates[pushed] += loneRates[pushed];
            }
            idle = cuts(rates) ? 0 : idle + 1;
        }
        return found;
    }

    private boolean cuts(double[] rates) {
        double[] duals = simplex.duals(
                Arrays.stream(demands).mapToDouble(row -> row.dot(rates, 0)).toArray());
        if (!(Sparse.largest(duals) > 0)) {
            return false;
        }
        Constraint facet = facetOfDuals.apply(duals);
        double known = found.stream()
                .mapToDouble(constraint -> constraint.utilization(rates))
                .max()
                .orElse(0);
        return facet.utilization(rates) > WORTH_KEEPING * known && found.add(facet);
    }
}
