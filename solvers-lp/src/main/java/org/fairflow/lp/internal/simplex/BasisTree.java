package org.fairflow.lp.internal.simplex;

import org.jspecify.annotations.Nullable;

/**
 * Solves one covering program for many demands, by keeping the bases it has met. It belongs to one thread.
 *
 * <p>In the dual simplex method the demand only chooses the row that leaves; the next basis follows from that. So the
 * bases form a tree, and along a known path a pivot costs one column of the tableau and not all of it. Neighbouring
 * states nearly always share a path. A known path repeats the arithmetic of a fresh solve, so results are the same to
 * the bit whatever was kept. Every answer is checked primal against dual, and one that fails is left to ojAlgo.
 *
 * <p>ojAlgo does not take the place of this class and {@link Tableau}: it keeps no bases between demands, and its answers
 * need the same check.
 */
public final class BasisTree {
    private static final int PIVOTS_PER_ROW = 8;

    /** A basis as an answer, whose prices are known to be feasible or not. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Optimum(int[] variables, double[] prices, double[] duals, boolean feasible) {}

    private static final class Basis {
        /** The step that led here, from {@link Tableau#leave}. */
        final double[] step;

        final @Nullable Basis[] next;

        @Nullable
        Optimum optimum;

        Basis(double[] step, int rows) {
            this.step = step;
            this.next = new Basis[rows];
        }
    }

    private final CoveringProgram program;
    private final ScaledProgram scaled;
    private final int rows;
    private final Basis root;
    private final double[] demand;
    private final double[] values;
    private final int[] path;
    private long bytes;

    /** The tableau of the solve under way, once it needs one, and how many pivots of the path it has taken. */
    private @Nullable Tableau tableau;

    private int pivoted;

    BasisTree(CoveringProgram program) {
        this.program = program;
        scaled = new ScaledProgram(program);
        rows = program.rows();
        root = new Basis(new double[0], rows);
        demand = new double[rows];
        values = new double[rows];
        path = new int[PIVOTS_PER_ROW * (rows + 1)];
        bytes = 500 + 80L * rows + (150L + 8L * rows) * scaled.columnCount();
    }

    /** Returns roughly the bytes held. */
    long bytes() {
        return bytes;
    }

    /** Returns the optimal price of each row for a demand that is not zero. The array must not be changed. */
    double[] duals(double[] asked) {
        scaled.scale(asked, demand);
        Optimum optimum = descend();
        tableau = null;
        boolean verified = optimum != null
                && optimum.feasible()
                && scaled.attains(optimum.variables(), values, optimum.prices(), demand);
        return optimum != null && verified ? optimum.duals() : checkedDuals(program, asked);
    }

    /** Returns the least cost of a demand that is not zero. */
    public static double optimum(CoveringProgram program, double[] demand) {
        return CoveringProgram.value(new BasisTree(program).duals(demand), demand);
    }

    /** Returns the optimal price of each row for a demand that is not zero: ojAlgo's, or if those fail, exact ones. */
    static double[] checkedDuals(CoveringProgram program, double[] demand) {
        ScaledProgram scaled = new ScaledProgram(program);
        double[] inUnits = new double[program.rows()];
        scaled.scale(demand, inUnits);
        OjAlgoSolution proposal = new OjAlgoSolution(scaled, inUnits);
        return proposal.verified() ? proposal.duals() : ExactSimplex.duals(program, inUnits, proposal.likelyBasis());
    }

    private @Nullable Optimum descend() {
        for (int i = 0; i < rows; i++) {
            values[i] = -demand[i];
        }
        Basis basis = root;
        for (int depth = 0; depth < path.length; depth++) {
            int row = Tableau.mostNegative(values);
            if (row < 0) {
                return basis.optimum != null ? basis.optimum : settle(basis, tableauAt(depth));
            }
            path[depth] = row;
            Basis next = basis.next[row];
            basis = next != null ? next : branch(basis, depth);
            if (basis.step.length == 0) {
                return null;
            }
            Tableau.advance(values, row, basis.step);
        }
        return null;
    }

    private Basis branch(Basis basis, int depth) {
        Basis next = new Basis(tableauAt(depth).leave(path[depth]), rows);
        pivoted++;
        basis.next[path[depth]] = next;
        bytes += 60 + 12L * rows;
        return next;
    }

    private Optimum settle(Basis basis, Tableau reached) {
        double[] prices = reached.prices();
        basis.optimum = new Optimum(reached.basicVariables(), prices, scaled.duals(prices), scaled.feasible(prices));
        bytes += 80 + 20L * rows;
        return basis.optimum;
    }

    private Tableau tableauAt(int depth) {
        if (tableau == null) {
            tableau = new Tableau(scaled);
            pivoted = 0;
        }
        for (; pivoted < depth; pivoted++) {
            tableau.leave(path[pivoted]);
        }
        return tableau;
    }
}
