package org.fairflow.simulator.internal.run;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.internal.model.SizeShapes;

/**
 * Draws flow sizes of mean 1 from one stream of random numbers.
 *
 * <p>It also draws residual sizes, of density P(size &gt; x): what is left of a flow found in progress under an
 * insensitive policy. A residual size is a uniform fraction of a size drawn in proportion to its length.
 */
public final class SizeSampler {
    /** No run serves this much, and sums of such sizes stay finite. */
    private static final double ENDLESS = 1e100;

    private final UniformRandomProvider random;
    private final ContinuousSampler plain;
    private final ContinuousSampler lengthBiased;

    private SizeSampler(UniformRandomProvider random, ContinuousSampler plain, ContinuousSampler lengthBiased) {
        this.random = random;
        this.plain = plain;
        this.lengthBiased = lengthBiased;
    }

    public static SizeSampler of(SizeDistribution sizes, UniformRandomProvider random) {
        SizeShapes.Shape distribution = SizeShapes.of(sizes);
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
        if (distribution instanceof SizeShapes.Exponential) {
            return new SizeSampler(random, exponential, () -> exponential.sample() + exponential.sample());
        }
        if (distribution instanceof SizeShapes.Deterministic) {
            return new SizeSampler(random, () -> 1, () -> 1);
        }
        if (distribution instanceof SizeShapes.Pareto pareto) {
            return pareto(pareto.shape(), exponential, random);
        }
        if (distribution instanceof SizeShapes.Lognormal lognormal) {
            return lognormal(lognormal.cv(), random);
        }
        if (distribution instanceof SizeShapes.Hyperexponential mix) {
            return hyperexponential(mix.cv(), exponential, random);
        }
        if (distribution instanceof SizeShapes.Measured measured) {
            return measured(new Pieces(measured), random);
        }
        throw new IllegalArgumentException("unknown size distribution " + distribution);
    }

    /** Returns the mean residual size, half the second moment: 1 if exponential, and infinite for a heavy tail. */
    public static double meanResidual(SizeDistribution sizes) {
        SizeShapes.Shape distribution = SizeShapes.of(sizes);
        if (distribution instanceof SizeShapes.Pareto pareto) {
            double shape = pareto.shape();
            return shape <= 2 ? Double.POSITIVE_INFINITY : (1 + 1 / (shape * (shape - 2))) / 2;
        }
        if (distribution instanceof SizeShapes.Lognormal lognormal) {
            return (1 + lognormal.cv() * lognormal.cv()) / 2;
        }
        if (distribution instanceof SizeShapes.Hyperexponential mix) {
            return (1 + mix.cv() * mix.cv()) / 2;
        }
        if (distribution instanceof SizeShapes.Measured measured) {
            Pieces pieces = new Pieces(measured);
            double moment = 0;
            for (int k = 0; k < pieces.flows.length; k++) {
                double low = pieces.ends[k];
                double high = pieces.ends[k + 1];
                moment += pieces.flows[k] * (low * low + low * high + high * high) / 3;
            }
            return moment / 2;
        }
        return distribution instanceof SizeShapes.Deterministic ? 0.5 : 1;
    }

    /** Returns the size of a new flow. */
    public double sample() {
        return plain.sample();
    }

    /** Returns what is left of a flow in progress. */
    public double residual() {
        return random.nextDouble() * Math.min(lengthBiased.sample(), ENDLESS);
    }

    // StrictMath gives the same bits on every machine.
    private static SizeSampler pareto(double shape, ContinuousSampler exponential, UniformRandomProvider random) {
        double least = (shape - 1) / shape;
        return new SizeSampler(
                random,
                () -> least * StrictMath.exp(exponential.sample() / shape),
                () -> least * StrictMath.exp(exponential.sample() / (shape - 1)));
    }

    private static SizeSampler lognormal(double cv, UniformRandomProvider random) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        double variance = StrictMath.log1p(Math.min(cv * cv, Double.MAX_VALUE));
        double deviation = Math.sqrt(variance);
        return new SizeSampler(
                random,
                () -> StrictMath.exp(deviation * normal.sample() - variance / 2),
                () -> StrictMath.exp(deviation * normal.sample() + variance / 2));
    }

    /** Each of the two phases brings half of the mean. */
    private static SizeSampler hyperexponential(
            double cv, ContinuousSampler exponential, UniformRandomProvider random) {
        double spread = 2 / (Math.min(cv * cv, ENDLESS) + 1);
        double rare = spread / (2 * (1 + Math.sqrt(1 - spread)));
        double longMean = 0.5 / rare;
        double shortMean = 0.5 / (1 - rare);
        return new SizeSampler(
                random,
                () -> (random.nextDouble() < rare ? longMean : shortMean) * exponential.sample(),
                () -> (random.nextBoolean() ? longMean : shortMean) * (exponential.sample() + exponential.sample()));
    }

    /** Piece k is uniform from {@code ends[k]} to {@code ends[k + 1]}; piece 0 is the atom at the first size. */
    private static final class Pieces {
        final double[] ends;
        final double[] flows;
        final double[] work;

        Pieces(SizeShapes.Measured measured) {
            List<Double> cumulative = measured.cumulative();
            double mean = measured.mean();
            flows = new double[cumulative.size()];
            work = new double[flows.length];
            ends = new double[flows.length + 1];
            ends[0] = measured.sizes().get(0) / mean;
            for (int k = 0; k < flows.length; k++) {
                ends[k + 1] = measured.sizes().get(k) / mean;
                flows[k] = cumulative.get(k) - (k == 0 ? 0 : cumulative.get(k - 1));
                work[k] = flows[k] * (ends[k] + ends[k + 1]);
            }
        }
    }

    private static SizeSampler measured(Pieces pieces, UniformRandomProvider random) {
        double[] ends = pieces.ends;
        SharedStateDiscreteSampler byFlows = GuideTableDiscreteSampler.of(random, pieces.flows);
        SharedStateDiscreteSampler byWork = GuideTableDiscreteSampler.of(random, pieces.work);
        return new SizeSampler(
                random,
                () -> {
                    int k = byFlows.sample();
                    return between(ends[k], ends[k + 1], random);
                },
                () -> {
                    int k = byWork.sample();
                    return Math.sqrt(between(ends[k] * ends[k], ends[k + 1] * ends[k + 1], random));
                });
    }

    private static double between(double low, double high, UniformRandomProvider random) {
        return low + (high - low) * random.nextDouble();
    }
}
