package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import java.util.Arrays;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.SpeedTestRates;
import org.jspecify.annotations.Nullable;

/**
 * Balanced fairness on a tree, from the distribution of the demand that each link passes to its parent.
 *
 * <p>At a link of capacity C and load ρ, let P be the distribution of the sum of its children's demands and of the rate
 * limits of the flows that enter there, cut off above C. The saturated states add the mass Σ (ρ − n) P(n) / (C − ρ) at C,
 * for a total of Z = Σ (C − n) P(n) / (C − ρ). This is the recursion of Bonald and Virtamo (2004), section 4, with the
 * saturation sets that ask the same of the parent taken together.
 *
 * <p>Let V(n) be the derivative of log G by the link's normalised distribution at n, which is 1 at the root. Then the
 * derivative by P(n) is W(n) = (V(n) − V(C) + V(C) (C − n) / (C − ρ)) / Z, in which no term is negative because V falls.
 * By equation (5) of the paper, 1/γ is the sum of V(C) / (C − ρ) along the route, plus E[W(n + a)] / a at the source of a
 * class with limit a. No load divides, so a class with none is no special case.
 *
 * <p>A subscriber's line is a leaf link, busy with the probability p, so N lines have a binomial demand. For them the last
 * term is E[W(n + a)] / (a (1 − p)), with n the demand of N − 1 lines and of the rest of the source.
 *
 * <p>A speed test of rate s passes in the states where no link of the route is saturated or has more than C − s. Their weight
 * comes from another pass down, in which W(n) is V(n) / Z up to C − s and 0 beyond. It is E[W(n)] at the class's link.
 */
abstract class BalancedPass extends ForwardAdjointPass {
    /** E[W(n + a)] for each group. */
    double[] withOneMore;

    /** V(C) / (C − ρ) for each link, and after {@link #finish} its sum from there to the root. */
    double[] linkDelay;

    /** E[W(n)] for each link that the speed test under way has reached. */
    final double[] linkPass;

    /** The rate of the speed test under way, or 0 in the pass for the throughputs. */
    double testRate;

    private final @Nullable SpeedTestRates tests;
    private final double[] pass;

    /** The nodes that the speed test under way needs are those with the present mark. */
    private final int[] marks;

    private int mark;
    private double congestion;
    private double waiting;

    BalancedPass(ConvolutionTree nodes) {
        super(nodes);
        boolean tested = tree.forest.tested();
        withOneMore = new double[nodes.groups()];
        linkDelay = new double[tree.links()];
        tests = tested ? new SpeedTestRates(nodes) : null;
        linkPass = new double[tested ? tree.links() : 0];
        pass = new double[tested ? tree.classes.length : 0];
        marks = new int[tested ? nodes.size() : 0];
    }

    /**
     * Returns, for each group of a lone link that is not saturated, the probability that one more flow would not fit. For
     * subscribers it is the probability of that and of a given line being idle.
     */
    abstract double[] overflows(Workspace space);

    /** Returns the probability that a lone link has any flow, given that it is not saturated. */
    abstract double occupied();

    /** Returns Σ (ρ − n) P(n) / Σ P(n) at a lone link, as equation (9) of Bonald and Virtamo (2005) does, so that 1e-100 keeps its digits. */
    double inflow(double[] overflows, Workspace space) {
        double inflow = loads.unlimited[0];
        for (int g = 0; g < overflows.length; g++) {
            inflow += loads.ofGroup[g] * overflows[g];
        }
        return inflow;
    }

    final double slack(int link) {
        return loads.slack(link, capacity[link]);
    }

    @Override
    boolean wanted(int node) {
        return testRate == 0 || marks[node] == mark;
    }

    @Override
    final void finish(Workspaces spaces) {
        for (int l = tree.root() - 1; l >= 0; l--) {
            linkDelay[l] += linkDelay[tree.parent[l]];
        }
        if (tests != null) {
            runTests(tests, spaces);
        }
        if (tree.forest.lone) {
            finishLoneLink(spaces.get(0));
        }
    }

    private void runTests(SpeedTestRates all, Workspaces spaces) {
        Arrays.fill(marks, 0);
        for (int test = 0; test < all.count(); test++) {
            mark = test + 1;
            all.mark(test, marks, mark);
            testRate = all.rate(test);
            descend(spaces);
            all.spread(test, linkPass, pass);
        }
        testRate = 0;
    }

    private void finishLoneLink(Workspace space) {
        double[] overflows = overflows(space);
        double inflow = inflow(overflows, space);
        congestion = inflow / (inflow + slack(0));
        double load = loads.unlimited[0];
        double delayed = load * occupied();
        for (int g = 0; g < overflows.length; g++) {
            double idle = loads.idle(g);
            load += loads.ofGroup[g];
            delayed += loads.ofGroup[g] * idle * ((nodes.groupLines[g] > 0 ? loads.intensity(g) : 0) + overflows[g]);
        }
        waiting = load == 0 ? 0 : Math.min(1, congestion + (1 - congestion) * delayed / load);
    }

    @Override
    public final double value(int trafficClass) {
        int group = nodes.group[trafficClass];
        int entry = tree.entry[trafficClass];
        double most = group == NONE ? capacity[entry] : nodes.groupLimit[group] * loads.idle(group);
        double delay = linkDelay[entry] + (group == NONE ? 0 : withOneMore[group] / most);
        return Math.min(1 / delay, most) / tree.cost(trafficClass);
    }

    @Override
    public final double pass(int trafficClass) {
        return Math.min(1, Math.max(0, pass[trafficClass]));
    }

    @Override
    public final double congestion() {
        return congestion;
    }

    @Override
    public final double waiting() {
        return waiting;
    }
}
