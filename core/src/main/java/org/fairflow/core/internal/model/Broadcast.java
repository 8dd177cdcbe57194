package org.fairflow.core.internal.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fairflow.core.CapacitySet;
import org.fairflow.core.internal.Checks;

/**
 * The Gaussian broadcast channel of Bonald, Penttinen and Virtamo (2006), section 5.2, for any number of receivers.
 *
 * <p>Each receiver cancels the signals meant for noisier ones. With the noises N₁ ≥ N₂ ≥ … as fractions of the
 * transmitter's power, and Sₖ the sum of the first k rates in nats per hertz, the rates need the power Σ (Nₖ − Nₖ₊₁)
 * (e^Sₖ − 1), which must be at most 1.
 */
public final class Broadcast implements CapacitySet {
    private static final double MOST_DECIBELS = 300;

    private final double natsPerRate;
    private final int[] noisiestFirst;
    private final double[] noiseSteps;
    private final double[] loneNats;

    public Broadcast(double bandwidth, double[] snrDb) {
        natsPerRate = StrictMath.log(2) / Checks.positive("broadcast.bandwidth", bandwidth);
        noisiestFirst = IntStream.range(0, snrDb.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> snrDb[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] noises = Arrays.stream(noisiestFirst)
                .mapToDouble(i -> StrictMath.pow(10, -snrDb[i] / 10))
                .toArray();
        loneNats =
                Arrays.stream(noises).map(noise -> StrictMath.log1p(1 / noise)).toArray();
        noiseSteps = new double[noises.length];
        Arrays.setAll(noiseSteps, k -> noises[k] - (k + 1 < noises.length ? noises[k + 1] : 0));
    }

    public static double checkDecibels(String path, double snrDb) {
        Checks.require(Math.abs(snrDb) <= MOST_DECIBELS, path, "between -300 and 300 dB", snrDb);
        return snrDb;
    }

    /** Solves for the factor by Newton's method, which descends to the root of the convex power from above. */
    @Override
    public double gauge(double[] rates) {
        double least = 0;
        double total = 0;
        for (int k = 0; k < noisiestFirst.length; k++) {
            total += rates[noisiestFirst[k]];
            least = Math.max(least, total * natsPerRate / loneNats[k]);
        }
        if (least == 0) {
            return 0;
        }
        double factor = 1;
        double step;
        do {
            double excess = -1;
            double slope = 0;
            double nats = 0;
            for (int k = 0; k < noisiestFirst.length; k++) {
                nats += rates[noisiestFirst[k]] / least * natsPerRate;
                double growth = StrictMath.expm1(factor * nats);
                excess += noiseSteps[k] * growth;
                slope += noiseSteps[k] * (growth + 1) * nats;
            }
            step = excess / slope;
            factor -= step;
        } while (step > 1e-10 * factor);
        return least / factor;
    }
}
