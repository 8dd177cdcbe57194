package org.fairflow.lp.internal.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.fairflow.core.ContinuousSystem;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Checks;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.lp.internal.ProgramTimings;
import org.fairflow.lp.internal.simplex.BasisTree;
import org.fairflow.lp.internal.simplex.CoveringProgram;
import org.fairflow.lp.internal.simplex.Sparse;

/** Flows of any system, measured by the linear program of Bonald, Penttinen and Virtamo (2006), appendix B. */
final class ProgrammedFlowSet implements FlowSet {
    private static final String PATH = "rateVectors";

    private final ContinuousSystem system;
    private final double[][] positions;

    ProgrammedFlowSet(ContinuousSystem system, int slots) {
        this.system = system;
        this.positions = new double[slots][];
    }

    /** Returns the program of time-sharing between the rate vectors of some flows, having checked them. */
    static CoveringProgram program(ContinuousSystem system, List<double[]> flows) {
        List<SparseVector> vectors = new ArrayList<>();
        for (double[] rates : system.rateVectors(Collections.unmodifiableList(flows))) {
            if (rates.length != flows.size()) {
                throw new InvalidInputException(
                        PATH, "gave " + rates.length + " rates for " + flows.size() + " flows; give each flow one");
            }
            for (double rate : rates) {
                Checks.nonNegative(PATH, rate);
            }
            vectors.add(Sparse.of(rates));
        }
        CoveringProgram program = CoveringProgram.timeSharing(vectors, flows.size());
        for (int i = 0; i < flows.size(); i++) {
            if (program.units()[i] == 0) {
                throw new InvalidInputException(
                        PATH, "none serves the flow at " + Arrays.toString(flows.get(i)) + "; give it a rate in one");
            }
        }
        return program;
    }

    @Override
    public void place(int slot, double[] position) {
        positions[slot] = position;
    }

    @Override
    public double gauge(int present, double[] demand) {
        List<double[]> flows = new ArrayList<>();
        double[] asked = new double[Integer.bitCount(present)];
        for (int rest = present; rest != 0; rest &= rest - 1) {
            int slot = Integer.numberOfTrailingZeros(rest);
            asked[flows.size()] = demand[slot];
            flows.add(positions[slot]);
        }
        return BasisTree.optimum(program(system, flows), asked);
    }

    @Override
    public double gaugeSeconds() {
        return ProgramTimings.FLOW_PAIR * (3 + positions.length * positions.length);
    }
}
