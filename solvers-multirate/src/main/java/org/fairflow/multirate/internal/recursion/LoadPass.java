package org.fairflow.multirate.internal.recursion;

import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.link.GridLink;

/**
 * Solves a link at its own capacity, for as many load vectors at once as the kernel has lanes. The recursion runs in
 * stretches whose ends depend on the link alone, and each lane is rescaled on its own, so no point affects another.
 */
final class LoadPass {
    /** Summing in stretches of at most this many steps keeps rounding errors from piling up on a long grid. */
    private static final int STRETCH = 1 << 13;

    private final GridLink link;
    private final KaufmanRobertsState occupancy;
    private final PartialSums[] tallies;
    private final int top;
    private final double fraction;

    LoadPass(GridLink link, RecursionKernel kernel) {
        this.link = link;
        this.occupancy = new KaufmanRobertsState(link, kernel, 0);
        this.tallies = new PartialSums[kernel.lanes()];
        for (int lane = 0; lane < tallies.length; lane++) {
            tallies[lane] = new PartialSums(link);
        }
        this.top = Math.toIntExact(link.top());
        this.fraction = link.fraction();
    }

    /** Answers each of {@code count} load vectors that is stable, or under loss sharing within range. */
    void solve(double[] loads, int count, Solution solution) {
        for (int first = 0; first < count; first += tallies.length) {
            int used = Math.min(tallies.length, count - first);
            occupancy.restart();
            for (int lane = 0; lane < used; lane++) {
                PartialSums tally = tallies[lane];
                tally.restart();
                link.merge(loads, (first + lane) * link.classCount(), tally.loads);
                if (KaufmanRobertsState.admits(link, tally.loads)) {
                    occupancy.load(lane, tally.loads);
                }
            }
            run(used);
            for (int lane = 0; lane < used; lane++) {
                double slack = link.slack(loads, (first + lane) * link.classCount());
                if (link.loss() ? KaufmanRobertsState.admits(link, tallies[lane].loads) : slack > 0) {
                    tallies[lane].report(link.capacity(), slack, solution, first + lane);
                }
            }
        }
    }

    /** Stops at each C − cⱼ in turn. The mass between one stop and the next lies in the windows of groups 0 to j. */
    private void run(int used) {
        double[] demands = link.demands();
        for (int j = 0; j < demands.length; j++) {
            runTo(top - (int) demands[j], j - 1, used);
            for (int lane = 0; lane < used; lane++) {
                tallies[lane].areas[j] = areaOffGrid(tallies[lane]);
            }
        }
        runTo(top, demands.length - 1, used);
        for (int lane = 0; lane < used; lane++) {
            PartialSums tally = tallies[lane];
            tally.area = areaOffGrid(tally);
            for (int j = demands.length - 2; j >= 0; j--) {
                tally.windows[j] += tally.windows[j + 1];
            }
            tally.weighWindows();
        }
    }

    private double areaOffGrid(PartialSums tally) {
        return tally.area + fraction * (tally.empty + tally.busy);
    }

    private void runTo(int stop, int window, int used) {
        while (occupancy.position() < stop) {
            int length = Math.min(STRETCH, stop - occupancy.position());
            runStretch(occupancy.position() + length, used);
            for (int lane = 0; lane < used; lane++) {
                PartialSums tally = tallies[lane];
                tally.area += length * (tally.empty + tally.busy) + occupancy.area(lane);
                tally.busy += occupancy.mass(lane);
                if (window >= 0) {
                    tally.windows[window] += occupancy.mass(lane);
                }
            }
            occupancy.resetSums();
        }
    }

    private void runStretch(int end, int used) {
        while (occupancy.position() < end) {
            occupancy.advance(end);
            for (int lane = 0; lane < used; lane++) {
                double factor = occupancy.rescale(lane);
                if (factor != 1) {
                    tallies[lane].scale(factor);
                }
            }
        }
    }
}
