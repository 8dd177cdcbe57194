package org.fairflow.lp.internal.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.ContinuousSystem;
import org.fairflow.core.internal.Checks;
import org.fairflow.lp.internal.simplex.BasisTree;
import org.fairflow.lp.internal.simplex.CoveringProgram;

/**
 * The total load at which a continuous system becomes unstable.
 *
 * <p>Unless the system knows it, the load is shared evenly among n flows spread as it is, and the limit is the load that
 * their rate vectors can just serve. The number n doubles up to 128 while the linear program stays small. On a line the
 * error falls as 1/n² where rates vary smoothly, and as 1/n where they jump.
 */
public final class StabilityLimit {
    private static final int MOST_FLOWS = 128;
    private static final int FEW_FLOWS = 16;
    private static final double MOST_ENTRIES = 2.5e6;

    private final double capacity;
    private final double relativeError;

    private StabilityLimit(double capacity, double relativeError) {
        this.capacity = capacity;
        this.relativeError = relativeError;
    }

    /** Returns the limit of a model's system. */
    public static double capacity(ContinuousModel model) {
        return of(model.system()).capacity();
    }

    double capacity() {
        return capacity;
    }

    double relativeError() {
        return relativeError;
    }

    static StabilityLimit of(ContinuousSystem system) {
        return estimate(system, MOST_FLOWS);
    }

    /** Returns the limit quickly, well enough to plan by. */
    static double roughCapacity(ContinuousSystem system) {
        return estimate(system, FEW_FLOWS).capacity();
    }

    private static StabilityLimit estimate(ContinuousSystem system, int mostFlows) {
        OptionalDouble known = system.capacity();
        if (known.isPresent()) {
            return new StabilityLimit(Checks.positive("capacity", known.getAsDouble()), 0);
        }
        double capacity = 0;
        double change = 0;
        double error = 1;
        double vectors = 1;
        double growth = 1;
        for (int n = 1; n <= mostFlows && (n <= 4 || n * vectors * growth * growth <= MOST_ENTRIES); n *= 2) {
            CoveringProgram program = ProgrammedFlowSet.program(system, spread(system, n));
            double[] shares = new double[n];
            Arrays.fill(shares, 1.0 / n);
            double refined = 1 / BasisTree.optimum(program, shares);
            error = Math.max(change / 2, Math.abs(1 - capacity / refined));
            change = Math.abs(1 - capacity / refined);
            capacity = refined;
            growth = Math.max(1, program.columns().size() / vectors);
            vectors = program.columns().size();
        }
        return new StabilityLimit(capacity, error);
    }

    private static List<double[]> spread(ContinuousSystem system, int count) {
        KroneckerSequence lattice = KroneckerSequence.centred(system.dimension(), count);
        List<double[]> flows = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            flows.add(system.position(lattice.coordinates(j, 0, system.dimension())));
        }
        return flows;
    }
}
