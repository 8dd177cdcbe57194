package org.fairflow.tree.internal.linktrees;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.DoubleIntHashMap;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.Kinds;
import org.fairflow.core.internal.approx.bounds.ReducedPolytope;
import org.fairflow.core.internal.solver.BatchSolver;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.multirate.internal.perlink.LinkOrder;
import org.fairflow.multirate.internal.perlink.PairCorrection;
import org.fairflow.tree.internal.TreeSolver;
import org.fairflow.tree.internal.topology.Forest;

/**
 * What a link adds to the stretches of the users that one {@link LinkTree} serves: the stretch in the tree, less that in
 * the child that holds the user. The tree and those children are solved side by side, as one forest.
 *
 * <p>Rates are in units of the root, so a kind's are multiplied by its cost there. Where the costs on a child are not in
 * proportion to those, the child gets the least capacity that allows all that the true link does.
 */
final class LinkIncrement {
    /** Rates and capacities are rounded to this, so that decimals stay decimals and keep their common grid. */
    private static final MathContext DIGITS = new MathContext(14);

    private final Kinds kinds;
    private final LinkOrder order;
    private final int link;
    private final int[] hops;
    private final boolean[] served;

    /** Each user's lone rate. */
    private final double[] rates;

    /** Each user's class in the forest: in the whole tree, and in the copy of its child, or -1. */
    private final int[] inTree;

    private final int[] inChild;
    private final double[] loads;
    private final BatchSolver solver;
    private final Solution solution;

    LinkIncrement(Kinds kinds, LinkOrder order, LinkTree tree, boolean[] served, Options options, double seconds) {
        this.kinds = kinds;
        this.order = order;
        this.served = served;
        link = tree.links.get(0);
        hops = order.hops(link);
        rates = new double[hops.length];
        for (int user = 0; user < hops.length; user++) {
            rates[user] = scaled(kinds.loneRate(kinds.example(kind(user))), kinds.cost(kind(user), link));
        }
        inTree = new int[hops.length];
        inChild = new int[hops.length];
        Forest forest = forest(tree);
        loads = new double[forest.classes()];
        solver = TreeSolver.plan(forest, loads, options, seconds).batching().solver();
        solution = new Solution(1, loads.length, 0);
    }

    private Forest forest(LinkTree tree) {
        int nodes = tree.parents.size();
        IntArrayList parents = IntArrayList.newListWith(tree.parents.toArray());
        DoubleArrayList capacities = DoubleArrayList.newListWith(capacities(tree));
        int[] copies = new int[nodes];
        for (int user = 0; user < hops.length; user++) {
            for (int node = tree.entries[user]; served[user] && node > 0; node = parents.get(node)) {
                copies[node] = 1;
            }
        }
        copies[0] = Forest.NONE;
        for (int node = 1; node < nodes; node++) {
            int parent = copies[parents.get(node)];
            boolean copied = parents.get(node) == 0 ? copies[node] > 0 : parent != Forest.NONE;
            copies[node] = copied ? parents.size() : Forest.NONE;
            if (copied) {
                parents.add(parent);
                capacities.add(capacities.get(node));
            }
        }
        int[] entries = new int[2 * hops.length];
        int[] examples = new int[entries.length];
        int count = merge(tree, copies, entries, examples);
        double[] limits = new double[count];
        int[] lines = new int[count];
        double[] tests = new double[kinds.tested() ? count : 0];
        for (int c = 0; c < count; c++) {
            int kind = kind(examples[c]);
            lines[c] = kinds.lines(kind);
            boolean bounded = lines[c] == 0 && rates[examples[c]] >= capacities.get(entries[c]);
            limits[c] = bounded ? Double.POSITIVE_INFINITY : rates[examples[c]];
            if (kinds.tested()) {
                tests[c] = scaled(kinds.testRate(kinds.example(kind)), kinds.cost(kind, link));
            }
        }
        return new Forest(parents.toArray(), capacities.toArray(), Arrays.copyOf(entries, count), limits, lines, tests);
    }

    /** Numbers the classes of the forest, and returns their count. Plain users of one node and one rate are one class. */
    private int merge(LinkTree tree, int[] copies, int[] entries, int[] examples) {
        DoubleIntHashMap[] byRate = new DoubleIntHashMap[copies.length];
        int count = 0;
        for (int user = 0; user < hops.length; user++) {
            int node = tree.entries[user];
            if (byRate[node] == null) {
                byRate[node] = new DoubleIntHashMap();
            }
            int like = kinds.plain(kind(user)) ? byRate[node].getIfAbsentPut(rates[user], user) : user;
            inTree[user] = like == user ? count++ : inTree[like];
            entries[inTree[user]] = node;
            examples[inTree[user]] = user;
            inChild[user] = copies[node] == Forest.NONE ? -1 : like == user ? count++ : inChild[like];
            if (inChild[user] >= 0) {
                entries[inChild[user]] = copies[node];
                examples[inChild[user]] = user;
            }
        }
        return count;
    }

    private double[] capacities(LinkTree tree) {
        double[] factors = new double[tree.parents.size()];
        for (int user = 0; user < hops.length; user++) {
            for (int node = tree.entries[user]; node != Forest.NONE; node = tree.parents.get(node)) {
                double factor = kinds.cost(kind(user), link) / kinds.cost(kind(user), tree.links.get(node));
                factors[node] = Math.max(factors[node], factor);
            }
        }
        for (int node = 0; node < factors.length; node++) {
            factors[node] = scaled(kinds.polytope().capacity(tree.links.get(node)), factors[node]);
        }
        return factors;
    }

    private static double scaled(double rate, double factor) {
        double product = rate * factor;
        return product < 1e14 && product == Math.rint(product)
                ? product
                : new BigDecimal(product, DIGITS).doubleValue();
    }

    private int kind(int user) {
        return order.kind(hops[user]);
    }

    /** Adds to the stretches of the kinds that it serves and to their errors, and gives their chances in a speed test. */
    void add(ReducedPolytope network, double[] stretches, double[] errors, PairCorrection estimate) {
        Arrays.fill(loads, 0);
        for (int user = 0; user < hops.length; user++) {
            double load = network.load(kind(user)) * rates[user];
            loads[inTree[user]] += load;
            if (inChild[user] >= 0) {
                loads[inChild[user]] += load;
            }
        }
        solution.clear(1);
        solver.solveLoads(loads, 1, solution);
        for (int user = 0; user < hops.length; user++) {
            if (served[user]) {
                int kind = kind(user);
                int child = inChild[user];
                double before = child < 0 ? network.lineStretch(kind) : stretch(user, child);
                stretches[kind] += stretch(user, inTree[user]) - before;
                errors[kind] += error(user, inTree[user]) + (child < 0 ? 0 : error(user, child));
                if (kinds.tested()) {
                    double earlier = child < 0 ? 1 : value(Metric.SPEED_TEST_PASS, child);
                    double whole = value(Metric.SPEED_TEST_PASS, inTree[user]);
                    estimate.pass(hops[user], earlier > 0 ? Math.min(1, whole / earlier) : 0);
                }
            }
        }
    }

    private double stretch(int user, int forestClass) {
        return rates[user] / value(Metric.THROUGHPUT, forestClass);
    }

    private double error(int user, int forestClass) {
        double error = value(Metric.ERROR, forestClass);
        return Double.isNaN(error) ? 0 : stretch(user, forestClass) * error / value(Metric.THROUGHPUT, forestClass);
    }

    private double value(Metric metric, int forestClass) {
        return solution.classes().get(metric, 0, forestClass);
    }
}
