package org.fairflow.multirate.internal.link;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.solver.Solution;

/**
 * One link, measured in steps of the greatest common divisor of its rate limits, and without its loads.
 *
 * <p>A flow's demand is its rate limit times its cost. Classes of equal demand form a group, and the groups are
 * numbered by falling demand. Two more groups follow, which do not shape the grid: {@link #filling()} and {@link
 * #exceeding()}. The capacity need not lie on the grid. Instances are immutable, and their arrays must not be changed.
 */
public final class GridLink {
    /** The index of a constraint that is a cut or a facet. */
    static final int NOT_A_LINK = -1;

    /** Probabilities below this are reported as 0. */
    private static final double LEAST_PROBABILITY = 1e-300;

    /** Past this many steps, a double no longer tells a grid point from its surroundings. */
    private static final double MAX_STEPS = 1e14;

    /** The rounding error of the quotient of two decimals held as doubles. */
    private static final double QUOTIENT_ERROR = 4e-16;

    private final int index;
    private final boolean loss;
    private final double capacity;
    private final double[] limits;
    private final double[] costs;
    private final double step;
    private final double[] demands;
    private final int[] groups;

    /** The step, and the distinct demands in falling order, each to be given its group. */
    private record Grid(BigDecimal step, Map<BigDecimal, Integer> groups) {}

    private GridLink(int index, boolean loss, double capacity, double[] limits, double[] costs, Grid grid) {
        this.index = index;
        this.loss = loss;
        this.capacity = capacity;
        this.limits = limits;
        this.costs = costs;
        this.step = grid.step().doubleValue();
        this.demands = new double[grid.groups().size()];
        int group = 0;
        for (Map.Entry<BigDecimal, Integer> entry : grid.groups().entrySet()) {
            demands[group] = (double) Decimals.steps(entry.getKey(), grid.step());
            entry.setValue(group++);
        }
        this.groups = new int[limits.length];
        BigDecimal whole = Decimals.of(capacity);
        for (int i = 0; i < groups.length; i++) {
            BigDecimal demand = demand(limits[i], costs[i], whole);
            groups[i] = grid.groups().getOrDefault(demand, demand.compareTo(whole) == 0 ? filling() : exceeding());
        }
    }

    /** Returns a link under balanced fairness, or nothing if its limits, which may be infinite, share no grid. */
    public static Optional<GridLink> of(double capacity, double[] limits) {
        double[] costs = new double[limits.length];
        Arrays.fill(costs, 1);
        return of(NOT_A_LINK, false, capacity, limits.clone(), costs);
    }

    /** Returns the link numbered {@code index}, of which class i takes {@code costs[i]} for each unit of its rate. */
    public static Optional<GridLink> of(int index, boolean loss, double capacity, double[] limits, double[] costs) {
        BigDecimal whole = Decimals.of(capacity);
        Map<BigDecimal, Integer> groups = new TreeMap<>(Collections.reverseOrder());
        BigDecimal step = BigDecimal.ZERO;
        for (int i = 0; i < limits.length; i++) {
            BigDecimal demand = demand(limits[i], costs[i], whole);
            if (demand.compareTo(whole) < (loss ? 1 : 0) && groups.put(demand, 0) == null) {
                step = Decimals.gcd(step, demand);
                if (capacity / step.doubleValue() > MAX_STEPS) {
                    return Optional.empty();
                }
            }
        }
        Grid grid = new Grid(groups.isEmpty() ? whole : step, groups);
        return Optional.of(new GridLink(index, loss, capacity, limits, costs, grid));
    }

    /** Returns a flow's demand. Any value above the capacity serves for a flow with no limit. */
    private static BigDecimal demand(double limit, double cost, BigDecimal capacity) {
        return Double.isInfinite(limit)
                ? capacity.add(capacity)
                : Decimals.of(limit).multiply(Decimals.of(cost));
    }

    /** Returns the link's index in its problem, or {@link #NOT_A_LINK}. */
    public int index() {
        return index;
    }

    public boolean loss() {
        return loss;
    }

    public double capacity() {
        return capacity;
    }

    /** Returns the whole steps in the capacity. */
    public long top() {
        return (long) inSteps(capacity);
    }

    /** Returns the part of a step by which the capacity passes {@link #top()}. */
    public double fraction() {
        return inSteps(capacity) - top();
    }

    public int classCount() {
        return limits.length;
    }

    /** Returns the demand of each group on the grid, in whole steps. */
    public double[] demands() {
        return demands;
    }

    /** Returns the greatest demand on the grid, or 0. */
    public long window() {
        return demands.length == 0 ? 0 : (long) demands[0];
    }

