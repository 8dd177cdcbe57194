package org.fairflow.lp.internal.simplex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fairflow.core.internal.problem.SparseVector;

/**
 * The linear program: minimise c · x over x ≥ 0 with M x ≥ b, for any demand b ≥ 0. Each cost is 0 or 1.
 *
 * @param columns the columns of M, those that cost 1 first
 * @param paid how many columns cost 1
 * @param units for each row, a demand that costs about 1 by itself
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
public record CoveringProgram(List<SparseVector> columns, int paid, double[] units) {
    /** Returns the program for the least time in which rate vectors, taken in turn, serve a demand. */
    public static CoveringProgram timeSharing(List<SparseVector> rateVectors, int rows) {
        double[] units = new double[rows];
        for (SparseVector rates : rateVectors) {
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
    public static CoveringProgram routing(double[] capacities, List<List<SparseVector>> choices) {
        List<SparseVector> columns = new ArrayList<>(List.of(Sparse.of(capacities)));
        double[] units = Arrays.copyOf(capacities, capacities.length + choices.size());
        for (int row = capacities.length; row < units.length; row++) {
            for (SparseVector branch : choices.get(row - capacities.length)) {
                int[] rows = Arrays.copyOf(branch.indices(), branch.size() + 1);
                double[] entries = new double[rows.length];
                double rate = Double.POSITIVE_INFINITY;
                for (int k = 0; k < branch.size(); k++) {
                    entries[k] = -branch.costs()[k];
                    rate = Math.min(rate, capacities[rows[k]] / branch.costs()[k]);
                }
                rows[branch.size()] = row;
                entries[branch.size()] = 1;
                columns.add(new SparseVector(rows, entries));
                units[row] = Math.max(units[row], rate);
            }
        }
        return new CoveringProgram(columns, 1, units);
    }

    public int rows() {
        return units.length;
    }

    /** Returns the rows that matter for a demand: those that ask for something, and those that serving them draws on. */
    int[] rowsInPlay(double[] demand) {
        Sparse rows = new Sparse(rows());
        for (SparseVector column : columns) {
            if (serves(column, demand)) {
                rows.add(column, -1);
            }
        }
        for (int i = 0; i < demand.length; i++) {
            rows.add(i, demand[i]);
        }
        return rows.take().indices();
    }

    private static boolean serves(SparseVector column, double[] demand) {
        for (int k = 0; k < column.size(); k++) {
            if (column.costs()[k] > 0 && demand[column.indices()[k]] > 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the program on some rows, which rise, without the columns that serve none of them. */
    CoveringProgram restrictedTo(int[] rows) {
        double[] keptUnits = new double[rows.length];
        double[] ranks = new double[rows()];
        for (int k = 0; k < rows.length; k++) {
            keptUnits[k] = units[rows[k]];
            ranks[rows[k]] = k + 1;
        }
        List<SparseVector> kept = new ArrayList<>();
        int keptPaid = 0;
        for (int j = 0; j < columns.size(); j++) {
            if (serves(columns.get(j), ranks)) {
                kept.add(Sparse.renumber(columns.get(j), row -> (int) ranks[row] - 1));
                keptPaid += j < paid ? 1 : 0;
            }
        }
        return new CoveringProgram(kept, keptPaid, keptUnits);
    }

    /** Returns the cost of a demand at some prices of the rows. */
    static double value(double[] duals, double[] demand) {
        double value = 0;
        for (int i = 0; i < duals.length; i++) {
            value += duals[i] * demand[i];
        }
        return value;
    }
}
