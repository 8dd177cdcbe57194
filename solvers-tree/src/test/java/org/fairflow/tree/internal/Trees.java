package org.fairflow.tree.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Kernel;
import org.fairflow.core.Link;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.Threshold;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.testing.RandomNetworks;
import org.fairflow.tree.internal.pass.Evaluation;
import org.fairflow.tree.internal.pass.Workspaces;
import org.fairflow.tree.internal.topology.ConvolutionTree;
import org.fairflow.tree.internal.topology.DistinctDemands;
import org.fairflow.tree.internal.topology.Tree;

/** Networks and short cuts that the tests share. */
public final class Trees {
    public static final Options SCALAR =
            Options.defaults().withKernel(Kernel.SCALAR).withThreads(1);

    private Trees() {}

    static TreePlan plan(Network network, Options options) {
        return (TreePlan) new TreeSolver().assess(Problem.of(network), options);
    }

    /** Returns the throughputs or blockings, which must be exact. */
    public static double[] solve(Network network) {
        Solution solution = plan(network, SCALAR).solve();
        assertThat(solution.accuracy(0)).isEqualTo(Accuracy.EXACT);
        return values(solution);
    }

    public static double[] values(Solution solution) {
        return solution.classes().column(solution.classes().has(Metric.BLOCKING) ? Metric.BLOCKING : Metric.THROUGHPUT);
    }

    /** Solves over the distinct demands, whatever the planner would choose. */
    static double[] solveSparse(Network network) {
        return values(solveBy(network, Trees::sparse));
    }

    static Scheme sparse(Tree tree) {
        return new Scheme.Sparse(
                DistinctDemands.list(ConvolutionTree.balanced(tree), 1e7).orElseThrow());
    }

    /** Solves each tree by a given scheme, with the columns of an approximation. */
    static Solution solveBy(Network network, Function<Tree, Scheme> scheme) {
        TreePlan plan = plan(network, SCALAR);
        Solution solution = Solution.of(Problem.of(network));
        for (Scheme planned : plan.trees.schemes) {
            Tree tree = planned.tree();
            Evaluation evaluation = run(scheme.apply(tree), plan);
            plan.trees.write(tree, evaluation, solution, 0);
            for (int i = 0; i < tree.classes.length; i++) {
                solution.classes().column(Metric.ERROR)[tree.classes[i]] = evaluation.error(i);
                if (tree.forest.tested()) {
                    solution.classes().column(Metric.SPEED_TEST_PASS_ERROR)[tree.classes[i]] = evaluation.passError(i);
                }
            }
        }
        return solution;
    }

    /** Returns a builder with the links of a network. */
    static Network.Builder linksOf(Network network, DoubleUnaryOperator rate) {
        Network.Builder builder = Network.builder().sharing(network.sharing());
        for (Link link : network.links()) {
            double capacity = rate.applyAsDouble(link.capacity());
            link.parent()
                    .ifPresentOrElse(
                            parent -> builder.link(link.name(), capacity, parent),
                            () -> builder.link(link.name(), capacity));
        }
        return builder;
    }

    /** Returns a copy with a speed test. */
    static Network tested(Network network, Threshold test) {
        Network.Builder builder = linksOf(network, rate -> rate).speedTest(test);
        network.classes().forEach(old -> copy(old, rate -> rate, builder));
        return builder.build();
    }

    static void copy(TrafficClass old, DoubleUnaryOperator rate, Network.Builder builder) {
        builder.trafficClass(old.name(), c -> {
            c.routes(old.routes()).load(old.load());
            old.rateLimit().ifPresent(limit -> c.rateLimit(rate.applyAsDouble(limit)));
            old.subscribers().ifPresent(c::subscribers);
        });
    }

    public static double erlangB(double erlangs, int servers) {
        double blocking = 1;
        for (int k = 1; k <= servers; k++) {
            blocking = erlangs * blocking / (k + erlangs * blocking);
        }
        return blocking;
    }

    static Evaluation run(Scheme scheme, TreePlan plan) {
        Evaluation evaluation = scheme.start();
        evaluation.run(plan.loads, 0, Workspaces.of(Kernel.SCALAR));
        return evaluation;
    }

    /** Returns a copy of a tree with each capacity and limit passed through a function. */
    public static Network changed(Network network, Sharing sharing, DoubleUnaryOperator rate) {
        Network.Builder builder = linksOf(network, rate).sharing(sharing);
        network.classes().forEach(old -> copy(old, rate, builder));
        return builder.build();
    }

    /** Returns a copy whose rates have no common grid. */
    public static Network offGrid(Network network, long seed, double utilization) {
        SplittableRandom random = new SplittableRandom(seed);
        Network moved = changed(network, network.sharing(), rate -> rate * random.nextDouble(0.9, 1.1));
        return RandomNetworks.atUtilization(moved, utilization);
    }

    /** Returns a root over {@code branches} links, each over {@code leaves} links with a class for each limit. */
    static Network access(int branches, int leaves, double utilization, double... limits) {
        SplittableRandom random = new SplittableRandom(7);
        Network.Builder builder = Network.builder().link("root", 400.0 * branches * leaves);
        for (int b = 0; b < branches; b++) {
            builder.link("b" + b, 650.0 * leaves, "root");
            for (int l = 0; l < leaves; l++) {
                String leaf = "b" + b + "l" + l;
                builder.link(leaf, 2500, "b" + b);
                for (double limit : limits) {
                    builder.trafficClass(
                            leaf + "c" + (long) limit,
                            c -> c.route(leaf).rateLimit(limit).load(random.nextDouble(0.5, 1)));
                }
            }
        }
        return RandomNetworks.atUtilization(builder.build(), utilization);
    }
}
