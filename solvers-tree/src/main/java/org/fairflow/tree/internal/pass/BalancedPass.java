package org.fairflow.tree.internal.pass;

import static org.fairflow.tree.internal.topology.Forest.NONE;

import org.fairflow.tree.internal.topology.ConvolutionTree;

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
 */
abstract class BalancedPass extends ForwardAdjointPass {
    /** E[W(n + a)] / a for each group. */
    final double[] groupDelay;

    /** V(C) / (C − ρ) for each link, and after {@link #finish} its sum from there to the root. */
    final double[] linkDelay;

    /** Z for each link. */
    final double[] total;

    BalancedPass(ConvolutionTree nodes) {
        super(nodes);
        groupDelay = new double[nodes.groups()];
        linkDelay = new double[tree.links()];
        total = new double[tree.links()];
    }

    /** Returns the probability that the demand at a lone link fits, but would not with one more flow of a group. */
    abstract double massWithinLimit(int group);

    final double slack(int link) {
        return loads.slack(link, capacity[link]);
    }

    /**
     * Returns the mass of a link's saturated states, and records Z. The difference cancels where saturation is rare, which
     * costs nothing in absolute terms, and it is held to what the classes with no limit are known to give.
     *
     * @param mass Σ P(n)
     * @param room Σ (C − n) P(n) / (C − ρ)
     */
    final double saturate(int link, double mass, double room) {
        double saturated = Math.max(room - mass, mass * (loads.unlimited[link] / slack(link)));
        total[link] = mass + saturated;
        return saturated;
    }

    @Override
    final void finish() {
        for (int l = tree.root() - 1; l >= 0; l--) {
            linkDelay[l] += linkDelay[tree.parent[l]];
        }
    }

    @Override
    public final double value(int trafficClass) {
        int group = nodes.group[trafficClass];
        int entry = tree.entry[trafficClass];
        double delay = linkDelay[entry] + (group == NONE ? 0 : groupDelay[group]);
        return Math.min(1 / delay, Math.min(tree.limit[trafficClass], capacity[entry])) / tree.cost(trafficClass);
    }

    /** Sums the ways into saturation, as in equation (9) of Bonald and Virtamo (2005), so that 1e-100 keeps its digits. */
    @Override
    public final double congestion() {
        double inflow = loads.unlimited[0];
        for (int g = 0; g < groupDelay.length; g++) {
            inflow += loads.ofGroup[g] * massWithinLimit(g);
        }
        return inflow / (inflow + slack(0));
    }
}
