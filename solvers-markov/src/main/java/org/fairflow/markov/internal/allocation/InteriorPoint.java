package org.fairflow.markov.internal.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairflow.core.LimitException;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.lp.internal.simplex.Sparse;

/**
 * The alpha-fair allocation of any network, by a primal-dual interior-point method.
 *
 * <p>Route r carries z, and a group of n flows gets φ = Σ z at the marginal utility q = κ (φ/n)^−α. Link l has slack s
 * and price y, a rate limit has slack t and price v, and u is a route's excess price. The optimum has
 * Σ a y + v − u = q on every route, and y s = v t = u z = 0. Newton's method follows the path on which those products
 * are μ times a scale. The scales follow the prices of the groups concerned, so that poor groups converge with rich ones
 * although prices span many orders of magnitude. They and μ change only near the path. Each step solves one system in the
 * prices of the links.
 *
 * <p>Rates are good to about 1e-10, or a few 1e-6 in a state where a link is full at no price. Where a group with several
 * routes pays over 1e10 times what another does, which takes a large α, rounding decides its routing and the state is
 * refused. No Java library is known that maximises these utilities.
 */
final class InteriorPoint implements Allocator {
    private static final int MAX_STEPS = 2000;
    private static final double GAP = 1e-12;
    private static final double RESIDUAL = 1e-9;

    private static final double PRICE_RANGE = 1e10;
    private static final double TO_BOUNDARY = 0.99;

    private final RouteMatrix matrix;
    private final int[] first;
    private final double alpha;
    private final double[] logWeights;
    private final double[] limits;
    // For each route, its difference from each earlier route of its group.
    private final SparseVector[][] differences;
    private final Cholesky system;
    private final PricedAmounts links;
    private final PricedAmounts routes;
    private final PricedAmounts caps;
    // A group's rate and marginal utility.
    private final PricedAmounts demand;
    private final double[] mismatch;
    private final double[] curvature;
    private final double[] pull;
    private final double[] excess;
    private double logPriceUnit;

    InteriorPoint(FlowGroups groups, RouteMatrix matrix) {
        this.matrix = matrix;
        first = matrix.first;
        alpha = groups.alpha();
        logWeights = new double[groups.count()];
        Arrays.setAll(logWeights, g -> StrictMath.log(groups.weight(g)));
        limits = matrix.limits(groups);
        differences = differences(matrix);
        system = new Cholesky(matrix.links);
        links = new PricedAmounts(matrix.links);
        routes = new PricedAmounts(matrix.routes.length);
        caps = new PricedAmounts(limits.length);
        demand = new PricedAmounts(limits.length);
        mismatch = new double[limits.length];
        curvature = new double[limits.length];
        pull = new double[matrix.routes.length];
        excess = new double[matrix.links];
    }

    private static SparseVector[][] differences(RouteMatrix matrix) {
        List<SparseVector[]> all = new ArrayList<>();
        for (int g = 0; g + 1 < matrix.first.length; g++) {
            for (int r = matrix.first[g]; r < matrix.first[g + 1]; r++) {
                SparseVector[] row = new SparseVector[r - matrix.first[g]];
                for (int k = 0; k < row.length; k++) {
                    row[k] = difference(matrix.routes[r], matrix.routes[matrix.first[g] + k]);
                }
                all.add(row);
            }
        }
        return all.toArray(new SparseVector[0][]);
    }

    private static SparseVector difference(SparseVector one, SparseVector other) {
        int[] links = Components.links(List.of(one, other));
        double[] costs = new double[links.length];
        Arrays.setAll(costs, k -> Sparse.get(one, links[k]) - Sparse.get(other, links[k]));
        return new SparseVector(links, costs);
    }

    @Override
    public void allocate(int[] flows, double[] rates) {
        start(flows);
        scale(flows);
        double mu = 1;
        double length = 0;
        for (int step = 0; step < MAX_STEPS; step++) {
            double residual = mismatch(flows);
            double offPath = Math.max(links.offPath(mu), Math.max(routes.offPath(mu), caps.offPath(mu)));
            if (length == 1 && residual < 0.1 && offPath < 0.5) {
                boolean rescaled = scale(flows);
                if (!rescaled && mu == GAP && residual < RESIDUAL && feasible(flows) && resolved(flows)) {
                    for (int g = 0; g < limits.length; g++) {
                        rates[g] = flows[g] > 0 ? demand.amount[g] * matrix.unit : 0;
                    }
                    return;
                }
                mu = rescaled ? mu : Math.max(GAP, mu * PricedAmounts.REDUCTION);
            }
            length = step(flows, mu);
        }
        throw new LimitException("the alpha-fair allocation does not converge with alpha " + alpha
                + "; use an alpha nearer 1, or max-min sharing in place of a large one");
    }

