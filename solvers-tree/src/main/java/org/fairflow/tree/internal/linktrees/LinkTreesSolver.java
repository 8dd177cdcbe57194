package org.fairflow.tree.internal.linktrees;

import java.util.Set;
import org.eclipse.collections.impl.set.mutable.primitive.DoubleHashSet;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.Approximation;
import org.fairflow.core.internal.approx.bounds.Bounds;
import org.fairflow.core.internal.approx.bounds.Kinds;
import org.fairflow.core.internal.problem.Feature;
import org.fairflow.core.internal.problem.Nesting;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.multirate.internal.perlink.LinkRefinement;
import org.fairflow.multirate.internal.perlink.PerLinkPlan;
import org.fairflow.tree.internal.cost.TreeSpeeds;

/**
 * Meshes, by a tree for each link. With the links in {@link LinkOrder}, log G is the sum of what each link adds to those
 * before it, and that is estimated from the link's own traffic arranged as a {@link LinkTree}. Each class gets the better of
 * this and the pair correction of {@code per-link}, for both err towards too much delay. It is exact on trees, and on lines
 * with no rate limits.
 *
 * <p>It has three versions, and takes the finest whose counted work suits the budget: several trees for a link, so that
 * each class has one that follows its own route; one tree for each link; and the pair correction alone. Where all links are
 * equal the trees add nothing to the pair correction.
 */
public final class LinkTreesSolver extends Approximation {
    /** The mean error, as a part of {@link Bounds#spread()}, measured on seeded meshes. */
    private static final double MEAN_ERROR = 0.02;

    /** How many times the true error the stated one is, on average. */
    private static final double CAUTION = 6;

    // The series can do better on so few kinds: if flows take a large share of a link, or a fair one and this method is
    // useless.
    private static final int MOST_CONTESTED_KINDS = 300;
    private static final double LEAST_CONTESTED_SHARE = 0.4;
    private static final double LARGE_SHARE = 0.7;
    private static final double USELESS = 0.5;

    /** From this stated error on, the links form cycles, which the series holds worse than this method does. */
    private static final double CYCLIC = 0.1;

    /** Further trees for a link gain little, so they may take this long at most, and this part of the budget. */
    private static final double EXTRA_TREES_SECONDS = 0.03;

    private static final double EXTRA_TREES_SHARE = 0.01;

    /** The time for convolutions past which finer grids gain nothing, unless the network is a tree. */
    private static final double GRID_SECONDS = 0.2;

    private static final double BYTES_PER_HOP = 2000;

    @Override
    public Method method() {
        return Method.LINK_TREES;
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SUBSCRIBERS, Feature.SPEED_TEST);
    }

    @Override
    protected boolean needsPolytope() {
        return true;
    }

    @Override
    protected Verdict plan(Problem problem, Bounds bounds, Options options) {
        // Naming the method raises the limit on time, and is no request to use all of it.
        double budget = Plan.budget(options.withMethod(Method.AUTO));

        PerLinkPlan pairs = new PerLinkPlan(problem, bounds, budget);
        Kinds kinds = bounds.reduced().kinds();
        int levels = distinctCapacities(kinds);
        double hops = 0;
        double setUp = 0;
        for (int kind = 0; kind < kinds.count(); kind++) {
            double length = kinds.route(kind).size();
            hops += length;
            setUp += TreeSpeeds.LINK_TREE_STEP * length * length * Math.min(length / 3, levels) / 2;
        }
        setUp += TreeSpeeds.LINK_TREE_HOP * hops;
        setUp += setUp < budget && (levels > 1 || !problem.features().isEmpty())
                ? TreeSpeeds.LINK_TREE_RATE * distinctRates(kinds)
                : 0;
        double spare = budget - pairs.seconds();
        boolean forest = Nesting.of(kinds.polytope()).isForest();
        if (problem.features().isEmpty() && ((levels == 1 && !forest) || 2 * setUp > spare)) {
            return pairs.expecting(expectedError(pairs, bounds, false, options));
        }
        int trees = forest ? 1 : (int) Math.max(1, Math.min(EXTRA_TREES_SECONDS, EXTRA_TREES_SHARE * budget) / setUp);
        double grids = Math.max(setUp, forest ? spare - setUp : Math.min(GRID_SECONDS, spare / 4));
        Options each = options.withThreads(1);
        LinkRefinement.Planned refinement = new LinkRefinement.Planned(
                2 * setUp, BYTES_PER_HOP * hops, order -> new LinkTrees(kinds, order, each, grids, trees));
        return pairs.refined(refinement).expecting(expectedError(pairs, bounds, true, options));
    }

    /** The ranking matters only where the series could do better, which takes few classes whose flows are large. */
    private static double expectedError(PerLinkPlan pairs, Bounds bounds, boolean trees, Options options) {
        boolean contested = options.method() == Method.AUTO
                && bounds.reduced().kindCount() <= MOST_CONTESTED_KINDS
                && bounds.flowShare() >= LEAST_CONTESTED_SHARE;
        double stated = contested ? pairs.meanError(trees) : 0;
        boolean weak = contested && ((bounds.flowShare() >= LARGE_SHARE && stated < CYCLIC) || stated >= USELESS);
        return ranked(weak ? stated / CAUTION : Math.min(GOOD_ENOUGH, MEAN_ERROR * bounds.spread()), options);
    }

    /** Returns the number of distinct lone rates on a link, summed over the links. */
    private static double distinctRates(Kinds kinds) {
        double count = 0;
        for (int link = 0; link < kinds.polytope().constraintCount(); link++) {
            DoubleHashSet shares = new DoubleHashSet();
            shares.addAll(kinds.users(link).costs());
            count += shares.size();
        }
        return count;
    }

    /** Returns about how many levels a tree can have. */
    private static int distinctCapacities(Kinds kinds) {
        DoubleHashSet capacities = new DoubleHashSet();
        for (int link = 0; link < kinds.polytope().constraintCount(); link++) {
            if (kinds.users(link).size() > 0) {
                capacities.add(kinds.polytope().capacity(link)
                        / kinds.cost(kinds.users(link).indices()[0], link));
            }
        }
        return capacities.size();
    }
}
