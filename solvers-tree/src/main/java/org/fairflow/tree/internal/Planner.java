package org.fairflow.tree.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fairflow.core.Options;
import org.fairflow.tree.internal.cost.Cost;
import org.fairflow.tree.internal.cost.TreeSpeeds;
import org.fairflow.tree.internal.topology.DistinctDemands;
import org.fairflow.tree.internal.topology.Tree;

/** Chooses a scheme for each tree of a forest, so that together they fit the time budget and the heap. */
final class Planner {
    /** Listing the distinct demands may fail, so it gets a small part of the time of a grid that fits, or of the budget. */
    private static final double TRIAL_BESIDE_GRID = 0.02;

    private static final double TRIAL_OF_BUDGET = 0.3;
    private static final double TRIAL_WITH_TOLERANCE = 0.3;
    private static final double MOST_PAIRS = 1e8;

    /** The steps in the common divisor of the rate limits from which a grid is mostly empty. */
    private static final double EMPTY_STEPS = 8;

    /** An approximation gains little from more time than this. */
    private static final double COARSE_SECONDS = 2;

    private static final int FEWEST_POINTS = 16;
    private static final int MOST_POINTS = 1 << 20;

    /** A tolerance under this is met by the exact scheme, or not at all. */
    private static final double LEAST_TOLERANCE = 1e-8;

    /** A grid of fewer points is not trusted to have converged. */
    private static final int FEWEST_CONVERGING = 256;

    /** Each stage before the last has this many times fewer points than the next, and so a small part of its cost. */
    private static final int STAGE_RATIO = 8;

    private static final double SHARE_OF_LAST_STAGE = 0.8;

    private final Cost limit;
    private final double tolerance;

    /** Whether a result within the tolerance is as good as an exact one. */
    private final boolean tolerant;

    private double pairsLeft;

    /** The pairs of distinct demands that the memory still holds. */
    private double pairsInMemory;

    private boolean shortOfMemory;

    /** Plans within a limit. Listing distinct demands takes memory at once, so it also keeps within the real heap. */
    Planner(Cost limit, double heap, Options options) {
        this.limit = limit;
        tolerance = options.tolerance();
        tolerant = options.toleranceGiven() && tolerance >= LEAST_TOLERANCE;
        pairsInMemory = Math.min(limit.bytes(), heap) / DistinctDemands.BYTES_PER_PAIR;
        pairsLeft = Math.min(MOST_PAIRS, TRIAL_OF_BUDGET * limit.seconds() / TreeSpeeds.PAIR);
    }

    /** Returns a scheme for each tree. They exceed the limits only if the coarsest grids do. */
    List<Scheme> plan(List<Tree> trees) {
        List<Scheme> schemes = new ArrayList<>();
        for (Tree tree : trees) {
            schemes.add(exact(tree, trees.size()));
        }
        if (!fits(Scheme.total(schemes), limit)) {
            return coarsen(schemes);
        }
        List<Scheme> quicker = new ArrayList<>();
        for (int k = 0; tolerant && k < schemes.size(); k++) {
            quicker.add(schemes.get(k) instanceof Scheme.Grid grid ? converging(grid) : schemes.get(k));
        }
        return tolerant && fits(Scheme.total(quicker), limit) ? quicker : schemes;
    }

    /** Returns whether memory has decided any choice so far. */
    boolean shortOfMemory() {
        return shortOfMemory;
    }

    private boolean fits(Cost cost, Cost allowed) {
        shortOfMemory |= cost.seconds() <= allowed.seconds() && cost.bytes() > allowed.bytes();
        return cost.within(allowed);
    }

