package org.fairflow.multirate.internal;

/**
 * Steps of the Kaufman-Roberts recursion n p(n) = Σⱼ aⱼ p(n − cⱼ), with one point of a sweep in each lane.
 *
 * <p>The terms are scaled so that their sum stays between {@link #START} and about {@link #CEILING}. Each sum over j
 * starts from {@link #FLOOR}, which keeps a vanishing tail out of the slow subnormal range at no cost, and changes no
 * probability above 1e-300.
 */
interface RecursionKernel {
    double FLOOR = 0x1p-960;
    double START = 0x1p128;
    double CEILING = 0x1p800;

    /** One step multiplies the mass by at most the load, so loads up to this cannot overflow past the ceiling. */
    double MAX_LOAD = 0x1p150;

    int lanes();

    /**
     * Computes p(n) for n from {@code from + 1} to {@code to}, but stops after a step that takes a lane's sum past the
     * ceiling.
     *
     * @param demands cⱼ, falling, so that the term that waits for the last step comes last
     * @param loads aⱼ at {@code j * lanes + lane}
     * @param ring the values of a {@link Ring} that spans the greatest demand
     * @param sums for each lane the running sum of p, and then for each lane the running sum of that sum's old values
     * @return the last n computed
     */
    int advance(int[] demands, double[] loads, double[] ring, double[] sums, int from, int to);
}
