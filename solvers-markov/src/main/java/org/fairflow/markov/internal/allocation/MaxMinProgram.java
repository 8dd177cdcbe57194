package org.fairflow.markov.internal.allocation;

import java.util.Arrays;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * Weighted max-min fairness where flows split over routes of any form. It is water-filling by the simplex method: raise
 * the level that all rising groups reach, stop those whose constraint has a price, and go on from the same tableau.
 * Bland's rule prevents cycling. Rates are good to about 1e-10. ojAlgo would solve each level's program afresh, where
 * this goes on from the last.
 *
 * <p>The rows are the links, then for each group "rate ≥ flows × share × level", then its rate limit, then the objective.
 * The columns are the routes, a slack for each row, the level's latest rise, and the right-hand side.
 */
final class MaxMinProgram implements Allocator {
    private static final double ZERO = 1e-11;

    private final RouteMatrix matrix;
    private final double[] shares;
    private final double[] limits;
    private final double[][] tableau;
    private final int[] basis;
    private final double[] slopes;
    private final int slacks;
    private final int rise;
    private final int values;

    MaxMinProgram(FlowGroups groups, RouteMatrix matrix) {
        this.matrix = matrix;
        shares = groups.shares(groups.unitCosts());
        limits = matrix.limits(groups);
        basis = new int[matrix.links + 2 * limits.length];
        slopes = new double[limits.length];
        slacks = matrix.routes.length;
        rise = slacks + basis.length;
        values = rise + 1;
        tableau = new double[basis.length + 1][values + 1];
    }

    @Override
    public void allocate(int[] flows, double[] rates) {
        start(flows);
        Arrays.fill(rates, 0, limits.length, 0);
        double[] objective = tableau[basis.length];
        while (addRise()) {
            for (int column = entering(); column >= 0; column = entering()) {
                pivot(leaving(column), column);
            }
            double dearest = 0;
            for (int g = 0; g < slopes.length; g++) {
                dearest = Math.max(dearest, slopes[g] * objective[slacks + matrix.links + g]);
            }
            for (int g = 0; g < slopes.length; g++) {
                rates[g] += slopes[g] * objective[values] * matrix.unit;
                if (slopes[g] * objective[slacks + matrix.links + g] >= 1e-7 * dearest) {
                    slopes[g] = 0;
                }
            }
            fixRise();
        }
    }

    private void start(int[] flows) {
        for (double[] row : tableau) {
            Arrays.fill(row, 0);
        }
        for (int row = 0; row < basis.length; row++) {
            basis[row] = slacks + row;
            tableau[row][slacks + row] = 1;
            tableau[row][values] = row < matrix.links ? 1 : 0;
        }
        for (int g = 0; g < slopes.length; g++) {
            slopes[g] = flows[g] * shares[g];
            double[] limit = tableau[matrix.links + slopes.length + g];
            limit[values] = Double.isFinite(limits[g]) ? flows[g] * limits[g] : 1;
            for (int r = matrix.first[g]; r < matrix.first[g + 1]; r++) {
                SparseVector route = matrix.routes[r];
                for (int k = 0; k < route.size(); k++) {
                    tableau[route.indices()[k]][r] = route.costs()[k];
                }
                tableau[matrix.links + g][r] = -1;
                limit[r] = Double.isFinite(limits[g]) ? 1 : 0;
            }
        }
    }

    /** Writes the column of a further rise in the current basis, and returns whether any group still rises. */
    private boolean addRise() {
        double steepest = 0;
        for (double slope : slopes) {
            steepest = Math.max(steepest, slope);
        }
        if (steepest == 0) {
            return false;
        }
        for (int g = 0; g < slopes.length; g++) {
            slopes[g] /= steepest;
        }
        for (int row = 0; row < basis.length; row++) {
            double sum = 0;
            for (int g = 0; g < slopes.length; g++) {
                sum += slopes[g] * tableau[row][slacks + matrix.links + g];
            }
            tableau[row][rise] = sum;
        }
        Arrays.fill(tableau[basis.length], 0);
        tableau[basis.length][rise] = -1;
        return true;
    }

    /** Makes the rise reached a constant, and swaps it out of the basis at no change to the other variables. */
    private void fixRise() {
        for (int row = 0; row < basis.length; row++) {
            if (basis[row] == rise) {
                int largest = 0;
                for (int column = 1; column < rise; column++) {
                    largest = Math.abs(tableau[row][column]) > Math.abs(tableau[row][largest]) ? column : largest;
                }
                tableau[row][values] = 0;
                pivot(row, largest);
            }
        }
    }

    private int entering() {
        double[] objective = tableau[basis.length];
        if (objective[rise] < -ZERO) {
            return rise;
        }
        for (int column = 0; column < rise; column++) {
            if (objective[column] < -ZERO && leaving(column) >= 0) {
                return column;
            }
        }
        return -1;
    }

    private int leaving(int column) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int row = 0; row < basis.length; row++) {
            if (tableau[row][column] > ZERO && basis[row] != rise) {
                double ratio = Math.max(0, tableau[row][values]) / tableau[row][column];
                if (ratio < least || (ratio == least && basis[row] < basis[best])) {
                    least = ratio;
                    best = row;
                }
            }
        }
        return best;
    }

    private void pivot(int row, int column) {
        double[] source = tableau[row];
        double pivot = source[column];
        for (int k = 0; k < source.length; k++) {
            source[k] /= pivot;
        }
        for (int other = 0; other < tableau.length; other++) {
            double[] target = tableau[other];
            double factor = target[column];
            if (other != row && factor != 0) {
                for (int k = 0; k < target.length; k++) {
                    double product = factor * source[k];
                    double difference = target[k] - product;
                    target[k] = Math.abs(difference) < 1e-13 * Math.abs(product) ? 0 : difference;
                }
            }
        }
        basis[row] = column;
    }
}
