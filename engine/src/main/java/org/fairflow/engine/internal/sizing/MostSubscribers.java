package org.fairflow.engine.internal.sizing;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Network;
import org.fairflow.core.internal.Messages;

/** Finds the most subscribers that a class, or each of several, can have. More of them are assumed to help no class. */
public final class MostSubscribers {
    private final Trials trials;
    private final Network network;
    private final List<String> names;

    private MostSubscribers(Trials trials, Network network, String pattern) {
        this.trials = trials;
        this.network = network;
        names = trials.targets().select("max-subscribers", pattern);
    }

    public static Optimum find(Trials trials, String pattern) {
        if (!(trials.task().model() instanceof Network network)) {
            throw new InvalidInputException("max-subscribers", "only the classes of a network have subscribers");
        }
        return new MostSubscribers(trials, network, pattern).find();
    }

    private Optimum find() {
        if (!trials.meets(at(0))) {
            throw trials.unmet(
                    "even with no subscribers in " + Messages.list(names), at(0), "loosen the target, or add capacity");
        }
        long fit = 0;
        long tooMany = 1;
        for (; trials.meets(at(tooMany)); tooMany = Math.min(2 * tooMany, Integer.MAX_VALUE)) {
            if (tooMany == Integer.MAX_VALUE) {
                throw new LimitException("the targets hold with any number of subscribers in " + Messages.list(names)
                        + "; give them a load, or tighten the target");
            }
            fit = tooMany;
        }
        long most = CandidateCapacities.least(fit, tooMany, count -> !trials.meets(at(count))) - 1;
        return new Optimum(trials.verified(at(most), List.of()), Map.of(), 1, OptionalInt.of((int) most));
    }

    private Network at(long count) {
        Network changed = network;
        for (String name : names) {
            changed = changed.withSubscribers(name, (int) count);
        }
        return changed;
    }
}
