package org.fairflow.engine.internal.solve.result;

import java.util.List;
import java.util.Optional;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Messages;

/** Says when an answer is too uncertain to plan with, and what to try. */
public final class WideErrors {
    /** The part of a figure past which its error is wide. */
    private static final double WIDE = 0.25;

    private WideErrors() {}

    /** Returns a sentence if the error of some class's throughput or blocking is wide. */
    public static Optional<String> in(Result result) {
        int count = 0;
        int zeros = 0;
        double widest = 0;
        Metric metric = Metric.THROUGHPUT;
        for (Figures figures : result.accuracy() == Accuracy.EXACT ? List.<Figures>of() : result.classes()) {
            Metric headline = figures.find(Metric.THROUGHPUT).isPresent() ? Metric.THROUGHPUT : Metric.BLOCKING;
            double error = figures.find(Errors.of(headline).orElseThrow()).orElse(0);
            double value = figures.find(headline).orElse(Double.POSITIVE_INFINITY);
            if (error > WIDE * value) {
                metric = headline;
                count++;
                zeros += value == 0 ? 1 : 0;
                widest = value == 0 ? widest : Math.max(widest, error / value);
            }
        }
        if (count == 0) {
            return Optional.empty();
        }
        return Optional.of("The error is over 25% of the " + Messages.key(metric) + " for " + count + " of "
                + result.classes().size() + " classes"
                + (widest > 0 ? ", and up to " + Messages.number(100 * widest, 3) + "%" : "")
                + (zeros > 0 ? "; " + zeros + " of them read 0" : "") + ". " + remedy(result.method()));
    }

    private static String remedy(Method method) {
        return switch (method) {
            case BOUNDS, INTERPOLATION, PER_LINK, DPS, QUASI_STATIONARY -> "Try method auto with a larger budget.";
            case SERIES -> "Try method auto with a larger budget, or merge classes until method state-space fits.";
            case LINK_TREES -> "Plan with the proven bound 'lower', or merge classes until method state-space fits.";
            case MARKOV -> "Try method simulation.";
            default -> "A larger budget narrows it.";
        };
    }
}
