package org.fairflow.lp.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairflow.core.internal.Usage;

/**
 * The linear program: minimise c · x over x ≥ 0 with M x ≥ b, for any demand b ≥ 0. Each cost is 0 or 1.
 *
 * @param columns the columns of M, those that cost 1 first
 * @param paid how many columns cost 1
 * @param units for each row, a demand that costs about 1 by itself
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record CoveringProgram(List<Usage> columns, int paid, double[] units) {
    /** Returns the program for the least time in which rate vectors, taken in turn, serve a demand. */
    static CoveringProgram timeSharing(List<Usage> rateVectors, int rows) {
        double[] units = new double[rows];
        for (Usage rates : rateVectors) {
            for (int k = 0; k < rates.size(); k++) {
                units[rates.indices()[k]] = Math.max(units[rates.indices()[k]], rates.costs()[k]);
            }
        }
        return new CoveringProgram(rateVectors, rateVectors.size(), units);
    }

    /**
     * Returns the program for the least factor on the capacities at which links carry a demand: a load on each link,
     * and then a rate for each list of branches to share.
     */
    static CoveringProgram routing(double[] capacities, List<List<Usage>> choices) {
        List<Usage> columns = new ArrayList<>(List.of(Sparse.of(capacities)));
        double[] units = Arrays.copyOf(capacities, capacities.length + choices.size());
        for (int row = capacities.length; row < units.length; row++) {
            for (Usage branch : choices.get(row - capacities.length)) {
                int[] rows = Arrays.copyOf(branch.indices(), branch.size() + 1);
                double[] entries = new double[rows.length];
                double rate = Double.POSITIVE_INFINITY;
                for (int k = 0; k < branch.size(); k++) {
                    entries[k] = -branch.costs()[k];
                    rate = Math.min(rate, capacities[rows[k]] / branch.costs()[k]);
                }
                rows[branch.size()] = row;
                entries[branch.size()] = 1;
                columns.add(new Usage(rows, entries));
                units[row] = Math.max(units[row], rate);
            }
        }
        return new CoveringProgram(columns, 1, units);
    }

    int rows() {
        return units.length;
    }

    /** Returns the rows that matter for a demand: those that ask for something, and those that serving them draws on. */
    int[] rowsInPlay(double[] demand) {
        Sparse rows = new Sparse(rows());
        for (Usage column : columns) {
            boolean serves = false;
            for (int k = 0; k < column.size(); k++) {
                serves |= column.costs()[k] > 0 && demand[column.indices()[k]] > 0;
            }
            for (int k = 0; k < column.size() && serves; k++) {
                rows.add(column.indices()[k], -column.costs()[k]);
            }
        }
        rows.add(Sparse.of(demand), 1);
        return rows.take().indices();
    }

    /** Returns the program on some rows, which rise, without the columns that serve none of them. */
    CoveringProgram restrictedTo(int[] rows) {
        List<Usage> kept = new ArrayList<>();
        int keptPaid = 0;
        for (int j = 0; j < columns.size(); j++) {
            Usage column = Sparse.renumber(columns.get(j), row -> Arrays.binarySearch(rows, row));
            if (Arrays.stream(column.costs()).anyMatch(entry -> entry > 0)) {
                kept.add(column);
                keptPaid += j < paid ? 1 : 0;
            }
        }
        return new CoveringProgram(
                kept,
                keptPaid,
                Arrays.stream(rows).mapToDouble(row -> units[row]).toArray());
    }

    /** Writes a demand in the rows' units, over the largest entry that gives. */
    void normalize(double[] demand, double[] normalized) {
        double largest = 0;
        for (int i = 0; i < units.length; i++) {
            normalized[i] = demand[i] / units[i];
            largest = Math.max(largest, normalized[i]);
        }
        for (int i = 0; i < units.length && largest > 0; i++) {
            normalized[i] /= largest;
        }
    }

    /** Returns the cost of a demand at some prices of the rows. */
    static double value(double[] duals, double[] demand) {
        double value = 0;
        for (int i = 0; i < duals.length; i++) {
            value += duals[i] * demand[i];
        }
        return value;
    }

    /** Returns the least cost of a demand that is not zero. */
    double optimum(double[] demand) {
        return rows() == 1 ? demand[0] / units[0] : value(duals(demand), demand);
    }

    /** Returns the optimal price of each row for a demand that is not zero, from nothing but these two. */
    double[] duals(double[] demand) {
        double[] normalized = new double[rows()];
        normalize(demand, normalized);
        FloatingSolution proposal = new FloatingSolution(this, normalized);
        return proposal.verified()
                ? proposal.duals()
                : ExactSimplex.solve(this, normalized, proposal.likelyBasis()).duals();
    }
}
