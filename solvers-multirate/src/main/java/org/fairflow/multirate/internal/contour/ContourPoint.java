package org.fairflow.multirate.internal.contour;

import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.link.GridLink;
import org.fairflow.multirate.internal.link.TailBounds;

/**
 * One point under the contour method: the circle that it needs, chosen from its own loads alone, and its throughputs
 * from the sums over that circle. {@link ContourSolver} gives the formula. All rates are in steps.
 */
final class ContourPoint {
    /** The rung of a point that needs no circle, because the demand stays far enough below the capacity. */
    static final int UNCONGESTED = -1;

    /** The rung of a point that the method cannot answer. */
    static final int NONE = -2;

    /** The error in H, relative to H(C), that is allowed to aliasing, again to dropped nodes, and twice to rounding. */
    private static final double TOLERANCE = 1e-11;

    private static final double EPSILON = 0x1p-53;
    private static final double MAX_SIZE = 0x1p48;

    private final GridLink link;
    private final double fraction;
    private final double[] ratios;

    /** The load of each group. */
    final double[] loads;

    /** The mean number of flows λⱼ of each group on the grid, were the capacity unlimited. */
    final double[] flows;

    /** The capacity less all the load. */
    double slack;

    /** The rung of the circle's size, and the damping past which a node is dropped. */
    int rung = NONE;

    double cutoff;

    /** Whether the batch has turned to this point, and how many nodes it summed. */
    boolean taken;

    int nodes;

    /** H(C), once the point is answered. */
    double area;

    /** The capacity less the load of the groups on the grid. */
    private double spare;

    private double variance;

    ContourPoint(GridLink link) {
        this.link = link;
        this.fraction = link.fraction();
        this.loads = new double[link.groupCount()];
        this.flows = new double[link.demands().length];
        this.ratios = new double[flows.length];
    }

    /** Takes the classes' loads from {@code offset} on, and chooses the circle. */
    void place(double[] classLoads, int offset, TailBounds spread) {
        link.merge(classLoads, offset, loads);
        double[] demands = link.demands();
        for (int j = 0; j < flows.length; j++) {
            flows[j] = loads[j] / demands[j];
        }
        slack = link.slack(classLoads, offset);
        spare = slack + loads[link.filling()] + loads[link.exceeding()];
        taken = false;
        nodes = 0;
        spread.set(flows);
        variance = spread.variance();
        rung = slack > 0 ? chooseRung(spread) : NONE;
    }

    /** The rule is exact while |D − m| ≤ M, so M must span both tails of D from each m between C − c and C. */
    private int chooseRung(TailBounds spread) {
        double shortfall = spread.leastShortfall();
        double allowed = TOLERANCE * (spare > shortfall ? spare : shortfall);
        double rarity = TailBounds.logAbove(1 + spread.scale() / allowed);
        double overshoot = spread.above(rarity) + link.window() - spare;
        if (overshoot <= 0) {
            return UNCONGESTED;
        }
        double undershoot = spread.below(rarity) + spare;
        double span = 1 + (overshoot > undershoot ? overshoot : undershoot);
        // The weights add up to M/12. A term's rounding error is that of its phase, which grows with the flows.
        double rounding = EPSILON * span / 12 * (256 + 3 * Math.sqrt(spread.count()));
        if (!(span < MAX_SIZE && rounding <= 2 * allowed)) {
            return NONE;
        }
        int chosen = QuadratureNodes.rung(span);
        cutoff = TailBounds.logAbove(QuadratureNodes.size(chosen) / (12 * allowed));
        return chosen;
    }

    /** Answers a point whose demand never reaches C − c, so that H(m) = m − ρ. */
    void answerUncongested(Solution solution, int point) {
        area = spare;
        for (int j = 0; j < ratios.length; j++) {
            ratios[j] = 1 - link.demands()[j] / spare;
        }
        report(solution, point);
    }

    /** Answers the point from the sums of {@link ContourKernel#add} in one of its lanes. */
    void answer(double[] sums, int lane, int lanes, Solution solution, int point) {
        double size = (double) QuadratureNodes.size(rung);
        double half = 0.5 / size;
        double constant = (variance + fraction * (1 - fraction)) * half
                + (size - 1 / size) / 12
                - sums[flows.length * lanes + lane];
        area = constant + spare * (0.5 + spare * half);
        double perArea = 1 / area;
        double[] demands = link.demands();
        for (int j = 0; j < ratios.length; j++) {
            double margin = spare - demands[j];
            ratios[j] = (constant + margin * (0.5 + margin * half) + sums[j * lanes + lane]) * perArea;
        }
        report(solution, point);
    }

    /** Returns the mean number of flows on the grid, were the capacity unlimited. */
    double count() {
        double count = 0;
        for (double group : flows) {
            count += group;
        }
        return count;
    }

    /** Returns the probability that no flow is in progress, once the point is answered. */
    double empty() {
        return StrictMath.exp(-count()) * slack / area;
    }

    private void report(Solution solution, int point) {
        link.throughputs(slack, ratios, solution.classes().column(Metric.THROUGHPUT), point * link.classCount());
        solution.answered(point, Accuracy.EXACT);
    }
}
