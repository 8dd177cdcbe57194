package org.fairflow.tree.internal.saturation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairflow.core.Accuracy;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.tree.internal.cost.Cost;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.Forest;
import org.fairflow.tree.internal.topology.Pruning;
import org.fairflow.tree.internal.topology.Tree;

/**
 * Balanced fairness on a tree by the recursion of Bonald and Virtamo (2004), section 4, over the sets of saturated links.
 * It is exact, but the sets are exponentially many in the branches, so it serves to check {@code TreeSolver} and
 * {@code auto} never takes it. The formulas are in {@link SaturationSets} and {@link LossSystem}.
 */
public final class SaturationSetsSolver implements Solver<Problem> {
    /** The sets are listed by a recursion that is as deep as the tree has links. */
    private static final int MOST_LINKS = 500;

    @Override
    public Method method() {
        return Method.SATURATION_SETS;
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Optional<String> obstacle = problem.unlessSharedBy(Sharing.BALANCED);
        return obstacle.isPresent()
                ? new Verdict.Declined(obstacle.get())
                : Forest.assess(problem, forest -> plan(problem, forest, options));
    }

    private static Verdict plan(Problem problem, Forest forest, Options options) {
        double heap = forest.heap(MemoryBudget.of(options));
        List<WholeRates> trees = new ArrayList<>();
        double seconds = 0;
        double realHeap = forest.heap(MemoryBudget.heap());

        List<Tree> all = new Pruning(forest).trees(forest.capacities());
        for (Tree tree : all) {
            if (seconds > Plan.budget(options)) {
                return new Verdict.Declined("the first " + trees.size() + " of its " + all.size()
                        + " trees would take more than the budget");
            }
            if (tree.links() > MOST_LINKS) {
                return new Verdict.Declined(
                        "a tree has " + tree.links() + " links that can saturate, and it takes " + MOST_LINKS);
            }
            Optional<WholeRates> rates = WholeRates.of(ConvolutionTree.balanced(tree));
            if (rates.isEmpty()) {
                return new Verdict.Declined("the capacities and rate limits of a tree span more than 18 digits");
            }
            Cost cost = SaturationCost.of(rates.get(), Math.min(heap, realHeap));
            if (cost.bytes() > heap) {
                return new Verdict.Declined(
                        "the rate limits add up to too many distinct demands", Double.isFinite(cost.bytes()));
            }
            trees.add(rates.get());
            seconds += cost.seconds();
        }
        return new Recursion(problem, trees, seconds);
    }

    private record Recursion(Problem problem, List<WholeRates> trees, double seconds) implements Plan {
        @Override
        public double expectedError() {
            return 0;
        }

        @Override
        public boolean automatic() {
            return false;
        }

        @Override
        public Solution solve() {
            Solution solution = Solution.of(problem);
            double[] loads = problem.loads();
            double[] throughputs = solution.classes().column(Metric.THROUGHPUT);
            for (WholeRates rates : trees) {
                Tree tree = rates.nodes.tree;
                SaturationSets sets = new SaturationSets(rates, loads);
                for (int i = 0; i < tree.classes.length; i++) {
                    throughputs[tree.classes[i]] = finite(sets.throughput(i));
                }
                if (tree.forest.lone) {
                    solution.links().set(Metric.CONGESTION, sets.congestion());
                }
            }
            solution.answered(0, Accuracy.EXACT);
            return solution;
        }

        private static double finite(double throughput) {
            if (!(throughput > 0 && Double.isFinite(throughput))) {
                throw new LimitException(
                        "the sum over saturation sets passes the range of a double; use the method tree");
            }
            return throughput;
        }
    }
}
