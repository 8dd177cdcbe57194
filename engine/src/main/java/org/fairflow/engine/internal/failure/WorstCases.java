package org.fairflow.engine.internal.failure;

import java.util.ArrayList;
import java.util.List;
import org.fairflow.core.Figures;
import org.fairflow.engine.FailureStudy;
import org.jspecify.annotations.Nullable;

/** The worst failure so far for each link or each class. The order in which failures are offered does not matter. */
final class WorstCases {
    private record Case(Figures figures, String failure, int index, double harm) implements FailureStudy.Worst {}

    private final @Nullable Case[] cases;

    WorstCases(int items) {
        cases = new Case[items];
    }

    /** Offers the figures of all items under the failure numbered {@code index}. A harm of NaN leaves one out. */
    synchronized void offer(Failure failure, int index, List<Figures> figures, double[] harms) {
        for (int item = 0; item < cases.length; item++) {
            Case known = cases[item];
            double harm = harms[item];
            if (known == null
                    ? !Double.isNaN(harm)
                    : harm > known.harm() || (harm == known.harm() && index < known.index())) {
                cases[item] = new Case(KeptFigures.of(figures.get(item)), failure.name(), index, harm);
            }
        }
    }

    synchronized List<FailureStudy.Worst> all() {
        List<FailureStudy.Worst> all = new ArrayList<>();
        for (Case known : cases) {
            if (known != null) {
                all.add(known);
            }
        }
        return List.copyOf(all);
    }
}