    /** Starts with half of an equal split of each link, and with every group's marginal utility at the highest. */
    private void start(int[] flows) {
        Arrays.fill(excess, 0);
        for (int g = 0; g < limits.length; g++) {
            for (int r = first[g]; r < first[g + 1]; r++) {
                for (int l : matrix.routes[r].indices()) {
                    excess[l] += flows[g];
                }
            }
        }
        Arrays.fill(links.scale, 0);
        Arrays.fill(routes.scale, 0);
        Arrays.fill(caps.scale, 0);
        Arrays.fill(demand.scale, 0);
        Arrays.fill(links.amount, 0.5);
        Arrays.fill(links.price, 1);
        logPriceUnit = Double.NEGATIVE_INFINITY;
        for (int g = 0; g < limits.length; g++) {
            if (flows[g] > 0) {
                startGroup(g, flows[g]);
            }
        }
    }

    private void startGroup(int g, int flows) {
        double rate = 0;
        for (int r = first[g]; r < first[g + 1]; r++) {
            SparseVector route = matrix.routes[r];
            double perFlow = limits[g] / (first[g + 1] - first[g]);
            for (int k = 0; k < route.size(); k++) {
                perFlow = Math.min(perFlow, 1 / (route.costs()[k] * excess[route.indices()[k]]));
            }
            routes.amount[r] = 0.5 * flows * perFlow;
            routes.price[r] = 1 / routes.amount[r];
            rate += routes.amount[r];
        }
        demand.amount[g] = rate;
        demand.price[g] = 1 / rate;
        caps.amount[g] = flows * limits[g] - rate;
        caps.price[g] = 1 / caps.amount[g];
        logPriceUnit = Math.max(logPriceUnit, logUtility(g, flows) + StrictMath.log(rate));
    }

    private double logUtility(int g, int flows) {
        return logWeights[g] - alpha * StrictMath.log(demand.amount[g] / flows);
    }

    /** Returns how far the marginal utilities are from those of the rates. */
    private double mismatch(int[] flows) {
        double worst = 0;
        for (int g = 0; g < limits.length; g++) {
            if (flows[g] > 0) {
                mismatch[g] = logUtility(g, flows[g]) - logPriceUnit - StrictMath.log(demand.price[g]);
                worst = Math.max(worst, Math.abs(mismatch[g]));
            }
        }
        return worst;
    }

    /** Lowers the scales of the products towards the prices of the groups concerned, and returns whether any moved. */
    private boolean scale(int[] flows) {
        double poorest = poorest(flows);
        boolean moved = false;
        for (int g = 0; g < limits.length; g++) {
            if (flows[g] > 0) {
                double spending = demand.amount[g] * demand.price[g];
                demand.scale[g] = spending;
                moved |= Double.isFinite(limits[g]) && caps.lower(g, spending);
                for (int r = first[g]; r < first[g + 1]; r++) {
                    // A group's choice among several routes must heed the lowest price in the network.
                    moved |= routes.lower(r, first[g + 1] > first[g] + 1 ? poorest * demand.amount[g] : spending);
                    SparseVector route = matrix.routes[r];
                    for (int k = 0; k < route.size(); k++) {
                        moved |= links.lower(route.indices()[k], demand.price[g] / route.costs()[k]);
                    }
                }
            }
        }
        return moved;
    }

    /** Returns whether the lowest price still shows in the prices of the routes that groups choose among. */
    private boolean resolved(int[] flows) {
        double least = poorest(flows);
        for (int g = 0; g < limits.length; g++) {
            if (flows[g] > 0 && first[g + 1] > first[g] + 1 && demand.price[g] > PRICE_RANGE * least) {
                return false;
            }
        }
        return true;
    }

    private double poorest(int[] flows) {
        double least = Double.POSITIVE_INFINITY;
        for (int g = 0; g < limits.length; g++) {
            least = flows[g] > 0 ? Math.min(least, demand.price[g]) : least;
        }
        return least;
    }