    private Scheme exact(Tree tree, int trees) {
        Scheme.Grid grid = Scheme.Grid.exact(tree);
        boolean fits = fits(grid.cost().times(trees), limit);
        double beside = grid.cost().seconds() * (fits && !mostlyEmpty(grid) ? TRIAL_BESIDE_GRID : 1) / TreeSpeeds.PAIR;
        double pairs = fits(grid.cost(), limit) ? Math.min(pairsLeft, beside) : pairsLeft;
        if (tolerant && mayConverge(tree)) {
            pairs = Math.min(pairs, TRIAL_WITH_TOLERANCE / TreeSpeeds.PAIR);
        }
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

    /** Where only capacities make a grid fine, few of its points are demands, and their pairs are quick to list. */
    private static boolean mostlyEmpty(Scheme.Grid grid) {
        return grid.cost().seconds() > TreeSpeeds.WORTH_TOLERANCE
                && grid.tree().limitStep() >= EMPTY_STEPS * grid.step();
    }

    /** Blockings and a lone link's congestion have no estimate that is good enough to stop at. */
    private static boolean mayConverge(Tree tree) {
        return !tree.forest.loss && !tree.forest.lone;
    }

    /** Returns what is quickest within the tolerance, for a tree whose exact grid fits. */
    private Scheme converging(Scheme.Grid exact) {
        Tree tree = exact.tree();
        if (!mayConverge(tree) || exact.cost().seconds() < TreeSpeeds.WORTH_TOLERANCE) {
            return exact;
        }
        List<Scheme> stages = new ArrayList<>();
        if (tree.limitStep() != exact.step()) {
            Cost share = exact.cost().times(1.0 / STAGE_RATIO);
            onGridOfLimits(exact, share).ifPresent(stages::add);
            stages.addAll(earlyStages(exact, finestWithin(exact, FEWEST_POINTS, share)));
        }
        stages.add(exact.within(tolerance));
        return staged(stages);
    }

    /** Keeps the cheapest trees exact within half the limits, and shares the rest among the others by their sizes. */
    private List<Scheme> coarsen(List<Scheme> exact) {
        exact.sort(Comparator.comparingDouble(scheme -> scheme.cost().seconds()));
        List<Scheme> schemes = new ArrayList<>();
        List<Scheme.Grid> rest = new ArrayList<>();
        Cost spent = Cost.NOTHING;
        double links = 0;
        for (Scheme scheme : exact) {
            if (fits(spent.plus(scheme.cost()), limit.times(0.5))) {
                spent = spent.plus(scheme.cost());
                schemes.add(scheme);
            } else {
                rest.add(scheme instanceof Scheme.Grid grid ? grid : Scheme.Grid.exact(scheme.tree()));
                links += scheme.tree().links();
            }
        }
        for (Scheme.Grid grid : rest) {
            double part = grid.tree().links() / links;
            schemes.add(approximate(grid, limit.minus(spent).times(part), COARSE_SECONDS * part));
        }
        return schemes;
    }

    private Scheme approximate(Scheme.Grid exact, Cost share, double coarseSeconds) {
        Tree tree = exact.tree();
        int fewest = fewestPoints(tree);
        Cost coarsest = new Scheme.Coarse(exact, fewest).cost();
        if (fits(exact.cost(), share) || exact.cost().within(coarsest)) {
            return exact;
        }
        List<Scheme> stages = new ArrayList<>();
        Optional<Scheme.Grid> first = mayConverge(tree)
                ? onGridOfLimits(exact, share.minus(coarsest.times(2)).times(0.6))
                : Optional.empty();
        if (tree.forest.tested() && first.isPresent() && first.get().points() == MOST_POINTS) {
            return first.get(); // a coarse grid splits flows, which is worse for a speed test
        }
        first.ifPresent(stages::add);
        Cost left = share.minus(Scheme.total(stages));
        Cost last = new Cost(Math.min(left.seconds(), coarseSeconds), left.bytes());
        int points = finestWithin(exact, fewest, last.times(mayConverge(tree) ? SHARE_OF_LAST_STAGE : 1));
        List<Scheme> early = mayConverge(tree) ? earlyStages(exact, points / STAGE_RATIO) : List.of();
        Scheme.Coarse finest = new Scheme.Coarse(exact, points);
        if (fits(Scheme.total(early).plus(finest.cost()), left)) {
            stages.addAll(early);
        }
        stages.add(finest);
        return staged(stages);
    }

    private Scheme staged(List<Scheme> stages) {
        return stages.size() == 1 ? stages.get(0) : new Scheme.Stages(List.copyOf(stages), tolerance);
    }

    /**
     * Returns the scheme on the grid of the rate limits alone, with sums as fine as the share allows. If that grid misses the
     * capacities, it is of use only where it is fine beside them.
     */
    private Optional<Scheme.Grid> onGridOfLimits(Scheme.Grid exact, Cost share) {
        Tree tree = exact.tree();
        double step = tree.limitStep();
        boolean offGrid = step > exact.step();
        if (step == 0
                || tree.links() == 1
                || (offGrid && tree.capacity[tree.root()] < FEWEST_CONVERGING * STAGE_RATIO * step)) {
            return Optional.empty();
        }
        for (int points = MOST_POINTS; points >= FEWEST_CONVERGING; points /= 4) {
            Scheme.Grid grid = Scheme.Grid.of(exact.nodes(), step, tolerance, points, offGrid);
            if (fits(grid.cost(), share)) {
                return Optional.of(grid);
            }
        }
        return Optional.empty();
    }

    /** Returns coarse grids up to so many points. A speed test converges too slowly for them. */
    private static List<Scheme> earlyStages(Scheme.Grid exact, int mostPoints) {
        List<Scheme> stages = new ArrayList<>();
        for (int points = mostPoints;
                points >= FEWEST_CONVERGING && !exact.tree().forest.tested();
                points /= STAGE_RATIO) {
            stages.add(0, new Scheme.Coarse(exact, points));
        }
        return stages;
    }

    private int finestWithin(Scheme.Grid exact, int fewest, Cost share) {
        int points = fewest;
        while (points < MOST_POINTS && fits(new Scheme.Coarse(exact, 2 * points).cost(), share)) {
            points *= 2;
        }
        return points;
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
