package org.fairflow.markov.internal.allocation;

import java.util.Arrays;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * The alpha-fair allocation on a polytope, by an active-set Newton method on the prices of its constraints.
 *
 * <p>At a route price P a flow takes min(limit, (κ/P)^(1/α)). The optimum has prices y ≥ 0 at which no constraint is
 * overloaded and every priced one is full. Newton's method is applied to load^−α = 1, which is linear in the price for a
 * lone link. It takes a few steps but has no guarantee, so a state that does not meet those conditions to 1e-12 in time
 * goes to {@link InteriorPoint}. Like that class, it is written here for want of a library for these utilities.
 */
final class PriceNewton implements Allocator {
    private static final double FULL = 1e-12;
    // Where constraints are dependent, this sends the step along the direction that frees one of them.
    private static final double RIDGE = 1e-9;
    private static final double LARGEST_FALL = 0.9;

    private final RouteMatrix matrix;
    private final Allocator fallback;
    private final double alpha;
    private final double[] weights;
    private final double[] limits;
    private final double[] routePrices;
    // How fast a group's rate falls with its price.
    private final double[] responses;
    private final double[] prices;
    private final double[] loads;
    private final double[] steps;
    private final boolean[] held;
    private final Cholesky system;

    PriceNewton(FlowGroups groups, RouteMatrix matrix) {
        this.matrix = matrix;
        fallback = new InteriorPoint(groups, matrix);
        alpha = groups.alpha();
        weights = new double[groups.count()];
        Arrays.setAll(weights, groups::weight);
        limits = matrix.limits(groups);
        routePrices = new double[weights.length];
        responses = new double[weights.length];
        prices = new double[matrix.links];
        loads = new double[matrix.links];
        steps = new double[matrix.links];
        held = new boolean[matrix.links];
        system = new Cholesky(matrix.links);
    }

    @Override
    public void allocate(int[] flows, double[] rates) {
        Arrays.fill(prices, 0);
        Arrays.fill(rates, 0, weights.length, 0);
        start(flows);
        for (int step = 0; step < 30 + 2 * prices.length; step++) {
            if (demand(flows, rates) < FULL) {
                for (int g = 0; g < weights.length; g++) {
                    rates[g] *= matrix.unit;
                }
                return;
            }
            direction();
            advance();
        }
        fallback.allocate(flows, rates);
    }

    /** Prices each group's most crowded link as if its flows had equal weights and crossed no other. */
    private void start(int[] flows) {
        Arrays.fill(loads, 0);
        for (int g = 0; g < weights.length; g++) {
            matrix.load(g, flows[g], loads);
        }
        for (int g = 0; g < weights.length; g++) {
            SparseVector route = matrix.routes[g];
            int worst = 0;
            for (int k = 1; k < route.size(); k++) {
                worst = loads[route.indices()[k]] > loads[route.indices()[worst]] ? k : worst;
            }
            int l = route.indices()[worst];
            if (flows[g] > 0 && limits[g] * loads[l] > 1) {
                prices[l] = Math.max(prices[l], weights[g] / route.costs()[worst] * power(loads[l], alpha));
            }
        }
    }

    private static double power(double base, double exponent) {
        return exponent == 1 ? base : exponent == 0.5 ? Math.sqrt(base) : StrictMath.pow(base, exponent);
    }

    /** Sets the rates and loads at the current prices, and returns how far they are from optimal. */
    private double demand(int[] flows, double[] rates) {
        Arrays.fill(loads, 0);
        for (int g = 0; g < weights.length; g++) {
            responses[g] = 0;
            routePrices[g] = Double.POSITIVE_INFINITY;
            if (flows[g] > 0) {
                routePrices[g] = matrix.routes[g].dot(prices, 0);
                double wanted = power(weights[g] / routePrices[g], 1 / alpha);
                rates[g] = flows[g] * Math.min(wanted, limits[g]);
                responses[g] = wanted <= limits[g] ? rates[g] / (alpha * routePrices[g]) : 0;
                matrix.load(g, rates[g], loads);
            }
        }
        double worst = 0;
        for (int l = 0; l < prices.length; l++) {
            worst = Math.max(worst, prices[l] > 0 ? Math.abs(loads[l] - 1) : loads[l] - 1);
        }
        return worst;
    }

    /** Finds the Newton step, holding at 0 the prices of links that have room or that the step would make negative. */
    private void direction() {
        for (int l = 0; l < prices.length; l++) {
            held[l] = prices[l] == 0 && loads[l] <= 1;
        }
        for (boolean again = true; again; ) {
            system.clear();
            for (int g = 0; g < weights.length; g++) {
                if (responses[g] > 0) {
                    system.addOuter(matrix.routes[g], responses[g]);
                }
            }
            for (int l = 0; l < prices.length; l++) {
                if (!held[l] && system.diagonal(l) == 0) {
                    reprice(l);
                    return;
                }
                system.add(l, l, held[l] ? -system.diagonal(l) : RIDGE * system.diagonal(l));
                steps[l] = held[l] ? 0 : loads[l] * (power(loads[l], alpha) - 1) / alpha;
            }
            system.solve(steps);
            again = false;
            for (int l = 0; l < prices.length && !again; l++) {
                again = prices[l] == 0 && steps[l] < 0;
                held[l] |= again;
            }
        }
    }

    /** Moves the price of a link whose flows are all at their limits: to 0, or to where the first of them yields. */
    private void reprice(int link) {
        double rise = Double.POSITIVE_INFINITY;
        for (int g = 0; g < weights.length; g++) {
            int k = Arrays.binarySearch(matrix.routes[g].indices(), link);
            double yields = k < 0 ? 0 : weights[g] * power(loads[link] / limits[g], alpha) - routePrices[g];
            rise = yields > 0 ? Math.min(rise, yields / matrix.routes[g].costs()[k]) : rise;
        }
        Arrays.fill(steps, 0);
        steps[link] = loads[link] > 1 ? rise : -prices[link];
    }

    private void advance() {
        double length = 1;
        for (int g = 0; g < weights.length; g++) {
            double fall = responses[g] > 0 ? -matrix.routes[g].dot(steps, 0) : 0;
            length = fall > 0 ? Math.min(length, LARGEST_FALL * routePrices[g] / fall) : length;
        }
        int freed = -1;
        for (int l = 0; l < prices.length; l++) {
            if (prices[l] + length * steps[l] < 0) {
                length = -prices[l] / steps[l];
                freed = l;
            }
        }
        for (int l = 0; l < prices.length; l++) {
            prices[l] = l == freed ? 0 : Math.max(0, prices[l] + length * steps[l]);
        }
    }
}
