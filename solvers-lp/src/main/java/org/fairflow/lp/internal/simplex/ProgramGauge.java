package org.fairflow.lp.internal.simplex;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * The optimum of a covering program whose demand is linear in the rates, to about 1e-11 and the same to the bit
 * whatever was asked before. Rows that the rates do not touch are left out, so few classes make a small program.
 */
public final class ProgramGauge implements Gauge {
    private static final long MOST_BYTES = 16 << 20;

    /** The program on the rows in play, with room for their demand. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Restriction(int[] rows, double[] demand, BasisTree bases) {}

    private final CoveringProgram program;
    private final SparseVector[] demands;
    private final double[] demand;
    private final BitSet asking = new BitSet();
    private final Map<BitSet, Restriction> restrictions = new HashMap<>();
    private @Nullable Restriction current;
    private long bytes;

    /** Takes the classes that make up the demand of each row. */
    public ProgramGauge(CoveringProgram program, SparseVector[] demands) {
        this.program = program;
        this.demands = demands;
        this.demand = new double[demands.length];
    }

    @Override
    public double of(double[] rates) {
        Restriction restriction = restrict(rates);
        return restriction.rows().length == 0 ? 0 : CoveringProgram.value(solve(restriction), restriction.demand());
    }

    /** Returns the optimal price of every row. */
    public double[] duals(double[] rates) {
        Restriction restriction = restrict(rates);
        int[] rows = restriction.rows();
        double[] duals = new double[demands.length];
        double[] inPlay = rows.length == 0 ? duals : solve(restriction);
        for (int k = 0; k < rows.length; k++) {
            duals[rows[k]] = inPlay[k];
        }
        return duals;
    }

    private double[] solve(Restriction restriction) {
        BasisTree bases = restriction.bases();
        bytes -= bases.bytes();
        double[] duals = bases.duals(restriction.demand());
        bytes += bases.bytes();
        if (bytes > MOST_BYTES) {
            restrictions.clear();
            current = null;
            bytes = 0;
        }
        return duals;
    }

    private Restriction restrict(double[] rates) {
        for (int i = 0; i < demand.length; i++) {
            demand[i] = demands[i].dot(rates, 0);
            if (asking.get(i) != (demand[i] > 0)) {
                asking.flip(i);
                current = null;
            }
        }
        Restriction restriction = current != null ? current : restrictions.get(asking);
        if (restriction == null) {
            int[] rows = program.rowsInPlay(demand);
            restriction = new Restriction(rows, new double[rows.length], new BasisTree(program.restrictedTo(rows)));
            restrictions.put((BitSet) asking.clone(), restriction);
            bytes += restriction.bases().bytes();
        }
        for (int k = 0; k < restriction.rows().length; k++) {
            restriction.demand()[k] = demand[restriction.rows()[k]];
        }
        current = restriction;
        return restriction;
    }
}
