package org.fairflow.engine.internal.solve.choice;

import java.util.Optional;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;

/**
 * The plan to run.
 *
 * @param advice what a larger budget or heap would buy, if anything
 * @param advisedError the relative error to expect if the advice is taken
 * @param shortOfMemory whether a larger heap would have led to another plan
 */
public record Choice(Method method, Plan plan, Optional<String> advice, double advisedError, boolean shortOfMemory) {
    private static final double SECONDS_PER_YEAR = 365 * 86_400;

    Choice(Method method, Plan plan) {
        this(method, plan, Optional.empty(), 0, false);
    }

    public boolean exact() {
        return plan.expectedError() == 0;
    }

    /** Returns this choice with a word of a plan that was too slow, if that one is more accurate. */
    Choice outdoneBy(Choice slower) {
        String advice = "Method " + Messages.key(slower.method) + " would be more accurate, in "
                + duration(slower.plan.seconds()) + "; raise the budget to use it.";
        return slower.plan.expectedError() < plan.expectedError()
                ? new Choice(method, plan, Optional.of(advice), slower.plan.expectedError(), false)
                : this;
    }

    /** Returns this choice with a word of the one that ample memory gives. */
    Choice shortOf(Choice ample) {
        String advice = "With a larger heap, method " + Messages.key(ample.method) + " would "
                + (ample.plan.expectedError() < plan.expectedError() ? "be more accurate" : "be used")
                + "; raise the heap with -Xmx.";
        return new Choice(method, plan, Optional.of(advice), 0, true);
    }

    /** Adds to the plan's solution what is worth saying of the choice. */
    public void annotate(Solution solution) {
        if (shortOfMemory) {
            solution.markShortOfMemory(0);
        }
        if (advice.isPresent() && (shortOfMemory || !withinAdvisedError(solution.classes()))) {
            solution.note(advice.get());
        }
    }

    private boolean withinAdvisedError(Columns classes) {
        boolean within = classes.has(Metric.ERROR);
        for (int i = 0; i < classes.width() && within; i++) {
            within = classes.get(Metric.ERROR, 0, i) <= advisedError * classes.get(Metric.THROUGHPUT, 0, i);
        }
        return within;
    }

    /** Returns a time as it follows "would take". */
    static String duration(double seconds) {
        if (seconds < 600) {
            return "about " + Messages.number(seconds, seconds < 100 ? 2 : 3) + " s";
        }
        if (seconds < 2e5) {
            return "about "
                    + (seconds < 7200
                            ? Messages.number(seconds / 60, 2) + " min"
                            : Messages.number(seconds / 3600, 2) + " h");
        }
        return seconds < SECONDS_PER_YEAR ? "about " + Messages.number(seconds / 86_400, 2) + " days" : "years";
    }
}