    /** Returns the group whose flows ask for exactly the capacity. Under loss sharing those are on the grid instead. */
    public int filling() {
        return demands.length;
    }

    /** Returns the group whose flows ask for more than the capacity. */
    public int exceeding() {
        return demands.length + 1;
    }

    public int groupCount() {
        return demands.length + 2;
    }

    /** Returns a rate in steps: a whole number if it is one in decimal arithmetic. */
    public double inSteps(double rate) {
        double steps = rate / step;
        double nearest = Math.rint(steps);
        return Math.abs(steps - nearest) <= QUOTIENT_ERROR * steps ? nearest : steps;
    }

    /** Sums the classes' loads, which start at {@code offset}, into each group's load in steps. */
    public void merge(double[] loads, int offset, double[] merged) {
        Arrays.fill(merged, 0);
        for (int i = 0; i < groups.length; i++) {
            merged[groups[i]] += costs[i] * loads[offset + i];
        }
        for (int j = 0; j < merged.length; j++) {
            merged[j] /= step;
        }
    }

    /** Returns the total of the merged loads of the groups on the grid. */
    public double gridLoad(double[] merged) {
        double total = 0;
        for (int j = 0; j < demands.length; j++) {
            total += merged[j];
        }
        return total;
    }

    /** Returns the link's capacity less the load, in steps. */
    public double slack(double[] loads, int offset) {
        return slack(capacity, load(loads, offset), roundoff(loads, offset));
    }

    /** Returns a capacity less the load, in steps. Near saturation even the load's {@link #roundoff} counts. */
    public double slack(double capacity, double load, double roundoff) {
        double slack = (capacity - load) - roundoff;
        return (slack > 0 ? slack : capacity - load) / step;
    }

    public double load(double[] loads, int offset) {
        double sum = 0;
        for (int i = 0; i < costs.length; i++) {
            sum += costs[i] * loads[offset + i];
        }
        return sum;
    }

    /** Returns what rounding takes from the sum in {@link #load}, by Knuth's two-sum. */
    public double roundoff(double[] loads, int offset) {
        double sum = 0;
        double lost = 0;
        for (int i = 0; i < costs.length; i++) {
            double load = costs[i] * loads[offset + i];
            double next = sum + load;
            double added = next - sum;
            lost += (sum - (next - added)) + (load - added);
            sum = next;
        }
        return lost;
    }

    /**
     * Writes each class's throughput from {@code offset} on, by 1/γ = 1/(C − ρ) + H(C − c) / (c H(C)).
     *
     * @param slack C − ρ in steps
     * @param ratios H(C − c) / H(C) for each group on the grid
     */
    public void throughputs(double slack, double[] ratios, double[] throughputs, int offset) {
        double perSlack = 1 / slack;
        for (int i = 0; i < groups.length; i++) {
            int j = groups[i];
            double rate =
                    j < demands.length ? limits[i] / (demands[j] * perSlack + ratios[j]) : slack * step / costs[i];
            throughputs[offset + i] = rate < limits[i] ? rate : limits[i];
        }
    }

    /**
     * Gives a point each class's blocking.
     *
     * @param blocked for each group on the grid, the mass of the states with no room for another of its flows
     */
    public void blocking(double[] blocked, double mass, Solution solution, int point) {
        double[] column = solution.classes().column(Metric.BLOCKING);
        for (int i = 0; i < groups.length; i++) {
            column[point * groups.length + i] = groups[i] < demands.length ? probability(blocked[groups[i]] / mass) : 1;
        }
    }

    /**
     * Gives a point its congestion and its waiting, if this is a link of the network.
     *
     * <p>A congested link sends at its capacity C, and that traffic arrived in flows that found too little free. So those
     * carry C times the congestion, and all of them wait but a flow above the capacity that finds the link empty.
     *
     * @param empty the probability that no flow is in progress
     * @param steps the capacity, which is at most the link's own
     */
    public void congestion(
            double congestion, double empty, double[] merged, double steps, Solution solution, int point) {
        if (index == NOT_A_LINK) {
            return;
        }
        double above = merged[exceeding()] + (steps < inSteps(capacity) ? merged[filling()] : 0);
        for (int j = 0; j < demands.length && demands[j] > steps; j++) {
            above += merged[j];
        }
        double load = gridLoad(merged) + merged[filling()] + merged[exceeding()];
        int cell = point * solution.links().width() + index;
        solution.links().column(Metric.CONGESTION)[cell] = probability(congestion);
        solution.links().column(Metric.WAITING)[cell] =
                load == 0 ? 0 : probability((probability(congestion) * steps - above * empty) / load);
    }

    private static double probability(double value) {
        return value < LEAST_PROBABILITY ? 0 : value > 1 ? 1 : value;
    }
}
