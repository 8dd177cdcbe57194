package org.fairflow.multirate.internal.recursion;

import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.link.GridLink;

/**
 * Solves one load vector at many capacities of a link whose steps far outnumber them. A {@link CapacityPass} updates its
 * sums at every step, which takes several times as long as the recursion. This pass keeps them at the ends of stretches,
 * and adds the terms of a part stretch for each capacity. The stretches depend on the link alone.
 */
final class LongCapacityPass {
    private static final int STRETCH = 1 << 10;
    private static final long FEWEST_STEPS = 1 << 22;

    private final GridLink link;
    private final KaufmanRobertsState state;
    private final CumulativeSums stretches = new CumulativeSums();
    private final PartialSums sums;

    LongCapacityPass(GridLink link) {
        this.link = link;
        state = new KaufmanRobertsState(link, new ScalarRecursion(), 2 * STRETCH);
        sums = new PartialSums(link);
    }

    static boolean suits(GridLink link) {
        return link.top() >= FEWEST_STEPS;
    }

    static double bytes(GridLink link) {
        return KaufmanRobertsState.bytes(link, 2 * STRETCH)
                + CumulativeSums.BYTES_PER_MARK * (double) link.top() / STRETCH;
    }

    /** Answers each capacity, up to the link's own, at which the loads are stable. */
    void solve(double[] loads, double[] capacities, int count, Solution solution) {
        link.merge(loads, 0, sums.loads);
        if (!KaufmanRobertsState.admits(link, sums.loads)) {
            return;
        }
        state.restart();
        state.load(0, sums.loads);
        stretches.restart();
        double load = link.load(loads, 0);
        double roundoff = link.roundoff(loads, 0);
        for (int point : PartialSums.rising(link, capacities, count)) {
            double steps = link.inSteps(capacities[point]);
            double slack = link.slack(capacities[point], load, roundoff);
            if (link.loss() || slack > 0) {
                moveTo((int) steps);
                sumTo((int) steps, steps - (int) steps);
                sums.report(capacities[point], slack, solution, point);
            }
        }
    }

    /** Rescales only before going on, since terms past a capacity could dwarf all those within it. */
    private void moveTo(int target) {
        while (state.position() < target) {
            double factor = state.rescale(0);
            if (factor != 1) {
                stretches.shrink(factor);
            }
            if (state.position() == end(stretches.last() + 1)) {
                stretches.add(state.position(), state.mass(0), state.area(0));
                state.resetSums();
            }
            state.advance(end(stretches.last() + 1));
        }
    }

    private void sumTo(int top, double fraction) {
        int last = stretches.last();
        double open = terms(end(last), top);
        sums.empty = stretches.mass(0);
        sums.busy = stretches.massFrom(1) + open;
        sums.area = link.loss() ? 0 : area(top, fraction);
        for (int j = 0; j < sums.windows.length; j++) {
            int below = top - state.demands()[j];
            int closing = below < 0 ? 0 : below / STRETCH + 1;
            sums.windows[j] = closing > last
                    ? terms(below, top)
                    : below < 0
                            ? sums.empty + sums.busy
                            : terms(below, end(closing)) + stretches.massFrom(closing + 1) + open;
            sums.areas[j] = below < 0 || link.loss() ? 0 : area(below, fraction);
        }
        sums.weighWindows();
    }

    /** Returns H at {@code whole + fraction}. */
    private double area(int whole, double fraction) {
        int before = Math.min(whole / STRETCH, stretches.last());
        double area = 0;
        for (int n = end(before) + 1; n <= whole; n++) {
            area += (whole - n + fraction) * state.term(0, n);
        }
        return stretches.area(before, whole, fraction) + area;
    }

    /** Returns the sum of p(n) over {@code after} < n ≤ {@code last}. */
    private double terms(int after, int last) {
        double sum = 0;
        for (int n = after + 1; n <= last; n++) {
            sum += state.term(0, n);
        }
        return sum;
    }

    private static int end(int stretch) {
        return stretch * STRETCH;
    }
}
