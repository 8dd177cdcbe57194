package org.fairflow.tree.internal;

import java.util.Arrays;
import org.fairflow.tree.internal.cost.Cost;
import org.fairflow.tree.internal.cost.GridCost;
import org.fairflow.tree.internal.cost.TreeSpeeds;
import org.fairflow.tree.internal.pass.Evaluation;
import org.fairflow.tree.internal.pass.ForwardAdjointPass;
import org.fairflow.tree.internal.pass.GridLossPass;
import org.fairflow.tree.internal.pass.GridPass;
import org.fairflow.tree.internal.pass.SparseLossPass;
import org.fairflow.tree.internal.pass.SparsePass;
import org.fairflow.tree.internal.pass.TwoGrids;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.DistinctDemands;
import org.fairflow.tree.internal.topology.Steps;
import org.fairflow.tree.internal.topology.Tree;

/** A way to solve one tree. It is immutable. */
sealed interface Scheme {
    Tree tree();

    Cost cost();

    /** Returns the relative error to expect, which is 0 if the scheme is exact. */
    default double expectedError() {
        return 0;
    }

    /** Returns new working memory. */
    Evaluation start();

    /** Exact, on the coarsest common grid. */
    record Grid(ConvolutionTree nodes, double step, Cost cost) implements Scheme {
        static Grid of(Tree tree) {
            ConvolutionTree nodes = ConvolutionTree.balanced(tree);
            double step = Steps.exact(tree);
            return new Grid(nodes, step, GridCost.of(nodes, uniform(tree, step)));
        }

        @Override
        public Tree tree() {
            return nodes.tree;
        }

        @Override
        public ForwardAdjointPass start() {
            return tree().forest.loss
                    ? new GridLossPass(nodes, step, false)
                    : new GridPass(nodes, uniform(tree(), step));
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
            int passes = tree().forest.loss ? 2 + SparseLossPass.distinctLimits(demands.nodes).length : 0;
            return new Cost(TreeSpeeds.PAIR + passes * TreeSpeeds.PAIR_IN_PASS, DistinctDemands.BYTES_PER_PAIR)
                    .times((double) demands.pairs());
        }

        @Override
        public ForwardAdjointPass start() {
            return tree().forest.loss ? new SparseLossPass(demands) : new SparsePass(demands);
        }
    }

    /** Approximate, with no link's capacity more than {@code points} steps. */
    record Coarse(Grid exact, int points) implements Scheme {
        @Override
        public Tree tree() {
            return exact.tree();
        }

        @Override
        public Cost cost() {
            return GridCost.of(exact.nodes(), steps(points)).times(tree().forest.loss ? 2 : 1.5);
        }

        @Override
        public double expectedError() {
            return tree().forest.loss ? Math.min(1, 100.0 / points) : 2 / (points * Math.sqrt(points));
        }

        @Override
        public Evaluation start() {
            ConvolutionTree nodes = exact.nodes();
            double[] steps = steps(points);
            return tree().forest.loss
                    ? new TwoGrids(
                            tree(), new GridLossPass(nodes, steps[0], true), new GridLossPass(nodes, steps[0], false))
                    : new TwoGrids(tree(), new GridPass(nodes, steps), new GridPass(nodes, steps(points / 2)));
        }

        /** Doubles the exact step as often as each link needs, so a small link keeps its detail beside a large one. */
        private double[] steps(int most) {
            Tree tree = tree();
            double[] steps = new double[tree.links()];
            double base = Math.max(exact.step(), Double.MIN_NORMAL);
            for (int l = 0; l < steps.length; l++) {
                double least = tree.capacity[tree.forest.loss ? tree.root() : l] / most;
                double step = Math.scalb(base, Math.max(0, Math.getExponent(least) - Math.getExponent(base)));
                steps[l] = step < least ? 2 * step : step;
            }
            return steps;
        }
    }

    private static double[] uniform(Tree tree, double step) {
        double[] steps = new double[tree.links()];
        Arrays.fill(steps, step);
        return steps;
    }
}
