package org.fairflow.engine.internal.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.fairflow.core.internal.problem.Problem;

/** The private lines of the classes that have subscribers, which can be overloaded as any link can. */
final class SubscriberLines {
    private final int[] parts;

    /** What all the lines of a part's class can carry, times the part's share. */
    private final double[] capacities;

    SubscriberLines(Problem problem) {
        parts = IntStream.range(0, problem.classCount())
                .filter(part -> problem.trafficClass(part).subscribers().isPresent())
                .toArray();
        capacities = Arrays.stream(parts)
                .mapToDouble(part -> problem.part(part).share()
                        * problem.subscribers(part)
                        * problem.trafficClass(part).rateLimit().orElseThrow())
                .toArray();
    }

    /** Returns the utilization of the busiest line under the loads at {@code offset}, or 0 if there is none. */
    double utilization(double[] loads, int offset) {
        double highest = 0;
        for (int k = 0; k < parts.length; k++) {
            highest = Math.max(highest, loads[offset + parts[k]] == 0 ? 0 : loads[offset + parts[k]] / capacities[k]);
        }
        return highest;
    }

    /** Cuts each load down to what its lines can carry, and returns the parts whose lines are overloaded. */
    BitSet limit(double[] loads) {
        BitSet full = new BitSet();
        for (int k = 0; k < parts.length; k++) {
            if (loads[parts[k]] > 0 && Stability.isOverloadedAt(loads[parts[k]] / capacities[k])) {
                loads[parts[k]] = capacities[k];
                full.set(parts[k]);
            }
        }
        return full;
    }
}
