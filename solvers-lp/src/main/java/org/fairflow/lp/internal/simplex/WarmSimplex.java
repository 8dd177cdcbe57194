package org.fairflow.lp.internal.simplex;

import org.fairflow.lp.internal.ProgramTimings;

/**
 * Solves one covering program for a sequence of demands, each from the basis of the last, which a new demand leaves dual
 * feasible. That takes far fewer pivots than a fresh start, but the last bits depend on the sequence and nothing is
 * checked. So it suits only a caller with a fixed sequence, for whom any prices are valid and optimal ones merely best.
 */
public final class WarmSimplex {
    private static final int PIVOTS_PER_ROW = 4;

    /** Rounding builds up in the tableau, so it is made afresh after this many pivots for each row. */
    private static final int LIFE_PER_ROW = 40;

    private final ScaledProgram program;
    private final double[] demand;
    private final double[] values;
    private Tableau tableau;
    private int age;
    private long pivots;

    public WarmSimplex(CoveringProgram program) {
        this.program = new ScaledProgram(program);
        demand = new double[program.rows()];
        values = new double[demand.length];
        tableau = new Tableau(this.program);
    }

    /** Returns the counted time so far. */
    public double seconds() {
        return ProgramTimings.PIVOT_ENTRY * (double) pivots * program.rows() * program.columnCount();
    }

    /** Returns a price for each row, optimal for the demand unless the pivots ran out. */
    public double[] duals(double[] asked) {
        if (age > LIFE_PER_ROW * values.length) {
            tableau = new Tableau(program);
            age = 0;
        }
        program.scale(asked, demand);
        tableau.values(demand, values);
        pivots++;
        for (int left = PIVOTS_PER_ROW * values.length; left > 0; left--) {
            int row = Tableau.mostNegative(values);
            double[] step = row < 0 ? new double[0] : tableau.leave(row);
            if (step.length == 0) {
                break;
            }
            Tableau.advance(values, row, step);
            age++;
            pivots++;
        }
        return program.duals(tableau.prices());
    }
}
