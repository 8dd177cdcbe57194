package org.fairflow.markov.internal.crossprotect;

/**
 * The elastic flows of one tunnel while the number of streaming flows stands still.
 *
 * @param blocking the probability that no tunnel has room
 * @param acceptance one less the blocking, without the rounding of that subtraction
 * @param meanFlows the mean number of elastic flows in this tunnel
 * @param busy the probability that this tunnel has any
 */
record ElasticOccupancy(double blocking, double acceptance, double meanFlows, double busy) {
    /** Below this, the closed form of the mean cancels and its series is good to 1e-16. */
    private static final double NEAR_CRITICAL = 0.1;

    /**
     * Returns the occupancy of a tunnel on its own, by (2) and (5): x flows have a probability in proportion to
     * exp(-θx), where θ = log(speed). The paper's form is 0 / 0 at θ = 0, where the distribution is uniform.
     */
    static ElasticOccupancy alone(ElasticQueue queue) {
        double n = queue.places();
        if (n == 0) {
            return new ElasticOccupancy(1, 0, 0, 0);
        }
        double theta = StrictMath.log(queue.speed());
        if (theta == 0) {
            return new ElasticOccupancy(1 / (n + 1), n / (n + 1), n / 2, n / (n + 1));
        }
        double decay = -Math.abs(theta);
        double total = StrictMath.expm1((n + 1) * decay);
        double rarest = StrictMath.exp(n * decay) * StrictMath.expm1(decay) / total;
        double commonest = StrictMath.expm1(decay) / total;
        double notRarest = StrictMath.expm1(n * decay) / total;
        double notCommonest = StrictMath.exp(decay) * notRarest;
        double mean = (n + 1) * Math.abs(theta) < NEAR_CRITICAL
                ? regularPart(theta) - (n + 1) * regularPart((n + 1) * theta)
                : 1 / StrictMath.expm1(theta) - (n + 1) / StrictMath.expm1((n + 1) * theta);
        return theta > 0
                ? new ElasticOccupancy(rarest, notRarest, mean, notCommonest)
                : new ElasticOccupancy(commonest, notCommonest, mean, notRarest);
    }

    /** Returns 1 / (exp(x) - 1) - 1 / x by its Bernoulli series. */
    private static double regularPart(double x) {
        double square = x * x;
        return -0.5 + x / 12 * (1 - square / 60 * (1 - square / 42 * (1 - square / 40)));
    }
}