    /** Returns whether the routes' rates and the slacks still add up to the capacities, which rounding can undo. */
    private boolean feasible(int[] flows) {
        System.arraycopy(links.amount, 0, excess, 0, excess.length);
        for (int g = 0; g < limits.length; g++) {
            for (int r = first[g]; flows[g] > 0 && r < first[g + 1]; r++) {
                matrix.load(r, routes.amount[r], excess);
            }
        }
        for (int l = 0; l < excess.length; l++) {
            if (links.scale[l] > 0 && Math.abs(excess[l] - 1) > 1e-7) {
                return false;
            }
        }
        return true;
    }

    /** Takes one damped Newton step towards the point μ of the path, and returns its length. */
    private double step(int[] flows, double mu) {
        system.clear();
        double[] change = links.priceStep;
        for (int l = 0; l < excess.length; l++) {
            system.add(l, l, links.amount[l] / links.price[l]);
            change[l] = mu * links.scale[l] / links.price[l] - 1;
        }
        for (int g = 0; g < limits.length; g++) {
            if (flows[g] > 0) {
                eliminate(g, mu);
            }
        }
        system.solve(change);
        for (int l = 0; l < excess.length; l++) {
            links.amountStep[l] =
                    (mu * links.scale[l] - links.amount[l] * change[l]) / links.price[l] - links.amount[l];
        }
        for (int g = 0; g < limits.length; g++) {
            if (flows[g] > 0) {
                substitute(g, mu);
            }
        }
        double shrinkage = Math.max(links.shrinkage(), Math.max(routes.shrinkage(), caps.shrinkage()));
        double length = Math.min(1, Math.min(TO_BOUNDARY / shrinkage, 0.7 / demand.shrinkage()));
        links.advance(length);
        routes.advance(length);
        caps.advance(length);
        demand.advance(length);
        return length;
    }

    /** Returns the relative change of a marginal utility that one step aims for at a fixed rate. */
    private double correction(int g) {
        return Math.max(-1, Math.min(1, mismatch[g]));
    }

    /** Adds a group's response to prices to the system, as a sum of positive terms so that nothing cancels. */
    private void eliminate(int g, double mu) {
        boolean capped = caps.scale[g] > 0;
        curvature[g] = alpha * demand.price[g] / demand.amount[g] + (capped ? caps.price[g] / caps.amount[g] : 0);
        double worth = demand.price[g] * (1 + correction(g)) - (capped ? mu * caps.scale[g] / caps.amount[g] : 0);
        double total = totalGive(g);
        for (int r = first[g]; r < first[g + 1]; r++) {
            pull[r] = worth + mu * routes.scale[r] / routes.amount[r] - matrix.routes[r].dot(links.price, 0);
            system.addOuter(matrix.routes[r], give(r) / total / curvature[g]);
            for (int k = 0; k < differences[r].length; k++) {
                system.addOuter(differences[r][k], give(r) / total * give(first[g] + k));
            }
        }
        respond(g);
        for (int r = first[g]; r < first[g + 1]; r++) {
            matrix.load(r, routes.amount[r] + routes.amountStep[r], links.priceStep);
        }
    }

    private double give(int route) {
        return routes.amount[route] / routes.price[route];
    }

    private double totalGive(int g) {
        double total = 1 / curvature[g];
        for (int r = first[g]; r < first[g + 1]; r++) {
            total += give(r);
        }
        return total;
    }

    /** Solves (diag(u/z) + curvature · 1 1ᵀ) dz = pull for the routes of a group. */
    private void respond(int g) {
        double total = totalGive(g);
        demand.amountStep[g] = 0;
        for (int r = first[g]; r < first[g + 1]; r++) {
            double sum = pull[r] / curvature[g];
            for (int other = first[g]; other < first[g + 1]; other++) {
                sum += give(other) * (pull[r] - pull[other]);
            }
            routes.amountStep[r] = give(r) / total * sum;
            demand.amountStep[g] += give(r) / total * pull[r] / curvature[g];
        }
    }

    private void substitute(int g, double mu) {
        for (int r = first[g]; r < first[g + 1]; r++) {
            pull[r] -= matrix.routes[r].dot(links.priceStep, 0);
        }
        respond(g);
        for (int r = first[g]; r < first[g + 1]; r++) {
            routes.follow(r, mu);
        }
        caps.amountStep[g] = -demand.amountStep[g];
        caps.follow(g, mu);
        demand.priceStep[g] = demand.price[g] * (correction(g) - alpha * demand.amountStep[g] / demand.amount[g]);
    }
}
