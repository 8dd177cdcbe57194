package org.fairflow.lp.internal.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.lp.internal.region.DoubleDescription.Ray;
import org.fairflow.lp.internal.simplex.CoveringProgram;
import org.fairflow.lp.internal.simplex.IntegerVector;
import org.fairflow.lp.internal.simplex.Sparse;

/**
 * The rates that time-sharing between schedules Rₖ can serve.
 *
 * <p>The gauge of θ is the least Σ tₖ with Σ tₖ Rₖ ≥ θ (Bonald, Penttinen and Virtamo 2006, appendix B). The facets y · φ
 * ≤ 1 are the maximal corners of its dual set {y ≥ 0, Rₖ · y ≤ 1}. A class that is only ever served alone has the same y
 * in all of them, so it is left out of the search.
 */
final class Schedules {
    private final List<String> names = new ArrayList<>();
    private final List<SparseVector> schedules = new ArrayList<>();
    private final SparseVector[] serving;

    Schedules(Problem problem) {
        Map<String, Integer> indices = new HashMap<>();
        for (int i = 0; i < problem.classCount(); i++) {
            names.add(problem.trafficClass(i).name());
            indices.put(names.get(i), i);
        }
        Sparse rates = new Sparse(names.size());
        for (Map<String, Double> schedule : problem.network().schedules()) {
            for (Map.Entry<String, Double> rate : schedule.entrySet()) {
                rates.add(Objects.requireNonNull(indices.get(rate.getKey())), rate.getValue());
            }
            schedules.add(rates.take());
        }
        serving = Polytope.transpose(schedules.toArray(new SparseVector[0]), names.size());
    }

    Region region(long work) {
        Optional<List<Constraint>> facets = facets(new DoubleDescription(work));
        if (facets.isPresent()) {
            return Constraint.polytope(ImpliedConstraints.withoutDominated(facets.get(), names.size()), names.size());
        }
        SparseVector[] demands = new SparseVector[names.size()];
        Arrays.setAll(demands, i -> Sparse.single(i, 1));
        return new ProgrammedRegion(
                names.size(), List.of(), CoveringProgram.timeSharing(schedules, names.size()), demands, this::lifted);
    }

    private Optional<List<Constraint>> facets(DoubleDescription search) {
        int[] coordinates = new int[names.size()];
        int[] shared = new int[names.size()];
        int dimension = 0;
        for (int i = 0; i < coordinates.length; i++) {
            shared[dimension] = i;
            coordinates[i] = servedAlone(i) ? -1 : dimension++;
        }
        List<IntegerVector> normals = new ArrayList<>();
        for (SparseVector schedule : schedules) {
            normals.add(IntegerVector.halfSpace(Sparse.renumber(schedule, i -> coordinates[i]), 1, dimension));
        }
        List<Ray> corners = search.rays(dimension + 1, normals).orElse(null);
        if (corners == null || !search.spend((long) corners.size() * names.size())) {
            return Optional.empty();
        }
        List<Constraint> facets = new ArrayList<>();
        for (Ray corner : corners) {
            double[] prices = new double[names.size()];
            for (int k = 0; k < dimension; k++) {
                prices[shared[k]] = IntegerVector.ratio(
                        corner.vector().get(k), corner.vector().get(dimension));
            }
            if (maximal(corner, coordinates, dimension + 1, prices)) {
                facets.add(constraint(prices));
            }
        }
        return Optional.of(facets);
    }

    private boolean servedAlone(int trafficClass) {
        for (int schedule : serving[trafficClass].indices()) {
            if (schedules.get(schedule).size() > 1) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a tight schedule serves every class, and prices those that are served alone. */
    private boolean maximal(Ray corner, int[] coordinates, int firstSchedule, double[] prices) {
        for (int i = 0; i < prices.length; i++) {
            boolean held = coordinates[i] < 0;
            if (held) {
                prices[i] = 1 / Sparse.largest(serving[i].costs());
            }
            for (int schedule : serving[i].indices()) {
                held |= !corner.isSlack(firstSchedule + schedule);
            }
            if (!held) {
                return false;
            }
        }
        return true;
    }

    /** Returns the constraint of a dual solution, after raising each price of zero as far as the schedules allow. */
    private Constraint lifted(double[] duals) {
        double[] prices = duals.clone();
        for (int i = 0; i < prices.length; i++) {
            if (prices[i] == 0) {
                double price = Double.POSITIVE_INFINITY;
                for (int k = 0; k < serving[i].size(); k++) {
                    double spare = 1 - schedules.get(serving[i].indices()[k]).dot(prices, 0);
                    price = Math.min(
                            price, spare < 1e-10 ? 0 : spare / serving[i].costs()[k]);
                }
                prices[i] = price;
            }
        }
        return constraint(prices);
    }

    private Constraint constraint(double[] prices) {
        SparseVector users = Sparse.proportions(Sparse.of(prices));
        double[] weights = new double[prices.length];
        List<String> served = new ArrayList<>();
        for (int k = 0; k < users.size(); k++) {
            weights[users.indices()[k]] = users.costs()[k];
            served.add(names.get(users.indices()[k]));
        }
        double capacity = 0;
        for (SparseVector schedule : schedules) {
            capacity = Math.max(capacity, schedule.dot(weights, 0));
        }
        return new Constraint("the schedule time of " + Constraint.together(served, users), capacity, users);
    }
}
