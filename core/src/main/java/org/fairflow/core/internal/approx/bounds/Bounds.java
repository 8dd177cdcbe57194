package org.fairflow.core.internal.approx.bounds;

import java.util.Objects;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Proven bounds on each class's throughput γᵢ under balanced fairness, with or without rate limits.
 *
 * <p>With aᵢ the lone rate, Bᵢₗ the cost over the capacity and uₗ the utilization, a polytope gives
 *
 * <pre>max(1/aᵢ, maxₗ Bᵢₗ/(1 − uₗ)) ≤ 1/γᵢ ≤ 1/aᵢ + Σₗ Bᵢₗ uₗ/(1 − uₗ)</pre>
 *
 * <p>which sharpens equation (18) of Bonald, Penttinen and Virtamo (2006). A subscriber's line is one more link. For any other convex set the left side holds
 * for every supporting plane, so γᵢ is at most what class i could add to the loads; and 1/γᵢ ≤ (1 + F)/aᵢ, where F bounds
 * the mean number of flows, which is loose when classes are many. The proofs are in docs/methods/approximations.md.
 */
public final class Bounds {
    /** The least relative error that an approximation claims, for rounding. */
    private static final double ROUNDING = 1e-9;

    /** The most time spent on the headrooms of a set that is no polytope. Without them the upper bound is looser. */
    private static final double MOST_PROBING_SECONDS = 2;

    private final double[] loneRates;
    private final double[] lower;
    private final double[] upper;
    private final @Nullable ReducedPolytope reduced;
    private final @Nullable GaugeBounds gaugeBounds;
    private final double refiningSeconds;

    private Bounds(Kinds kinds, double[] loads) {
        loneRates = new double[loads.length];
        lower = new double[loads.length];
        upper = new double[loads.length];
        reduced = new ReducedPolytope(kinds, loads);
        gaugeBounds = null;
        refiningSeconds = 0;
        for (int i = 0; i < loads.length; i++) {
            int kind = kinds.of(i);
            double line = reduced.lineStretch(kind);
            loneRates[i] = kinds.loneRate(i);
            upper[i] = loneRates[i] / Math.max(line, reduced.worstPole(kind));
            lower[i] = Math.min(upper[i], loneRates[i] / (line + reduced.poleTail(kind, 1)));
        }
    }

    private Bounds(Bounds loose, double[] savings) {
        loneRates = loose.loneRates;
        upper = loose.upper;
        lower = new double[upper.length];
        reduced = loose.reduced();
        gaugeBounds = null;
        refiningSeconds = 0;
        for (int i = 0; i < lower.length; i++) {
            double stretch = loneRates[i] / loose.lower[i] - savings[reduced.kind(i)];
            lower[i] = Math.min(upper[i], Math.max(loose.lower[i], loneRates[i] / stretch));
        }
    }

    private Bounds(GaugeBounds gaugeBounds, double refiningSeconds) {
        this.refiningSeconds = refiningSeconds;
        this.gaugeBounds = gaugeBounds;
        reduced = null;
        loneRates = gaugeBounds.loneRates();
        lower = new double[loneRates.length];
        upper = new double[loneRates.length];
        for (int i = 0; i < loneRates.length; i++) {
            upper[i] = Math.min(loneRates[i], gaugeBounds.headroom(i).rate());
            lower[i] = Math.min(upper[i], loneRates[i] / (1 + gaugeBounds.mostFlows()));
        }
    }

    /** Returns the bounds of a stable problem under balanced sharing. */
    public static Bounds of(Problem problem) {
        return rough(problem, MOST_PROBING_SECONDS).refined(problem);
    }

    /** Returns the bounds that would hold if the problem's capacity set were the given polytope. */
    public static Bounds of(Problem problem, Polytope polytope) {
        return new Bounds(new Kinds(problem, polytope), problem.loads());
    }

    /** Returns the bounds of the same polytope under other loads. */
    public Bounds withLoads(double[] loads) {
        return new Bounds(reduced().kinds(), loads);
    }

    /** Returns the same bounds of a polytope with the {@link SharedDelays} taken off, which costs a pass over the pairs of each route. */
    Bounds tightened() {
        return new Bounds(this, SharedDelays.of(reduced()));
    }

    /** Returns the bounds that are quick to find, which on a polytope are final, and plans to refine them in time. */
    static Bounds rough(Problem problem, double seconds) {
        Polytope polytope = problem.region().polytope().orElse(null);
        if (polytope != null) {
            return of(problem, polytope);
        }
        double probing = GaugeBounds.probingSeconds(problem);
        return new Bounds(GaugeBounds.rough(problem), probing <= Math.min(seconds, MOST_PROBING_SECONDS) ? probing : 0);
    }

    /** Returns the final bounds of the same problem. */
    public Bounds refined(Problem problem) {
        return refiningSeconds == 0 ? this : new Bounds(gaugeBounds().probed(problem), 0);
    }

    /** Returns roughly how long {@link #refined} takes. */
    public double refiningSeconds() {
        return refiningSeconds;
    }

    public int classCount() {
        return lower.length;
    }

    public double lower(int trafficClass) {
        return lower[trafficClass];
    }

    public double upper(int trafficClass) {
        return upper[trafficClass];
    }

