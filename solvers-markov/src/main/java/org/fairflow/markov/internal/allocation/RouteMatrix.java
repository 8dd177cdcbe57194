package org.fairflow.markov.internal.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * The routes of all groups, scaled for the numerical solvers: every capacity is 1, and rates are in units of the most
 * that any route can carry. Unused links are left out.
 */
final class RouteMatrix {
    /** The routes of group g are those from {@code first[g]} up to {@code first[g + 1]}. */
    final int[] first;

    final SparseVector[] routes;
    final int links;
    final double unit;

    private RouteMatrix(int groups, IntFunction<List<SparseVector>> routesOf, IntToDoubleFunction capacity) {
        first = new int[groups + 1];
        List<SparseVector> all = new ArrayList<>();
        for (int g = 0; g < groups; g++) {
            all.addAll(routesOf.apply(g));
            first[g + 1] = all.size();
        }
        double widest = 0;
        for (SparseVector route : all) {
            double width = Double.POSITIVE_INFINITY;
            for (int k = 0; k < route.size(); k++) {
                width = Math.min(width, capacity.applyAsDouble(route.indices()[k]) / route.costs()[k]);
            }
            widest = Math.max(widest, width);
        }
        unit = widest;
        int[] used = Components.links(all);
        links = used.length;
        routes = new SparseVector[all.size()];
        for (int r = 0; r < routes.length; r++) {
            SparseVector route = all.get(r);
            routes[r] = new SparseVector(new int[route.size()], new double[route.size()]);
            for (int k = 0; k < route.size(); k++) {
                routes[r].indices()[k] = Arrays.binarySearch(used, route.indices()[k]);
                routes[r].costs()[k] = route.costs()[k] * (unit / capacity.applyAsDouble(route.indices()[k]));
            }
        }
    }

    static RouteMatrix of(FlowGroups groups) {
        return new RouteMatrix(groups.count(), groups::routes, groups::capacity);
    }

    static RouteMatrix of(Polytope polytope) {
        return new RouteMatrix(polytope.classCount(), g -> List.of(polytope.route(g)), polytope::capacity);
    }

    /** Returns the rate limits of the groups in this matrix's unit. */
    double[] limits(FlowGroups groups) {
        double[] limits = new double[groups.count()];
        Arrays.setAll(limits, g -> groups.rateLimit(g) / unit);
        return limits;
    }

    /** Adds what a rate on a route takes of each link. */
    void load(int route, double rate, double[] loads) {
        int[] indices = routes[route].indices();
        double[] costs = routes[route].costs();
        for (int k = 0; k < indices.length; k++) {
            loads[indices[k]] += costs[k] * rate;
        }
    }
}
