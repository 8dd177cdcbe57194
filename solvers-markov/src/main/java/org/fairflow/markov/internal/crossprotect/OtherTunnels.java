package org.fairflow.markov.internal.crossprotect;

/**
 * All tunnels but one under balanced routing, reduced to what the last tunnel needs of them.
 *
 * <p>If c is the convolution of their weights, the last tunnel has j places free with a weight of g(j) a^j / j!, where a
 * is its speed and g(j) is the sum over k of c(k) (k + j)!. These weights sum to δ of (11). Only the ratios of g are
 * kept, after which each speed and size of the last tunnel costs one pass over its places.
 */
final class OtherTunnels {
    /** The values of g that one pass over the terms gives. */
    private static final int STEPS = 4;

    /** A term this far below the sum is still lost in its rounding after a pass. */
    private static final double NEGLIGIBLE = 1e-22;

    // Of these tunnels without the last.
    private final double ownBlocking;
    private final double ownAcceptance;

    /** g(j) / (j g(j - 1)) at j. */
    private final double[] growth;

    /** Prepares for a last tunnel of at most {@code places} places. */
    OtherTunnels(LogConcave weights, int places) {
        double[] ratios = new double[weights.last() + 1];
        for (int k = 1; k < ratios.length; k++) {
            ratios[k] = k * weights.ratio(k);
        }
        double[] freePlaces = LogConcave.normalised(ratios);
        double anyFree = 0;
        for (int k = 1; k < freePlaces.length; k++) {
            anyFree += freePlaces[k];
        }
        ownBlocking = freePlaces[0];
        ownAcceptance = anyFree;
        growth = growth(weights, freePlaces, places);
    }

    /**
     * Returns the blocking of all the tunnels, and the flows in the last. Its places are added one at a time, as in
     * Erlang's recursion, so that every quantity is a probability or a mean.
     */
    ElasticOccupancy with(ElasticQueue last) {
        int places = (int) last.places();
        double blocking = ownBlocking;
        double acceptance = ownAcceptance;
        double idle = 1;
        double busy = 0;
        double meanFlows = 0;
        for (int j = 1; j <= places; j++) {
            double added = last.speed() * growth[j] * idle;
            busy = 1 / (1 + added);
            idle = flushed(added * busy);
            acceptance += blocking * idle;
            blocking = flushed(blocking * busy);
            meanFlows = busy * (meanFlows + 1);
        }
        return new ElasticOccupancy(blocking, Math.min(1, acceptance), meanFlows, busy);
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
        double[] growth = new double[places + STEPS];
        double sum = 1;
        for (int j = 1; j <= places; j += STEPS) {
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
            sum = pass(terms, low, high, j, sum, growth);
        }
        return growth;
    }

    /** Takes the terms, whose sum is g(j - 1) in their scale, on to g(j + 3), fills in the growth and returns that. */
    private static double pass(double[] terms, int low, int high, int j, double sum, double[] growth) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double f0 = (double) low + j;
        double f1 = f0 + 1;
        double f2 = f0 + 2;
        for (int k = low; k <= high; k++) {
            double f3 = f0 + 3;
            double term = terms[k] * f0;
            s0 += term;
            term *= f1;
            s1 += term;
            term *= f2;
            s2 += term;
            term *= f3;
            s3 += term;
            terms[k] = term;
            f0 = f1;
            f1 = f2;
            f2 = f3;
        }
        growth[j] = s0 / (sum * j);
        growth[j + 1] = s1 / (s0 * (j + 1));
        growth[j + 2] = s2 / (s1 * (j + 2));
        growth[j + 3] = s3 / (s2 * (j + 3));
        return s3;
    }
}
