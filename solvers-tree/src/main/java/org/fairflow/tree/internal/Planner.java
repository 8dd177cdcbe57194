package org.fairflow.tree.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairflow.tree.internal.cost.Cost;
import org.fairflow.tree.internal.cost.TreeSpeeds;
import org.fairflow.tree.internal.topology.DistinctDemands;
import org.fairflow.tree.internal.topology.Tree;

/** Chooses a scheme for each tree of a forest, so that together they fit the time budget and the heap. */
final class Planner {
    /** Listing the distinct demands may fail, so it gets a small part of the time of a grid that fits, or of the budget. */
    private static final double TRIAL_BESIDE_GRID = 0.02;

    private static final double TRIAL_OF_BUDGET = 0.3;
    private static final double MOST_PAIRS = 1e8;

    /** An approximation gains little from more time than this. */
    private static final double COARSE_SECONDS = 2;

    private static final int FEWEST_POINTS = 16;
    private static final int MOST_POINTS = 1 << 20;

    private final Cost limit;
    private double pairsLeft;

    /** The pairs of distinct demands that the memory still holds. */
    private double pairsInMemory;

    private boolean shortOfMemory;

    /** Plans within a limit. Listing distinct demands takes memory at once, so it also keeps within the real heap. */
    Planner(Cost limit, double heap) {
        this.limit = limit;
        pairsInMemory = Math.min(limit.bytes(), heap) / DistinctDemands.BYTES_PER_PAIR;
        pairsLeft = Math.min(MOST_PAIRS, TRIAL_OF_BUDGET * limit.seconds() / TreeSpeeds.PAIR);
    }

    /** Returns a scheme for each tree. They exceed the limits only if the coarsest grids do. */
    List<Scheme> plan(List<Tree> trees) {
        List<Scheme> schemes = new ArrayList<>();
        for (Tree tree : trees) {
            schemes.add(exact(tree, trees.size()));
        }
        return fits(total(schemes), limit) ? schemes : coarsen(schemes);
    }

    /** Returns whether memory has decided any choice so far. */
    boolean shortOfMemory() {
        return shortOfMemory;
    }

    private boolean fits(Cost cost, Cost allowed) {
        shortOfMemory |= cost.seconds() <= allowed.seconds() && cost.bytes() > allowed.bytes();
        return cost.within(allowed);
    }

    static Cost total(List<Scheme> schemes) {
        Cost total = Cost.NOTHING;
        for (Scheme scheme : schemes) {
            total = total.plus(scheme.cost());
        }
        return total;
    }

    private Scheme exact(Tree tree, int trees) {
        Scheme.Grid grid = Scheme.Grid.of(tree);
        boolean fits = fits(grid.cost().times(trees), limit);
        double beside = grid.cost().seconds() * (fits ? TRIAL_BESIDE_GRID : 1) / TreeSpeeds.PAIR;
        double pairs = fits(grid.cost(), limit) ? Math.min(pairsLeft, beside) : pairsLeft;
        Optional<DistinctDemands> demands = DistinctDemands.list(grid.nodes(), Math.min(pairs, pairsInMemory));
        if (demands.isEmpty()) {
            shortOfMemory |= pairsInMemory < pairs && DistinctDemands.leastPairs(grid.nodes()) <= pairs;
            pairsLeft -= fits ? 0 : pairs / 2;
            return grid;
        }
        pairsLeft -= (double) demands.get().pairs();
        pairsInMemory -= (double) demands.get().pairs();
        return new Scheme.Sparse(demands.get());
    }

    /** Keeps the cheapest trees exact within half the limits, and shares the rest among the others by their sizes. */
    private List<Scheme> coarsen(List<Scheme> exact) {
        exact.sort(Comparator.comparingDouble(scheme -> scheme.cost().seconds()));
        List<Scheme> schemes = new ArrayList<>();
        List<Tree> rest = new ArrayList<>();
        Cost spent = Cost.NOTHING;
        double links = 0;
        for (Scheme scheme : exact) {
            if (fits(spent.plus(scheme.cost()), limit.times(0.5))) {
                spent = spent.plus(scheme.cost());
                schemes.add(scheme);
            } else {
                rest.add(scheme.tree());
                links += scheme.tree().links();
            }
        }
        Cost left = limit.minus(spent);
        Cost shared = new Cost(Math.min(left.seconds(), COARSE_SECONDS), left.bytes());
        for (Tree tree : rest) {
            schemes.add(finestWithin(Scheme.Grid.of(tree), shared.times(tree.links() / links)));
        }
        return schemes;
    }

    private Scheme finestWithin(Scheme.Grid grid, Cost share) {
        if (fits(grid.cost(), share)) {
            return grid;
        }
        int points = fewestPoints(grid.tree());
        if (grid.cost().within(new Scheme.Coarse(grid, points).cost())) {
            return grid;
        }
        while (points < MOST_POINTS && fits(new Scheme.Coarse(grid, 2 * points).cost(), share)) {
            points *= 2;
        }
        return new Scheme.Coarse(grid, points);
    }

    /** A loss system needs every limit to be a step or more, whatever that costs. */
    private static int fewestPoints(Tree tree) {
        double points = FEWEST_POINTS;
        for (int i = 0; tree.forest.loss && i < tree.limit.length; i++) {
            points = Math.max(points, Math.ceil(2 * tree.capacity[tree.root()] / tree.limit[i]));
        }
        return (int) points;
    }
}
