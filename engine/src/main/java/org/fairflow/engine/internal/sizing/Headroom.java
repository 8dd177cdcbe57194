package org.fairflow.engine.internal.sizing;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Model;

/** Finds the greatest factor on every load that meets the targets, by bisection. */
public final class Headroom {
    /** Below this utilization a network is as good as empty. */
    private static final double IDLE = 1e-12;

    private final Trials trials;

    public Headroom(Trials trials) {
        this.trials = trials;
    }

    public Optimum size() {
        if (trials.task().utilization() == 0) {
            throw new InvalidInputException("every load is 0, so there is no traffic to grow; give a class a load");
        }
        double fails = trials.task().scaleFor(1);
        double idle = fails * IDLE;
        while (meets(fails)) {
            fails *= 2; // only where flows are refused, and then blocking tends to 1
        }
        double passes = fails / 2;
        while (!meets(passes)) {
            if (passes < idle) {
                throw trials.unmet("even with almost no traffic", at(passes), "loosen the target");
            }
            fails = passes;
            passes /= 4;
        }
        CandidateCapacities ladder = CandidateCapacities.withDigits(passes, trials.digits(at(passes)));
        double scale = ladder.at(
                CandidateCapacities.least(ladder.below(passes), ladder.above(fails), rung -> !meets(ladder.at(rung)))
                        - 1);
        return new Optimum(trials.verified(at(scale), List.of()), Map.of(), scale, OptionalInt.empty());
    }

    private boolean meets(double scale) {
        return trials.meets(at(scale));
    }

    private Model at(double scale) {
        return trials.task().model().scaled(scale);
    }
}
