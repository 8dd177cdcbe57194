package org.fairflow.engine.internal.upgrade;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.engine.internal.upgrade.Requirement.Condition;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest schedules that meet some requirements, by branch and bound. It solves no network.
 *
 * <p>Each link takes its own cheapest schedule, which bounds the cost from below. Where that breaks a requirement, the
 * search decides one condition on the link that most requirements name. Requirements that then share no link are
 * searched apart, so a tree falls into its branches. The search is run with a growing limit on how often it may depart
 * from the choice that looks better (Harvey and Ginsberg's limited discrepancy search). It is exact if it ends within
 * its work, and otherwise gives the best that it found.
 */
final class ScheduleSearch {
    /** The conditions that one search may examine, some tenths of a second. */
    static final long MOST_WORK = 3_000_000;

    private static final double NONE = Double.POSITIVE_INFINITY;

    /** A cost that is not lower by this part is the same but for rounding. */
    private static final double SAME = 1e-13;

    private record Change(int link, LinkSchedule schedule) {}

    private final LinkSchedule[] schedules;

    /** What each change replaced, so that it can be undone. */
    private final List<Change> trail = new ArrayList<>();

    private long work;
    private boolean exhaustive;

    private ScheduleSearch(List<LinkSchedule> free) {
        schedules = free.toArray(new LinkSchedule[0]);
    }

    /** Returns each link's schedule, or nothing if none was found that meets the requirements. */
    static Optional<List<LinkSchedule>> cheapest(List<LinkSchedule> free, List<Requirement> requirements) {
        ScheduleSearch search = new ScheduleSearch(free);
        Optional<List<LinkSchedule>> best = Optional.empty();
        double bound = NONE;
        for (int departures = 0; !search.exhaustive && search.work < MOST_WORK; departures = 2 * departures + 1) {
            search.exhaustive = true;
            double cost = search.meet(requirements, departures, bound);
            if (cost < bound) {
                bound = cost * (1 - SAME);
                best = Optional.of(List.of(search.schedules));
            }
            search.undo(0);
        }
        return best;
    }

    /** Narrows the schedules until they meet the requirements, and returns the added cost if it is below the bound. */
    private double meet(List<Requirement> requirements, int departures, double bound) {
        double cost = 0;
        List<Requirement> open = requirements;
        for (int changes = -1; changes < trail.size(); ) {
            changes = trail.size();
            List<Requirement> still = new ArrayList<>();
            for (Requirement requirement : open) {
                Requirement rest = undecided(requirement);
                if (rest == null) {
                    continue;
                }
                if (rest.anyOf().isEmpty()) {
                    return NONE;
                }
                if (rest.anyOf().size() == 1) {
                    cost += impose(rest.anyOf().get(0), rest.year());
                } else {
                    still.add(rest);
                }
            }
            open = still;
        }
        for (List<Requirement> part : apart(open)) {
            if (cost < bound && !part.stream().allMatch(this::isMet)) {
                cost += branch(part, departures, bound - cost);
            }
        }
        return cost < bound ? cost : NONE;
    }

    /** Returns a requirement without the conditions that can no longer hold, or null if one is sure to. */
    private @Nullable Requirement undecided(Requirement requirement) {
        int year = requirement.year();
        List<Condition> possible = new ArrayList<>(requirement.anyOf().size());
        work += requirement.anyOf().size();
        for (Condition condition : requirement.anyOf()) {
            LinkSchedule schedule = schedules[condition.link()];
            if (schedule.ensures(condition, year)) {
                return null;
            }
            if (!schedule.ensures(condition.negated(), year)) {
                possible.add(condition);
            }
        }
        return possible.size() == requirement.anyOf().size() ? requirement : new Requirement(year, possible);
    }

    private boolean isMet(Requirement requirement) {
        for (Condition condition : requirement.anyOf()) {
            if (condition.holdsAt(schedules[condition.link()].level(requirement.year()))) {
                return true;
            }
        }
        return false;
    }

    /** Returns the requirements in groups that share no link. */
    private static List<List<Requirement>> apart(List<Requirement> requirements) {
        Map<Integer, Integer> numbers = new HashMap<>();
        int[][] links = requirements.stream()
                .map(requirement -> requirement.anyOf().stream()
                        .mapToInt(condition -> numbers.computeIfAbsent(condition.link(), link -> numbers.size()))
                        .toArray())
                .toArray(int[][]::new);
        return Components.of(links.length, numbers.size(), k -> links[k]).stream()
                .map(part -> IntStream.of(part).mapToObj(requirements::get).toList())
                .toList();
    }

    private double branch(List<Requirement> requirements, int departures, double bound) {
        int link = mostNamed(requirements);
        int year = Integer.MAX_VALUE;
        Condition first = requirements.get(0).anyOf().get(0);
        for (Requirement requirement : requirements) {
            for (Condition condition : requirement.anyOf()) {
                if (condition.link() == link && requirement.year() < year) {
                    year = requirement.year();
                    first = condition;
                }
            }
        }
        first = pays(first, year, requirements) ? first : first.negated();
        int mark = trail.size();
        double cost = attempt(first, year, requirements, departures, bound);
        boolean stuck = cost == NONE && bound == NONE;
        if ((departures == 0 && !stuck) || work >= MOST_WORK) {
            exhaustive = false;
            return cost;
        }
        List<Change> found = trail.subList(mark, trail.size()).stream()
                .map(change -> new Change(change.link(), schedules[change.link()]))
                .toList();
        undo(mark);
        double other = attempt(
                first.negated(), year, requirements, Math.max(0, departures - 1), Math.min(bound, cost * (1 - SAME)));
        if (other < cost) {
            return other;
        }
        undo(mark);
        found.forEach(change -> replace(change.link(), change.schedule()));
        return cost;
    }

    private double attempt(
            Condition condition, int year, List<Requirement> requirements, int departures, double bound) {
        double cost = impose(condition, year);
        return cost < bound ? cost + meet(requirements, departures, bound - cost) : NONE;
    }

    private static int mostNamed(List<Requirement> requirements) {
        Map<Integer, Integer> counts = new TreeMap<>();
        requirements.forEach(requirement ->
                requirement.anyOf().forEach(condition -> counts.merge(condition.link(), 1, Integer::sum)));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** Guesses whether a condition costs less than meeting, on other links, the broken requirements that it mends. */
    private boolean pays(Condition condition, int year, List<Requirement> requirements) {
        LinkSchedule after = schedules[condition.link()].with(condition, year);
        Map<Integer, Double> instead = new TreeMap<>();
        for (Requirement requirement : requirements) {
            int then = requirement.year();
            if (!isMet(requirement)
                    && requirement.anyOf().stream()
                            .anyMatch(own -> own.link() == condition.link() && own.holdsAt(after.level(then)))) {
                Condition other = requirement.anyOf().stream()
                        .filter(any -> any.link() != condition.link())
                        .min(Comparator.comparingDouble(any -> price(any, then)))
                        .orElse(condition);
                instead.merge(other.link(), other.equals(condition) ? NONE : price(other, then), Math::max);
            }
        }
        return price(condition, year)
                <= instead.values().stream().mapToDouble(price -> price).sum();
    }

    private double price(Condition condition, int year) {
        LinkSchedule schedule = schedules[condition.link()];
        return schedule.with(condition, year).cost() - schedule.cost();
    }

    private double impose(Condition condition, int year) {
        double price = price(condition, year);
        replace(condition.link(), schedules[condition.link()].with(condition, year));
        return price;
    }

    private void replace(int link, LinkSchedule schedule) {
        trail.add(new Change(link, schedules[link]));
        schedules[link] = schedule;
    }

    private void undo(int mark) {
        while (trail.size() > mark) {
            Change change = trail.remove(trail.size() - 1);
            schedules[change.link()] = change.schedule();
        }
    }
}
