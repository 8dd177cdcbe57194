package org.fairflow.engine.internal.solve;

import java.util.Optional;
import org.fairflow.core.Method;
import org.fairflow.core.internal.solver.Plan;

/**
 * The plan to run.
 *
 * @param advice what a larger budget would buy, if anything
 */
public record Choice(Method method, Plan plan, Optional<String> advice) {
    public boolean exact() {
        return plan.expectedError() == 0;
    }
}