    public double loneRate(int trafficClass) {
        return loneRates[trafficClass];
    }

    /** Returns the reduced network, where the region is a polytope. */
    public ReducedPolytope reduced() {
        return Objects.requireNonNull(reduced);
    }

    /** Returns what is known of a region that is no polytope. */
    public GaugeBounds gaugeBounds() {
        return Objects.requireNonNull(gaugeBounds);
    }

    /** Returns whether the region is a polytope. */
    public boolean linear() {
        return reduced != null;
    }

    /** Returns the highest utilization among the resources known to limit a class. */
    public double bottleneck(int trafficClass) {
        return reduced == null
                ? gaugeBounds().headroom(trafficClass).utilization()
                : reduced.bottleneck(reduced.kind(trafficClass));
    }

    /** Returns the terms, from the given degree on, that those resources' poles add to a class's stretch. */
    public double poleTail(int trafficClass, int degree) {
        return reduced == null
                ? gaugeBounds().poleTail(trafficClass, degree)
                : reduced.poleTail(reduced.kind(trafficClass), degree);
    }

    /** Returns the typical share that one flow takes of the resources that delay a class. */
    public double flowShare(int trafficClass) {
        return reduced == null ? gaugeBounds().flowShare(trafficClass) : reduced.flowShare(reduced.kind(trafficClass));
    }

    /** Returns the typical share that one flow takes of a resource, among the classes whose bounds are far apart. */
    public double flowShare() {
        double sum = 0;
        double weight = 0;
        for (int i = 0; i < lower.length; i++) {
            sum += gap(i) * flowShare(i);
            weight += gap(i);
        }
        return weight == 0 ? 1 : sum / weight;
    }

    /**
     * Returns the scale of the approximations' relative errors. On a polytope it is the mean of (upper − lower)/(upper +
     * lower). Elsewhere the bounds say little, and it is half the utilization.
     */
    public double spread() {
        return gaugeBounds != null ? gaugeBounds.utilization() / 2 : spreadBeyond(0);
    }

    /** Returns the part of a polytope's spread that is left to the states of at least so many flows. */
    public double spreadBeyond(int flows) {
        double sum = 0;
        for (int i = 0; i < lower.length; i++) {
            sum += flows == 0 ? gap(i) : gap(i) * StrictMath.pow(bottleneck(i), flows);
        }
        return sum / lower.length;
    }

    private double gap(int trafficClass) {
        return (upper[trafficClass] - lower[trafficClass]) / (upper[trafficClass] + lower[trafficClass]);
    }

    /** Returns the throughput nearest to the given one that the bounds allow, and the lower bound for NaN. */
    public double clip(int trafficClass, double throughput) {
        return throughput >= lower[trafficClass] ? Math.min(throughput, upper[trafficClass]) : lower[trafficClass];
    }

    /** Clips the only point of a solution; see {@link #clip(Solution, int)}. */
    public void clip(Solution solution) {
        clip(solution, 0);
    }

    /**
     * Moves the throughputs of a point inside the bounds, and fills in the bounds. An error that is missing, or reaches
     * past the farther bound, becomes the distance to that bound.
     */
    public void clip(Solution solution, int point) {
        double[] throughputs = solution.classes().column(Metric.THROUGHPUT);
        double[] errors = solution.classes().column(Metric.ERROR);
        int first = point * lower.length;
        for (int i = 0; i < lower.length; i++) {
            double throughput = clip(i, throughputs[first + i]);
            double farthest = Math.max(Math.max(upper[i] - throughput, throughput - lower[i]), ROUNDING * throughput);
            throughputs[first + i] = throughput;
            errors[first + i] = errors[first + i] <= farthest ? errors[first + i] : farthest;
        }
        System.arraycopy(lower, 0, solution.classes().column(Metric.LOWER), first, lower.length);
        System.arraycopy(upper, 0, solution.classes().column(Metric.UPPER), first, upper.length);
    }

    /**
     * Returns the solution that some estimates give.
     *
     * @param stretches each class's lone rate over its throughput
     * @param errors the absolute error of each stretch
     */
    public Solution approximate(Problem problem, double[] stretches, double[] errors) {
        Solution solution = Solution.of(problem);
        approximate(stretches, errors, solution, 0);
        return solution;
    }

    /** Answers one point of a solution from estimates of the stretches and their absolute errors. */
    public void approximate(double[] stretches, double[] errors, Solution solution, int point) {
        double[] throughputs = solution.classes().column(Metric.THROUGHPUT);
        double[] absolute = solution.classes().column(Metric.ERROR);
        for (int i = 0; i < lower.length; i++) {
            double throughput = clip(i, loneRates[i] / Math.max(1, stretches[i]));
            double stretch = loneRates[i] / throughput;
            double above = clip(i, loneRates[i] / Math.max(1, stretch - errors[i])) - throughput;
            double below = throughput - clip(i, loneRates[i] / (stretch + errors[i]));
            throughputs[point * lower.length + i] = throughput;
            absolute[point * lower.length + i] = Math.max(Math.max(above, below), ROUNDING * throughput);
        }
        clip(solution, point);
        solution.answered(point, Accuracy.APPROXIMATE);
    }
}
