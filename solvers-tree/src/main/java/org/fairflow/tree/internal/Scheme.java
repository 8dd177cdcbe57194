package org.fairflow.tree.internal;

import java.util.Arrays;
import java.util.List;
import org.fairflow.tree.internal.convolution.Resampler;
import org.fairflow.tree.internal.cost.Cost;
import org.fairflow.tree.internal.cost.GridCost;
import org.fairflow.tree.internal.cost.TreeSpeeds;
import org.fairflow.tree.internal.pass.ComparedGrids;
import org.fairflow.tree.internal.pass.Evaluation;
import org.fairflow.tree.internal.pass.ForwardAdjointPass;
import org.fairflow.tree.internal.pass.GridLayout;
import org.fairflow.tree.internal.pass.GridLossPass;
import org.fairflow.tree.internal.pass.GridPass;
import org.fairflow.tree.internal.pass.SparseLossPass;
import org.fairflow.tree.internal.pass.SparsePass;
import org.fairflow.tree.internal.pass.StagedEvaluation;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.DistinctDemands;
import org.fairflow.tree.internal.topology.SpeedTestRates;
import org.fairflow.tree.internal.topology.Steps;
import org.fairflow.tree.internal.topology.Tree;

/** A way to solve one tree. It is immutable. */
sealed interface Scheme {
    Tree tree();

    /** Returns the cost at the worst stable loads. */
    Cost cost();

    /** Returns the time at ordinary loads. */
    default double usualSeconds() {
        return cost().seconds();
    }

    /** Returns the relative error to expect, which is 0 if the scheme is exact. */
    default double expectedError() {
        return 0;
    }

    /** Returns new working memory. */
    Evaluation start();

    /**
     * On one grid that holds every rate limit. Under balanced fairness, sums may be formed on coarser grids.
     *
     * @param tolerance the relative error that is allowed, or 0 for an exact result
     * @param points the most steps that the capacity of a link with children may be, on the grid of its sums
     * @param offGrid whether the grid misses more capacities than an exact result allows
     */
    record Grid(ConvolutionTree nodes, double step, double tolerance, int points, boolean offGrid, Cost cost)
            implements Scheme {
        static final int ANY_POINTS = Integer.MAX_VALUE;

        /** What coarser grids may cost an exact result. The estimate errs upwards, and the true error is far smaller. */
        private static final double EXACT = 9e-10;

        /** The points that a link's sums usually keep, where no common factor of the rates makes its demand rough. */
        private static final int USUAL_POINTS = 4096;

        private static final int USUAL_POINTS_WITH_TOLERANCE = 256;

        /** Returns the exact scheme on the coarsest common grid. */
        static Grid exact(Tree tree) {
            return of(ConvolutionTree.balanced(tree), Steps.exact(tree), 0, ANY_POINTS, false);
        }

        static Grid of(ConvolutionTree nodes, double step, double tolerance, int points, boolean offGrid) {
            Cost cost = GridCost.of(nodes, uniform(nodes.tree, step), levels(nodes, step, points));
            return new Grid(nodes, step, tolerance, points, offGrid, cost);
        }

        Grid within(double newTolerance) {
            return new Grid(nodes, step, newTolerance, points, offGrid, cost);
        }

        @Override
        public Tree tree() {
            return nodes.tree;
        }

        @Override
        public double usualSeconds() {
            if (tree().forest.loss || tree().links() == 1 || tree().limitStep() > step) {
                return cost.seconds();
            }
            int usual = Math.min(points, tolerance > 0 ? USUAL_POINTS_WITH_TOLERANCE : USUAL_POINTS);
            return Math.min(
                    cost.seconds(),
                    of(nodes, step, tolerance, usual, offGrid).cost.seconds());
        }

        @Override
        public double expectedError() {
            return tolerance;
        }

        @Override
        public ForwardAdjointPass start() {
            if (tree().forest.loss) {
                return new GridLossPass(nodes, step, false);
            }
            return pass(Math.max(EXACT, tolerance - 2 * Evaluation.ROUNDING));
        }

        /** Returns the pass under balanced fairness that forms every sum in full, against which the quicker one is checked. */
        GridPass fineThroughout() {
            return pass(0);
        }

        private GridPass pass(double allowed) {
            double[] noShift = new double[tree().links()];
            return new GridPass(
                    nodes,
                    new GridLayout(uniform(tree(), step), allowed, levels(nodes, step, points), offGrid, noShift));
        }

        private static int[] levels(ConvolutionTree nodes, double step, int points) {
            int[] levels = new int[nodes.tree.links()];
            for (int l = 0; l < levels.length && points < ANY_POINTS; l++) {
                int level = Math.getExponent(nodes.tree.capacity[l] / step / points) + 1;
                levels[l] = nodes.isLeaf(l) ? 0 : Math.max(0, Math.min(Resampler.HIGHEST_LEVEL, level));
            }
            return levels;
        }

        private static double[] uniform(Tree tree, double step) {
            double[] steps = new double[tree.links()];
            Arrays.fill(steps, step);
            return steps;
        }
    }

    /** Exact, over the distinct demands. */
    record Sparse(DistinctDemands demands) implements Scheme {
        @Override
        public Tree tree() {
            return demands.nodes.tree;
        }

        @Override
        public Cost cost() {
            return new Cost(TreeSpeeds.PAIR + furtherPasses() * TreeSpeeds.PAIR_IN_PASS, DistinctDemands.BYTES_PER_PAIR)
                    .times((double) demands.pairs());
        }

