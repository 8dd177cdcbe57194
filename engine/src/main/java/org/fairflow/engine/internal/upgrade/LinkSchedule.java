package org.fairflow.engine.internal.upgrade;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.fairflow.engine.internal.upgrade.Requirement.Condition;

/** The least and greatest level that one link may have in each year, and the cheapest way to stay between them. */
final class LinkSchedule {
    /** The cost of reaching each level, by year and then level. */
    private final double[][] costs;

    private final int[] least;
    private final int[] most;
    private final int[] levels;
    private final double cost;

    /** The schedules under one more condition, kept because a search asks for each many times. */
    private final Map<Integer, LinkSchedule> narrower = new HashMap<>();

    private LinkSchedule(double[][] costs, int[] least, int[] most) {
        this.costs = costs;
        this.least = least;
        this.most = most;
        levels = new int[least.length];
        cost = cheapest();
    }

    /** Returns the schedule of a link that may have any level, and so buys nothing. */
    static LinkSchedule free(double[][] costs) {
        int[] most = new int[costs.length];
        Arrays.fill(most, costs[0].length - 1);
        return new LinkSchedule(costs, new int[costs.length], most);
    }

    /** Finds the levels by dynamic programming over the years, and returns their cost. */
    private double cheapest() {
        int count = costs[0].length;
        int[][] before = new int[levels.length][count];
        double[] best = new double[count];
        Arrays.fill(best, 1, count, Double.POSITIVE_INFINITY);
        for (int year = 0; year < levels.length; year++) {
            int cheapestBelow = 0;
            double[] earlier = best.clone();
            for (int level = 0; level < count; level++) {
                double bought = earlier[cheapestBelow] + costs[year][level];
                before[year][level] = bought < earlier[level] ? cheapestBelow : level;
                boolean allowed = level >= least[year] && level <= most[year];
                best[level] = allowed ? Math.min(bought, earlier[level]) : Double.POSITIVE_INFINITY;
                cheapestBelow = earlier[level] < earlier[cheapestBelow] ? level : cheapestBelow;
            }
        }
        int level = IntStream.range(0, count)
                .reduce((a, b) -> best[b] < best[a] ? b : a)
                .orElseThrow();
        double total = best[level];
        for (int year = levels.length - 1; year >= 0; year--) {
            levels[year] = level;
            level = before[year][level];
        }
        return total;
    }

    double cost() {
        return cost;
    }

    int level(int year) {
        return levels[year];
    }

    /** Returns whether a condition holds at every level that is allowed in a year. */
    boolean ensures(Condition condition, int year) {
        return condition.holdsAt(least[year]) && condition.holdsAt(most[year]);
    }

    /** Returns the schedule under a condition that can still hold. As no link shrinks, it binds other years too. */
    LinkSchedule with(Condition condition, int year) {
        int key = 2 * (condition.level() * levels.length + year) + (condition.atLeast() ? 1 : 0);
        return narrower.computeIfAbsent(key, unused -> {
            int[] from = least.clone();
            int[] to = most.clone();
            for (int other = 0; other < levels.length; other++) {
                if (condition.atLeast() && other >= year) {
                    from[other] = Math.max(from[other], condition.level());
                } else if (!condition.atLeast() && other <= year) {
                    to[other] = Math.min(to[other], condition.level() - 1);
                }
            }
            return new LinkSchedule(costs, from, to);
        });
    }
}
