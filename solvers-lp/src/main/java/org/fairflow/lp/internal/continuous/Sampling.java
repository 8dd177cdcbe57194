package org.fairflow.lp.internal.continuous;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.TDistribution;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Workers;
import org.fairflow.lp.internal.simplex.Sparse;

/**
 * Randomised quasi-Monte Carlo estimates of the expansion to one order.
 *
 * <p>The samples come in independent batches, each a lattice under its own random shift, and the jackknife over the
 * batches gives the sampling error. A batch is summed in order by one thread, so the threads do not change the result.
 */
final class Sampling {
    static final int BATCHES = 32;

    /** The 97.5% point of Student's t with one degree of freedom fewer than there are batches. */
    private static final double STUDENT = new TDistribution(null, BATCHES - 1).inverseCumulativeProbability(0.975);

    private final Continuum continuum;
    private final ImportanceDensity placement;
    private final int order;
    private final KroneckerSequence[] lattices = new KroneckerSequence[BATCHES];
    private final Terms[] batches = new Terms[BATCHES];
    private Terms total;
    private long batchSize;

    Sampling(Continuum continuum, ImportanceDensity placement, int order, long seed) {
        this.continuum = continuum;
        this.placement = placement;
        this.order = order;
        SplittableRandom random = new SplittableRandom(seed);
        Arrays.setAll(lattices, b -> KroneckerSequence.shifted(SampledExpansion.coordinates(continuum, order), random));
        Arrays.setAll(batches, b -> emptyTerms());
        total = emptyTerms();
    }

    private Terms emptyTerms() {
        return new Terms(continuum.positions().size(), order);
    }

    int order() {
        return order;
    }

    long batchSize() {
        return batchSize;
    }

    /** Samples until each batch has the given size. */
    void growTo(long size, int threads) {
        try (Workers workers = new Workers(MemoryBudget.heap().threads(threads, Math.scalb(64.0, order)))) {
            workers.forEach(BATCHES, (batch, worker) -> {
                SampledExpansion expansion = new SampledExpansion(continuum, order);
                for (long point = batchSize; point < size; point++) {
                    expansion.sample(lattices[batch], point, placement, batches[batch]);
                }
            });
        }
        batchSize = size;
        total = emptyTerms();
        for (Terms batch : batches) {
            total.add(batch, 1);
        }
    }

    double throughput(int position) {
        return continuum.loneRate(position) / total.delay(position).at(continuum.utilization());
    }

    double meanDelay() {
        return total.meanDelay().at(continuum.utilization());
    }

    double worstError() {
        return Sparse.largest(samplingErrors()) + Sparse.largest(truncationErrors());
    }

    /** Returns each position's relative error from the orders left out. */
    double[] truncationErrors() {
        double[] errors = new double[continuum.positions().size()];
        Arrays.setAll(errors, p -> total.delay(p).truncation(continuum.utilization()));
        return errors;
    }

    /** Returns the relative half-width of each position's 95% interval. */
    double[] samplingErrors() {
        double r = continuum.utilization();
        double[] squares = new double[continuum.positions().size()];
        for (Terms batch : batches) {
            Terms others = emptyTerms();
            others.add(total, 1);
            others.add(batch, -1);
            for (int p = 0; p < squares.length; p++) {
                double deviation = others.delay(p).unbounded(r) - total.delay(p).unbounded(r);
                squares[p] += deviation * deviation;
            }
        }
        Arrays.setAll(
                squares,
                p -> STUDENT
                        * Math.sqrt(squares[p] * (BATCHES - 1) / BATCHES)
                        / total.delay(p).at(r));
        return squares;
    }
}
