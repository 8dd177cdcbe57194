package org.fairflow.multirate.internal.contour;

import java.util.Arrays;
import org.fairflow.core.Kernel;
import org.fairflow.core.internal.Kernels;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.link.GridLink;
import org.fairflow.multirate.internal.link.TailBounds;
import org.jspecify.annotations.Nullable;

/**
 * Throughputs of many load vectors by the contour method.
 *
 * <p>Points on the same circle share one search for nodes, made at their least loads. That finds every node that any of
 * them needs, and the kernel gives a node that a point does not need the term 0, so no point's result depends on its
 * company. Where the shared search finds too many nodes the points are halved, until each one stands or falls alone.
 */
final class ContourBatch implements BatchSolver {
    private static final int RUNGS = 4 * Long.SIZE;

    /** Past this many doubles in their tables, the circles are dropped and built again as they are needed. */
    private static final long MAX_DOUBLES_HELD = 3 << 19;

    private final GridLink link;
    private final int limit;
    private final Kernel kind;
    private final ContourKernel kernel;
    private final TailBounds spread;
    private final @Nullable QuadratureNodes[] circles = new QuadratureNodes[RUNGS];
    private final ContourPoint[] points;

    /** The points that lie on the circle in hand. */
    private final int[] members;

    private final double[] extremeFlows;
    private final double[] laneFlows;
    private final double[] laneSums;
    private long doublesHeld;

    /**
     * Makes a solver that leaves unanswered each point that needs more than {@code limit} nodes and arcs.
     *
     * @param company the most points that share a search
     */
    ContourBatch(GridLink link, int limit, Kernel kind, int company) {
        this.link = link;
        this.limit = limit;
        this.kind = kind;
        this.kernel = kind == Kernel.SIMD ? Kernels.load(ContourKernel.class, "SimdContour") : new ScalarContour();
        this.spread = new TailBounds(link.demands());
        this.points = new ContourPoint[company];
        for (int k = 0; k < company; k++) {
            points[k] = new ContourPoint(link);
        }
        this.members = new int[company];
        int groups = link.demands().length;
        this.extremeFlows = new double[groups];
        this.laneFlows = new double[(groups + 1) * kernel.lanes()];
        this.laneSums = new double[laneFlows.length];
    }

    /** Returns the first point of the last call, if that call had no more points than share a search. */
    ContourPoint firstPoint() {
        return points[0];
    }

    @Override
    public void solveLoads(double[] loads, int count, Solution solution) {
        for (int first = 0; first < count; first += points.length) {
            solveCompany(loads, first, Math.min(points.length, count - first), solution);
        }
        solution.ranOn(kind);
    }

    private void solveCompany(double[] loads, int first, int count, Solution solution) {
        for (int k = 0; k < count; k++) {
            points[k].place(loads, (first + k) * link.classCount(), spread);
        }
        for (int k = 0; k < count; k++) {
            int rung = points[k].rung;
            if (rung == ContourPoint.UNCONGESTED) {
                points[k].answerUncongested(solution, first + k);
            } else if (rung != ContourPoint.NONE && !points[k].taken) {
                solveMembers(rung, 0, gather(rung, k, count), solution, first);
            }
        }
    }

    /** Makes the points on a rung the members, and returns their number. */
    private int gather(int rung, int from, int to) {
        int count = 0;
        for (int k = from; k < to; k++) {
            if (points[k].rung == rung && !points[k].taken) {
                points[k].taken = true;
                members[count++] = k;
            }
        }
        return count;
    }

    /** Answers the members from {@code from} up to {@code to}, or gives them up. */
    private void solveMembers(int rung, int from, int to, Solution solution, int first) {
        QuadratureNodes circle = circle(rung);
        long before = circle.doublesHeld();
        boolean together = select(circle, from, to);
        boolean apart = !together && to - from > 1 && couldSelect(circle, from, to);
        for (int start = from; together && start < to; start += kernel.lanes()) {
            solveLanes(circle, start, Math.min(kernel.lanes(), to - start), solution, first);
        }
        doublesHeld += circle.doublesHeld() - before;
        if (apart) {
            solveMembers(rung, from, (from + to) / 2, solution, first);
            solveMembers(rung, (from + to) / 2, to, solution, first);
        }
    }

    private QuadratureNodes circle(int rung) {
        if (doublesHeld > MAX_DOUBLES_HELD) {
            Arrays.fill(circles, null);
            doublesHeld = 0;
        }
        QuadratureNodes circle = circles[rung];
        if (circle == null) {
            circle = new QuadratureNodes(
                    QuadratureNodes.size(rung), link.demands(), link.top(), new AreaWeight(link.fraction()));
            circles[rung] = circle;
            doublesHeld += circle.doublesHeld();
        }
        return circle;
    }

    /** Selects the nodes that serve all of some members. */
    private boolean select(QuadratureNodes circle, int from, int to) {
        return selectAtExtreme(circle, from, to, 1);
    }

    /** Returns whether any of some members might stay within the limit, by a search at their greatest loads. */
    private boolean couldSelect(QuadratureNodes circle, int from, int to) {
        return selectAtExtreme(circle, from, to, -1);
    }

    /** Searches at the least flows and the greatest cutoff, or if {@code sign} is −1 the other way round. */
    private boolean selectAtExtreme(QuadratureNodes circle, int from, int to, double sign) {
        System.arraycopy(points[members[from]].flows, 0, extremeFlows, 0, extremeFlows.length);
        double cutoff = points[members[from]].cutoff;
        for (int k = from + 1; k < to; k++) {
            ContourPoint point = points[members[k]];
            cutoff = sign * point.cutoff > sign * cutoff ? point.cutoff : cutoff;
            for (int j = 0; j < extremeFlows.length; j++) {
                if (sign * point.flows[j] < sign * extremeFlows[j]) {
                    extremeFlows[j] = point.flows[j];
                }
            }
        }
        return circle.select(extremeFlows, cutoff, limit);
    }

    /** Lanes past {@code used} keep the flows of earlier points, and their sums are not read. */
    private void solveLanes(QuadratureNodes circle, int start, int used, Solution solution, int first) {
        int lanes = kernel.lanes();
        for (int lane = 0; lane < used; lane++) {
            ContourPoint point = points[members[start + lane]];
            for (int j = 0; j < point.flows.length; j++) {
                laneFlows[j * lanes + lane] = point.flows[j];
            }
            laneFlows[point.flows.length * lanes + lane] = point.cutoff;
        }
        circle.sum(kernel, laneFlows, laneSums);
        for (int lane = 0; lane < used; lane++) {
            int k = members[start + lane];
            points[k].nodes = circle.selectedNodes();
            points[k].answer(laneSums, lane, lanes, solution, first + k);
        }
    }

    /** The weight (1 − f + f exp(−iθ)) / (4 sin² θ/2), for a capacity that lies a fraction f past a grid point. */
    private record AreaWeight(double fraction) implements QuadratureNodes.Weight {
        @Override
        public double[] at(double halfSine, double halfCosine) {
            return new double[] {0.25 / (halfSine * halfSine) - fraction / 2, -fraction / 2 * halfCosine / halfSine};
        }
    }
}
