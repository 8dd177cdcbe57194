package org.fairflow.engine.internal.sizing;

import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/**
 * Looks for any capacity of one link that meets the targets. They may hold only in a window, since more capacity can
 * hurt other classes and raises the lone rate, so a search that only ever doubled could step over it.
 */
final class FeasibilitySearch {
    private static final int MOST_DOUBLINGS = 64;
    private static final int FLAT_DOUBLINGS = 3;
    private static final int CLOSER_LOOKS = 3;
    private static final int PARTS = 8;

    /** Strains that differ by less than this are the same but for rounding. */
    private static final double SAME = 1e-9;

    /** A capacity that fails and a greater one that passes. */
    record Bracket(double fails, double passes) {}

    private final Links links;
    private final DoubleFunction<Trial> trial;
    private final double floor;
    private final TreeMap<Double, Trial> tried = new TreeMap<>();

    /** Prepares to look above {@code floor}, which is known to fail. */
    FeasibilitySearch(Links links, double floor, DoubleFunction<Trial> trial) {
        this.links = links;
        this.floor = floor;
        this.trial = trial;
    }

    /** Doubles the spare capacity, and tries the present one on the way; then looks closer around the best so far. */
    Optional<Bracket> find(int link) {
        double present = links.capacity(link);
        double spare = Math.max(floor, links.traffic(link)) / PARTS;
        int flat = 0;
        for (int k = 0; k < MOST_DOUBLINGS && flat < FLAT_DOUBLINGS; k++, spare *= 2) {
            double capacity = rounded(floor + spare, 2);
            double before = tried.isEmpty()
                    ? Double.POSITIVE_INFINITY
                    : best().getValue().strain();
            if ((present < capacity && meets(present)) || meets(capacity)) {
                return bracket();
            }
            boolean improved = best().getValue().strain() < before * (1 - SAME);
            flat = improved || capacity < links.ample() ? 0 : flat + 1;
        }
        for (int look = 0; look < CLOSER_LOOKS; look++) {
            double best = leastOfTheBest();
            double from = Objects.requireNonNullElse(tried.lowerKey(best), floor);
            double to = Objects.requireNonNullElse(tried.higherKey(best), best);
            for (int part = 1; part < PARTS; part++) {
                if (meets(rounded(from + (to - from) * part / PARTS, 3 + look))) {
                    return bracket();
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the capacity that came nearest to the targets, the greatest of equals, and how it fared. */
    Map.Entry<Double, Trial> best() {
        return tried.descendingMap().entrySet().stream()
                .min(Comparator.comparingDouble(entry -> entry.getValue().strain()))
                .orElseThrow();
    }

    /** Where more capacity makes no difference, a window can only lie before the flat part begins. */
    private double leastOfTheBest() {
        double strain = best().getValue().strain() * (1 + SAME);
        return tried.entrySet().stream()
                .filter(entry -> entry.getValue().strain() <= strain)
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    private double rounded(double capacity, int digits) {
        CandidateCapacities ladder = links.lossGrid().orElse(CandidateCapacities.withDigits(capacity, digits));
        return ladder.at(ladder.above(capacity));
    }

    private boolean meets(double capacity) {
        return capacity > floor && tried.computeIfAbsent(capacity, trial::apply).meets();
    }

    private Optional<Bracket> bracket() {
        double passes = best().getKey();
        return Optional.of(new Bracket(Objects.requireNonNullElse(tried.lowerKey(passes), floor), passes));
    }
}
