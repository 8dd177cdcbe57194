package org.fairflow.multirate.internal.recursion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.link.GridLink;

/**
 * The sums over p that give one point its results. With H(m) = Σ over n ≤ m of (m − n) p(n), throughputs need H at C and
 * at each C − cⱼ. Congestion and blocking need the mass of each window C − cⱼ < n ≤ C, which is kept as a sum of positive
 * terms so that a tiny probability keeps its digits.
 */
final class PartialSums {
    private final GridLink link;

    /** The load of each group, in steps. */
    final double[] loads;

    /** H(C − cⱼ). */
    final double[] areas;

    /** The mass of the window of group j. */
    final double[] windows;

    /** The sum over the groups on the grid of load times window, which is all that congestion needs of them. */
    double outflow;

    /** p(0). */
    double empty;

    /** The sum of p(n) over 0 < n ≤ C. */
    double busy;

    /** H(C). */
    double area;

    PartialSums(GridLink link) {
        this.link = link;
        this.loads = new double[link.groupCount()];
        this.areas = new double[link.demands().length];
        this.windows = new double[link.demands().length];
    }

    /** Returns the points whose capacities are at most the link's own, by rising capacity. */
    static int[] rising(GridLink link, double[] capacities, int count) {
        return IntStream.range(0, count)
                .filter(point -> capacities[point] <= link.capacity())
                .boxed()
                .sorted(Comparator.comparingDouble(point -> capacities[point]))
                .mapToInt(point -> point)
                .toArray();
    }

    /** Sets the sums to those of n = 0. */
    void restart() {
        Arrays.fill(areas, 0);
        Arrays.fill(windows, 0);
        empty = RecursionKernel.START;
        outflow = 0;
        busy = 0;
        area = 0;
    }

    /** Sets {@link #outflow} from the windows. */
    void weighWindows() {
        outflow = 0;
        for (int j = 0; j < windows.length; j++) {
            outflow += loads[j] * windows[j];
        }
    }

    void scale(double factor) {
        for (int j = 0; j < areas.length; j++) {
            areas[j] *= factor;
            windows[j] *= factor;
        }
        outflow *= factor;
        empty *= factor;
        busy *= factor;
        area *= factor;
    }

    /**
     * Answers a point, and uses up {@link #areas}.
     *
     * @param capacity at most that of the link
     * @param slack C − ρ in steps
     */
    void report(double capacity, double slack, Solution solution, int point) {
        if (link.loss()) {
            link.blocking(windows, empty + busy, solution, point);
        } else {
            double perArea = 1 / area;
            for (int j = 0; j < areas.length; j++) {
                areas[j] *= perArea;
            }
            link.throughputs(slack, areas, solution.classes().column(Metric.THROUGHPUT), point * link.classCount());
            double congestion = congestion(slack, capacity == link.capacity());
            link.congestion(congestion, empty * slack * perArea, loads, link.inSteps(capacity), solution, point);
        }
        solution.answered(point, Accuracy.EXACT);
    }

    /** Equation (9) of Bonald and Virtamo (2005), with the states of one flow that fills the link counted apart. */
    private double congestion(double slack, boolean filled) {
        double filling = loads[link.filling()];
        double within = empty + busy;
        double leaving = outflow + filling * within;
        if (filled && filling > 0) {
            double full = empty * filling / link.inSteps(link.capacity());
            within += full;
            leaving = outflow + link.gridLoad(loads) * full + filling * (busy + full);
        }
        leaving += loads[link.exceeding()] * within;
        return leaving / (leaving + slack * within);
    }
}
