package org.fairflow.multirate.internal.recursion;

import java.util.Arrays;
import org.fairflow.multirate.internal.link.GridLink;

/** The recursion under way: the unnormalised distribution p of a link's demand, for one point in each lane. */
final class KaufmanRobertsState {
    private final RecursionKernel kernel;
    private final int lanes;
    private final int[] demands;
    private final int[] far;
    private final double[] loads;
    private final Ring ring;
    private final double[] sums;
    private int position;

    /** Keeps enough terms for the recursion, and {@code extra} more. */
    KaufmanRobertsState(GridLink link, RecursionKernel kernel, int extra) {
        this.kernel = kernel;
        this.lanes = kernel.lanes();
        this.demands = new int[link.demands().length];
        for (int j = 0; j < demands.length; j++) {
            demands[j] = (int) link.demands()[j];
        }
        int farCount = 0;
        while (farCount < demands.length && demands[farCount] >= RecursionKernel.BLOCK) {
            farCount++;
        }
        this.far = Arrays.copyOf(demands, farCount);
        this.loads = new double[(farCount + RecursionKernel.BLOCK - 1) * lanes];
        this.ring = new Ring(span(link, extra), lanes, kernel.run());
        this.sums = new double[2 * lanes];
    }

    private static long span(GridLink link, int extra) {
        return link.window() + RecursionKernel.BLOCK + extra;
    }

    /** Returns the memory that one lane takes. */
    static double bytes(GridLink link, int extra) {
        return Ring.bytes(span(link, extra));
    }

    /** Returns whether the recursion can take the loads of the groups without overflow. */
    static boolean admits(GridLink link, double[] merged) {
        return link.gridLoad(merged) <= RecursionKernel.MAX_LOAD;
    }

    /** Goes back to n = 0, with no load in any lane. */
    void restart() {
        ring.clear();
        for (int lane = 0; lane < lanes; lane++) {
            ring.set(lane, 0, RecursionKernel.START);
        }
        Arrays.fill(loads, 0);
        Arrays.fill(sums, 0);
        position = 0;
    }

    void load(int lane, double[] merged) {
        for (int j = 0; j < demands.length; j++) {
            int row = j < far.length ? j : far.length + RecursionKernel.BLOCK - 1 - demands[j];
            loads[row * lanes + lane] = merged[j];
        }
    }

    int[] demands() {
        return demands;
    }

    /** Returns the last n for which p is known. */
    int position() {
        return position;
    }

    /** Moves towards {@code target}. Any lane may need {@link #rescale} afterwards. */
    void advance(int target) {
        if (position + RecursionKernel.BLOCK <= target) {
            position = kernel.advance(far, loads, ring, sums, position, target);
            return;
        }
        while (position < target) {
            position++;
            for (int lane = 0; lane < lanes; lane++) {
                step(lane);
            }
        }
    }

    /** Computes one term outside a block, to the same bits as within one. */
    private void step(int lane) {
        double sum = RecursionKernel.FLOOR;
        for (int j = 0; j < far.length + 2; j++) {
            int demand = j < far.length ? far[j] : far.length + 3 - j;
            sum += loads[j * lanes + lane] * ring.get(lane, position - demand);
        }
        double load = loads[(far.length + 2) * lanes + lane];
        double p = ScalarRecursion.step(sum, load, ring.get(lane, position - 1), 1.0 / position);
        ring.set(lane, position, p);
        sums[lanes + lane] += sums[lane];
        sums[lane] += p;
    }

    /** Returns p(n) for one of the latest n. */
    double term(int lane, int n) {
        return ring.get(lane, n);
    }

    /** Returns the sum of a lane's terms since {@link #resetSums()}. */
    double mass(int lane) {
        return sums[lane];
    }

    /** Returns the sum of (position − n) p(n) over the same terms as {@link #mass}. */
    double area(int lane) {
        return sums[lanes + lane];
    }

    void resetSums() {
        Arrays.fill(sums, 0);
    }

    /** Scales a lane down by a power of two if it has passed the ceiling, and returns the factor, or else 1. */
    double rescale(int lane) {
        if (sums[lane] <= RecursionKernel.CEILING) {
            return 1;
        }
        double factor = Math.scalb(RecursionKernel.START, -Math.getExponent(sums[lane]));
        ring.shrink(lane, position, factor);
        sums[lane] *= factor;
        sums[lanes + lane] *= factor;
        return factor;
    }
}
