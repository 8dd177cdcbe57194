package org.fairflow.engine.internal.solve.result;

import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Solution;

/** What a figure is of. */
public enum Scope {
    CLASS,
    LINK,
    OVERALL;

    Columns of(Solution solution) {
        return switch (this) {
            case CLASS -> solution.classes();
            case LINK -> solution.links();
            case OVERALL -> solution.overall();
        };
    }
}
