package org.fairflow.multirate.internal.recursion;

/**
 * Steps of the Kaufman-Roberts recursion n p(n) = Σⱼ aⱼ p(n − cⱼ), with one point of a sweep in each lane.
 *
 * <p>Steps go in blocks of four. The terms of demands of four or more are known before a block starts, so each of those
 * groups is read once for the block. The last three values of p stay in registers for the demands 3, 2 and 1, and the
 * term of demand 1 is added after the division by n, which leaves one product and one sum between a step and the next.
 *
 * <p>The terms are scaled so that their sum stays between {@link #START} and about {@link #CEILING}. Each sum over j
 * starts from {@link #FLOOR}, which keeps a vanishing tail out of the slow subnormal range at no cost, and changes no
 * probability above 1e-300.
 */
interface RecursionKernel {
    int BLOCK = 4;

    /** The doubles in the widest vectors. */
    int MOST_LANES = 8;

    /** The steps in a strip of {@code SimdStripRecursion}, and the most demands it takes between a block and a strip. */
    int STRIP = 32;

    int MIDDLING = 3;

    double FLOOR = 0x1p-960;
    double START = 0x1p128;
    double CEILING = 0x1p700;

    /** One step multiplies the mass by at most the load, so up to this load a block cannot overflow. */
    double MAX_LOAD = 0x1p75;

    int lanes();

    /** Returns how many terms in a row the kernel needs from its {@link Ring}, or 0 if it wraps each index itself. */
    default int run() {
        return 0;
    }

    /**
     * Computes p(n) for n from {@code from + 1} on, in the whole blocks that end by {@code to}, but stops after a block
     * that takes a lane's sum past the ceiling.
     *
     * @param far the demands cⱼ of at least a block, falling
     * @param loads aⱼ at {@code j * lanes + lane}: those of the far demands, and then those of the demands 3, 2 and 1
     * @param ring spans the greatest demand and a block
     * @param sums for each lane the running sum of p, and then for each lane the running sum of that sum's old values
     * @return the last n computed
     */
    int advance(int[] far, double[] loads, Ring ring, double[] sums, int from, int to);
}