        @Override
        public ForwardAdjointPass start() {
            return tree().forest.loss ? new SparseLossPass(demands) : new SparsePass(demands);
        }

        @Override
        public double usualSeconds() {
            return (double) demands.pairs()
                    * (tree().forest.loss ? TreeSpeeds.PAIR_IN_PASS : TreeSpeeds.PLAIN_PAIR_IN_PASS)
                    * (2 + furtherPasses());
        }

        private int furtherPasses() {
            ConvolutionTree nodes = demands.nodes;
            if (tree().forest.loss) {
                return 2 + SparseLossPass.distinctLimits(nodes).length;
            }
            int tests = tree().forest.tested() ? new SpeedTestRates(nodes).count() : 0;
            return tests + (tree().forest.lone && nodes.hasLines(0, nodes.groups()) ? nodes.groups() : 0);
        }
    }

    /** Approximate, with no link's capacity more than {@code points} steps. */
    record Coarse(Grid exact, int points, Cost cost) implements Scheme {
        /** How many steps of the finer grid a speed test is moved each way, where the grid splits flows. */
        private static final double TEST_SHIFT = 4;

        Coarse(Grid exact, int points) {
            this(
                    exact,
                    points,
                    GridCost.of(
                                    exact.nodes(),
                                    steps(exact, points, points),
                                    new int[exact.tree().links()])
                            .times(exact.tree().forest.loss ? 2 : 1.85));
        }

        @Override
        public Tree tree() {
            return exact.tree();
        }

        @Override
        public double expectedError() {
            return tree().forest.loss ? Math.min(1, 100.0 / points) : 2 / (points * Math.sqrt(points));
        }

        @Override
        public Evaluation start() {
            ConvolutionTree nodes = exact.nodes();
            double[] steps = steps(exact, points, points);
            if (tree().forest.loss) {
                return new ComparedGrids(
                        tree(),
                        new GridLossPass(nodes, steps[0], true),
                        new GridLossPass(nodes, steps[0], false),
                        null);
            }
            double[] doubled = steps(exact, points, points / 2);
            return new ComparedGrids(
                    tree(),
                    pass(steps, doubled, TEST_SHIFT / 2),
                    pass(doubled, doubled, -TEST_SHIFT / 2),
                    third(steps, doubled));
        }

        /** Where the finest grid holds the rate limits, one that splits flows would say nothing of its error. */
        private GridPass third(double[] steps, double[] doubled) {
            boolean splits =
                    Steps.count(tree().limitStep(), Arrays.stream(steps).min().orElseThrow()) % 1 != 0;
            double[] coarser = splits
                    ? Arrays.stream(doubled).map(step -> Math.sqrt(2) * step).toArray()
                    : steps(exact, points, points / 4);
            return pass(coarser, coarser, 0);
        }

        private GridPass pass(double[] steps, double[] coarser, double shift) {
            double limits = tree().forest.tested() ? tree().limitStep() : 0;
            double[] shifts = new double[steps.length];
            for (int l = 0; l < shifts.length; l++) {
                shifts[l] = limits > 0 && Steps.count(limits, coarser[l]) % 1 == 0 ? 0 : shift * coarser[l];
            }
            return new GridPass(exact.nodes(), new GridLayout(steps, 0, new int[steps.length], false, shifts));
        }

        /**
         * Doubles the exact step as often as each link needs, so a small link keeps its detail beside a large one. If no link can
         * have the exact step, the steps are halves or doubles of the rate limits' common divisor, which splits fewer flows.
         */
        private static double[] steps(Grid exact, int points, int most) {
            Tree tree = exact.tree();
            double base = Math.max(exact.step(), Double.MIN_NORMAL);
            double smallest = Arrays.stream(tree.capacity).min().orElseThrow() / points;
            if (!tree.forest.loss && base < smallest) {
                double limits = Math.max(base, tree.limitStep());
                base = Math.scalb(limits, Math.getExponent(smallest) - Math.getExponent(limits) - 1);
            }
            double[] steps = new double[tree.links()];
            for (int l = 0; l < steps.length; l++) {
                double least = tree.capacity[tree.forest.loss ? tree.root() : l] / most;
                double step = Math.scalb(base, Math.max(0, Math.getExponent(least) - Math.getExponent(base)));
                steps[l] = step < least ? 2 * step : step;
            }
            return steps;
        }
    }

    /** Tries schemes in turn until one is within the tolerance. */
    record Stages(List<Scheme> stages, double tolerance) implements Scheme {
        @Override
        public Tree tree() {
            return stages.get(0).tree();
        }

        @Override
        public Cost cost() {
            return total(stages);
        }

        @Override
        public double usualSeconds() {
            Scheme first = stages.get(0);
            boolean stopsEarly = stages.get(stages.size() - 1).expectedError() <= tolerance;
            return first instanceof Grid
                    ? first.usualSeconds()
                    : total(stages.subList(0, stages.size() - (stopsEarly ? 1 : 0)))
                            .seconds();
        }

        @Override
        public double expectedError() {
            Scheme last = stages.get(stages.size() - 1);
            return stages.get(0) instanceof Grid || last instanceof Grid
                    ? tolerance
                    : Math.max(last.expectedError(), 2 * tolerance);
        }

        @Override
        public Evaluation start() {
            return new StagedEvaluation(
                    tree(), stages.size(), stage -> stages.get(stage).start(), tolerance);
        }
    }

    static Cost total(List<Scheme> schemes) {
        Cost total = Cost.NOTHING;
        for (Scheme scheme : schemes) {
            total = total.plus(scheme.cost());
        }
        return total;
    }
}
