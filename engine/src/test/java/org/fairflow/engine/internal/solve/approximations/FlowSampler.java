package org.fairflow.engine.internal.solve.approximations;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.fairflow.core.internal.problem.Problem;

/**
 * The true throughputs of a mesh that has too many classes for the state space, but seldom more than about 25 flows.
 *
 * <p>A Metropolis chain adds and removes flows under the exact {@link StateBalance} F. The stretch of class i, its lone
 * rate over its throughput, is the mean of F(S + i)/F(S). Nearly all of that ratio's variance comes from the demands on the
 * links of the route, so it is regressed on them. Their means follow from the stretches by Little's law, which closes a
 * linear system. States that are slow to solve are visited less and weigh more. The doubt is twice the jackknife's standard error.
 */
final class FlowSampler {
    private static final int BATCHES = 16;

    /** The steps that go to one batch in a row, which are many more than the chain remembers. */
    private static final int RUN = 5_000;

    /** A step takes about as long as this many states of the recursion. */
    private static final double STEP_WORK = 200;

    private final Problem problem;
    private final StateBalance balance;
    private final SplittableRandom random = new SplittableRandom(1);

    /** The mean flows of each class if each kept its lone rate. */
    private final double[] erlangs;

    /** The chance with which each class is proposed. */
    private final double[] chances;

    /** By batch and class, the sums of products of 1, the demands on the route, and the ratio. */
    private final double[][][][] moments;

    private final IntArrayList flows = new IntArrayList();
    private final int[] counts;
    private double logBalance;
    private double weight = 1;

    FlowSampler(Problem problem) {
        this.problem = problem;
        balance = new StateBalance(problem);
        double[] loneRates = problem.loneRates();
        double[] loads = problem.loads();
        counts = new int[loads.length];
        erlangs = new double[loads.length];
        Arrays.setAll(erlangs, i -> loads[i] / loneRates[i]);
        double total = Arrays.stream(erlangs).sum();
        chances = Arrays.stream(erlangs)
                .map(e -> (e / total + 1.0 / erlangs.length) / 2)
                .toArray();
        moments = new double[BATCHES][loads.length][][];
        for (double[][][] batch : moments) {
            Arrays.setAll(batch, i -> new double[balance.routes[i].length + 2][balance.routes[i].length + 2]);
        }
    }

    /** Runs the chain until its work is that of so many states of the recursion. */
    Example sample(double work) {
        for (long step = 0; step * STEP_WORK + balance.work < work; step++) {
            if (random.nextBoolean()) {
                proposeArrival(moments[(int) (step / RUN % BATCHES)]);
            } else if (!flows.isEmpty()) {
                proposeDeparture();
            }
        }
        double[] stretches = stretches(-1);
        double[] doubts = new double[stretches.length];
        for (int batch = 0; batch < BATCHES; batch++) {
            double[] without = stretches(batch);
            Arrays.setAll(doubts, i -> doubts[i] + StrictMath.pow(without[i] / stretches[i] - 1, 2));
        }
        Arrays.setAll(doubts, i -> 2 * Math.sqrt(doubts[i] * (BATCHES - 1) / BATCHES));
        double[] throughputs = problem.loneRates().clone();
        Arrays.setAll(throughputs, i -> throughputs[i] / stretches[i]);
        return new Example(problem, throughputs, doubts);
    }

    private void proposeArrival(double[][][] batch) {
        int i = 0;
        for (double draw = random.nextDouble() - chances[0]; draw > 0 && i < chances.length - 1; ) {
            draw -= chances[++i];
        }
        double[] row = new double[balance.routes[i].length + 2];
        row[0] = 1;
        for (int hop = 0; hop < balance.routes[i].length; hop++) {
            int link = balance.routes[i][hop];
            row[hop + 1] = demand(link);
        }
        counts[i]++;
        double log = balance.log(counts);
        row[row.length - 1] = StrictMath.exp(log - logBalance);

        for (int a = 0; a < row.length && !Double.isNaN(log); a++) {
            for (int b = 0; b < row.length; b++) {
                batch[i][a][b] += weight * row[a] * row[b];
            }
        }
        if (accepts(log, erlangs[i] / chances[i] / (flows.size() + 1))) {
            flows.add(i);
        } else {
            counts[i]--;
        }
    }

    private void proposeDeparture() {
        int flow = random.nextInt(flows.size());
        int i = flows.get(flow);
        counts[i]--;
        if (accepts(balance.log(counts), flows.size() * chances[i] / erlangs[i])) {
            flows.removeAtIndex(flow);
        } else {
            counts[i]++;
        }
    }

    private boolean accepts(double log, double odds) {
        double proposedWeight = Math.sqrt(1 + balance.size / (10 * STEP_WORK));
        boolean accepted = random.nextDouble() < StrictMath.exp(log - logBalance) * odds * weight / proposedWeight;
        if (accepted) {
            logBalance = log;
            weight = proposedWeight;
        }
        return accepted;
    }

    private double demand(int link) {
        double demand = 0;
        for (int flow = 0; flow < flows.size(); flow++) {
            demand += balance.shares[flows.get(flow)][link];
        }
        return demand;
    }

    /** Returns the stretches from all batches but one. */
    private double[] stretches(int leftOut) {
        RealMatrix system = MatrixUtils.createRealIdentityMatrix(counts.length);
        double[] intercepts = new double[counts.length];
        for (int i = 0; i < counts.length; i++) {
            int[] route = balance.routes[i];
            int last = route.length + 1;
            // The small diagonal settles links whose demands are always equal.
            RealMatrix sums = MatrixUtils.createRealIdentityMatrix(last + 1).scalarMultiply(1e-4);
            for (int batch = 0; batch < BATCHES; batch++) {
                sums = batch == leftOut ? sums : sums.add(new Array2DRowRealMatrix(moments[batch][i], false));
            }
            double[] slopes = new LUDecomposition(sums.getSubMatrix(0, last - 1, 0, last - 1))
                    .getSolver()
                    .solve(sums.getColumnVector(last).getSubVector(0, last))
                    .toArray();
            intercepts[i] = slopes[0];
            for (int hop = 0; hop < route.length; hop++) {
                for (int j = 0; j < counts.length; j++) {
                    system.addToEntry(i, j, -slopes[hop + 1] * balance.shares[j][route[hop]] * erlangs[j]);
                }
            }
        }
        return new LUDecomposition(system)
                .getSolver()
                .solve(new ArrayRealVector(intercepts))
                .toArray();
    }
}
