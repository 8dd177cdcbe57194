package org.fairflow.markov.internal.crossprotect;

/**
 * All tunnels but one under balanced routing, reduced to what the last tunnel needs of them.
 *
 * <p>If c is the convolution of their weights, the last tunnel has j places free with a weight of g(j) a^j / j!, where a
 * is its speed and g(j) is the sum over k of c(k) (k + j)!. These weights sum to δ of (11). Only the ratios of g are
 * kept, after which each speed and size of the last tunnel costs one pass over its places.
 */
final class OtherTunnels {
    private static final double NEGLIGIBLE = 1e-22;

    private final Occupancy together;

    /** g(j) / (j g(j - 1)) at j. */
    private final double[] growth;

    /** Prepares for a last tunnel of at most {@code places} places. */
    OtherTunnels(LogConcave weights, int places) {
        double[] ratios = new double[weights.last() + 1];
        for (int k = 1; k < ratios.length; k++) {
            ratios[k] = k * weights.ratio(k);
        }
        together = addPlaces(new Occupancy(1, 0, 0, 0), 1, ratios, weights.last());
        growth = growth(weights, LogConcave.normalised(ratios), places);
    }

    /** Returns the blocking of all the tunnels, and the flows in the last. */
    Occupancy with(ElasticQueue last) {
        return addPlaces(together, last.speed(), growth, (int) last.places());
    }

    /**
     * Adds places one at a time, as Erlang's recursion does, so that every quantity is a probability or a mean. Each new
     * place has {@code speed * ratios[j]} times the weight of the one before.
     */
    private static Occupancy addPlaces(Occupancy start, double speed, double[] ratios, int places) {
        double blocking = start.blocking();
        double acceptance = start.acceptance();
        double idle = 1;
        double busy = 0;
        double meanFlows = 0;
        for (int j = 1; j <= places; j++) {
            double added = speed * ratios[j] * idle;
            busy = 1 / (1 + added);
            idle = flushed(added * busy);
            acceptance += blocking * idle;
            blocking = flushed(blocking * busy);
            meanFlows = busy * (meanFlows + 1);
        }
        return new Occupancy(blocking, Math.min(1, acceptance), meanFlows, busy);
    }

    /** A subnormal number is slow, and stops shrinking when multiplied by more than a half. */
    private static double flushed(double probability) {
        return probability < Double.MIN_NORMAL ? 0 : probability;
    }

    /**
     * Steps the terms c(k) (k + j)! from each j to the next. They are log-concave in k and their peak moves right, so only
     * a window around it is kept, which grows on the right from the ratios of c.
     */
    private static double[] growth(LogConcave weights, double[] terms, int places) {
        int low = 0;
        int high = weights.last();
        while (terms[high] < NEGLIGIBLE) {
            high--;
        }
        double[] growth = new double[places + 1];
        double sum = 1;
        for (int j = 1; j <= places; j++) {
            double least = NEGLIGIBLE * sum;
            for (; high < weights.last() && terms[high] > least; high++) {
                terms[high + 1] = terms[high] * weights.ratio(high + 1) * (high + j);
            }
            while (terms[low] < least) {
                low++;
            }
            if (sum > 1e200) {
                for (int k = low; k <= high; k++) {
                    terms[k] /= sum;
                }
                sum = 1;
            }
            double next = step(terms, low, high, j);
            growth[j] = next / (sum * j);
            sum = next;
        }
        return growth;
    }

    /** Multiplies each term k by k + j and returns their sum, kept in four parts that do not wait on each other. */
    private static double step(double[] terms, int low, int high, int j) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double factor = (double) low + j;
        int k = low;
        for (; k + 3 <= high; k += 4, factor += 4) {
            terms[k] *= factor;
            terms[k + 1] *= factor + 1;
            terms[k + 2] *= factor + 2;
            terms[k + 3] *= factor + 3;
            s0 += terms[k];
            s1 += terms[k + 1];
            s2 += terms[k + 2];
            s3 += terms[k + 3];
        }
        for (; k <= high; k++, factor++) {
            terms[k] *= factor;
            s0 += terms[k];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
