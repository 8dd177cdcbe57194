package org.fairflow.tree.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

    private Planner(Cost limit) {
        this.limit = limit;
        pairsLeft = Math.min(
                MOST_PAIRS,
                Math.min(
                        TRIAL_OF_BUDGET * limit.seconds() / Demands.SECONDS_PER_PAIR,
                        limit.bytes() / Demands.BYTES_PER_PAIR));
    }

    /** Returns a scheme for each tree. They exceed the limits only if the coarsest grids do. */
    static List<Scheme> plan(List<Tree> trees, Cost limit) {
        Planner planner = new Planner(limit);
        List<Scheme> schemes = new ArrayList<>();
        for (Tree tree : trees) {
            schemes.add(planner.exact(tree, trees.size()));
        }
        return total(schemes).within(limit) ? schemes : planner.coarsen(schemes);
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
        boolean fits = grid.cost().times(trees).within(limit);
        double beside = grid.cost().seconds() * (fits ? TRIAL_BESIDE_GRID : 1) / Demands.SECONDS_PER_PAIR;
        double pairs = grid.cost().within(limit) ? Math.min(pairsLeft, beside) : pairsLeft;
        Optional<Demands> demands = Demands.list(grid.circuit(), pairs);
        if (demands.isEmpty()) {
            pairsLeft -= fits ? 0 : pairs / 2;
            return grid;
        }
        pairsLeft -= (double) demands.get().pairs();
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
            if (spent.plus(scheme.cost()).within(limit.times(0.5))) {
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

    private static Scheme finestWithin(Scheme.Grid grid, Cost share) {
        if (grid.cost().within(share)) {
            return grid;
        }
        int points = fewestPoints(grid.tree());
        if (grid.cost().within(new Scheme.Coarse(grid, points).cost())) {
            return grid;
        }
        while (points < MOST_POINTS
                && new Scheme.Coarse(grid, 2 * points).cost().within(share)) {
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
