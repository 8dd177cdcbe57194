package org.fairflow.lp.internal.continuous;

import java.util.Arrays;
import org.fairflow.core.ContinuousModel;
import org.fairflow.lp.internal.ProgramTimings;

/**
 * Samples the integrals in equation (25) of Bonald, Penttinen and Virtamo (2006). It belongs to one thread.
 *
 * <p>With r the utilization and C the capacity, γ(x) = a(x) Σ gₖ rᵏ / Σ hₖ(x) rᵏ, where gₖ = Cᵏ E[Φ(y₁, …, yₖ)]/k! and
 * hₖ(x) = a(x) Cᵏ E[Φ(x, y₁, …, yₖ)]/k!, the y being drawn as the load lies. The balance function of n flows needs that
 * of all their subsets, so each subset of k flows serves as a sample of order k.
 */
final class SampledExpansion {

    private final Continuum continuum;
    private final int order;
    private final FlowSet constellation;
    private final Strata strata;
    private final double[] weights;
    private final double[] demand;

    /** For each subset of the slots, Φ times the weights of its flows. The last slot holds the flow that is watched. */
    private final double[] balance;

    SampledExpansion(Continuum continuum, int order) {
        this.continuum = continuum;
        this.order = order;
        constellation = FlowSets.of(continuum.system(), order + 1);
        weights = new double[order + 1];
        demand = new double[order + 1];
        balance = new double[2 << order];
        strata = new Strata(order);
    }

    /** Returns the number of lattice coordinates that one sample takes. */
    static int coordinates(Continuum continuum, int order) {
        return order * continuum.system().dimension() + (stratified(order) ? 1 : 0);
    }

    /** A plain lattice does better on the first two integrals. */
    private static boolean stratified(int order) {
        return order > 2;
    }

    /** Returns roughly the seconds that one sample takes. */
    static double seconds(ContinuousModel model, int order) {
        double subset = FlowSets.of(model.system(), order + 1).gaugeSeconds();
        return (1 + model.positions().size()) * (Math.scalb(subset, order) + ProgramTimings.PLACING)
                + order * ProgramTimings.PLACING;
    }

    /** Adds to the terms the sample at one point of a lattice. */
    void sample(KroneckerSequence lattice, long point, ImportanceDensity placement, Terms terms) {
        int dimension = continuum.system().dimension();
        int first = stratified(order) ? 1 : 0;
        int inFirstHalf = strata.count(lattice.coordinates(point, 0, 1)[0]);
        balance[0] = stratified(order) ? strata.weight(inFirstHalf) : 1;
        for (int slot = 0; slot < order; slot++) {
            double[] uniform = lattice.coordinates(point, first + slot * dimension, dimension);
            if (stratified(order)) {
                uniform[0] = slot < inFirstHalf ? uniform[0] / 2 : 1 - uniform[0] / 2;
            }
            weights[slot] = continuum.capacity() * placement.move(uniform);
            constellation.place(slot, continuum.system().position(uniform));
        }
        recurse(1, 1 << order, 0, terms.sums(0));
        for (int p = 0; p < continuum.positions().size(); p++) {
            weights[order] = continuum.loneRate(p);
            constellation.place(order, continuum.positions().get(p));
            recurse(1 << order, 2 << order, 1, terms.sums(1 + p));
        }
        terms.sums(0)[0] += balance[0];
    }

    private void recurse(int firstSubset, int end, int watched, double[] sums) {
        for (int subset = firstSubset; subset < end; subset++) {
            Arrays.fill(demand, 0);
            for (int rest = subset; rest != 0; rest &= rest - 1) {
                int slot = Integer.numberOfTrailingZeros(rest);
                demand[slot] = weights[slot] * balance[subset ^ (1 << slot)];
            }
            balance[subset] = constellation.gauge(subset, demand);
            sums[Integer.bitCount(subset) - watched] += balance[subset];
        }
    }
}
