package org.fairflow.markov.internal.crossprotect;

import org.fairflow.core.CrossProtect;
import org.fairflow.core.CrossProtect.Policy;

/** The cases that the analysis tells apart. */
final class TunnelCases {
    private TunnelCases() {}

    /** Returns whether each tunnel gets a share of the flows that does not depend on the state. */
    static boolean isSeparate(CrossProtect model) {
        return model.tunnels().size() == 1 || model.policy() == Policy.RANDOM;
    }

    /** Returns whether balanced routing stands in for the model's policy. */
    static boolean isGreedy(CrossProtect model) {
        return !isSeparate(model) && model.policy() != Policy.BALANCED;
    }

    static boolean hasStreams(CrossProtect model) {
        return model.streaming().isPresent() && model.streaming().orElseThrow().load() > 0;
    }
}
