package org.fairflow.engine.internal.solve.choice;

import java.util.function.Consumer;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;

/** A plan whose solution the engine adds to. It has no batches, since those would leave the addition out. */
record AmendedPlan(Plan plan, double leastError, Consumer<Solution> amendment) implements Plan {
    @Override
    public double expectedError() {
        return Math.max(plan.expectedError(), leastError);
    }

    @Override
    public double seconds() {
        return plan.seconds();
    }

    @Override
    public double bytes() {
        return plan.bytes();
    }

    @Override
    public boolean automatic() {
        return plan.automatic();
    }

    @Override
    public boolean shortOfMemory() {
        return plan.shortOfMemory();
    }

    @Override
    public Solution solve() {
        Solution solution = plan.solve();
        if (solution.accuracy(0) != null) {
            amendment.accept(solution);
        }
        return solution;
    }
}
