package org.fairflow.markov.internal.chain;

import java.util.Arrays;
import org.fairflow.core.LimitException;

/**
 * Solves one component's chain on ever larger truncations, until the error is below the tolerance or the next would not
 * fit the time or the memory. Time is counted work, never a clock.
 */
final class ChainRefinement {
    private static final int FIRST_STATES = 300;
    private static final int MAX_ROUNDS = 60;
    private static final int MAX_CYCLES = 200;
    private static final double GROWTH = 3;
    private static final double LEAST_ERROR = 1e-12;

    /** The first truncation keeps the states whose score, over the likeliest one's, is this share of the tolerance. */
    private static final double FIRST_THRESHOLD = 1e-6;

    /** The equations are solved to this share of the error of truncation, and at least to {@link #LOOSEST_GOAL}. */
    private static final double SOLVED_SHARE = 0.1;

    private static final double LOOSEST_GOAL = 1e-3;
    private static final int FEWEST_CYCLES = 20;

    /** A round that cannot add this much to the states is not worth its time, and one that adds less shows no trend. */
    private static final double LEAST_GROWTH = 1.15;

    private static final double LEAST_TREND = 1.1;

    /** Each round lowers the threshold by at least this factor, and aims this far past the tolerance. */
    private static final double LEAST_FALL = 3;

    /** The next fall is this much more than the last round suggests, and at most the square of the last. */
    private static final double OVERSHOOT = 1.2;

    private final FlowChain chain;
    private final ChainCost cost;
    private final double tolerance;
    private final double budget;
    private final Extrapolation extrapolation = new Extrapolation();
    private Moments moments;
    private double seconds;
    private double secondsPerState;
    private int states;
    private boolean shortOfMemory;

    ChainRefinement(FlowChain chain, ChainCost cost, double tolerance, double budget) {
        this.chain = chain;
        this.cost = cost;
        this.tolerance = Math.max(tolerance, LEAST_ERROR);
        this.budget = budget;
        moments = cost.guess(chain);
    }

    void run() {
        int first = FIRST_STATES * chain.lattice().groups();
        Truncation truncation =
                new Growth(chain, moments, FIRST_THRESHOLD * tolerance, first).from(likelyState(), first);
        solve(truncation, SOLVED_SHARE * tolerance);
        double threshold = Double.POSITIVE_INFINITY;
        double stride = StrictMath.log(10);
        for (int round = 1; round < MAX_ROUNDS && extrapolation.error() > tolerance; round++) {
            int before = states;
            int room = (int) Math.min(cost.maxStates(), (budget - seconds) / secondsPerState);
            shortOfMemory |= cost.heapLimitsStates() && room == cost.maxStates() && room < 2 * GROWTH * before;
            if (room < LEAST_GROWTH * before) {
                return;
            }
            double affordable = StrictMath.exp(
                    stride * Math.min(1, StrictMath.log((double) room / before) / StrictMath.log(GROWTH)));
            double fall = Math.max(LEAST_FALL, Math.min(affordable, LEAST_FALL * extrapolation.error() / tolerance));
            threshold = Math.min(threshold, moments.edgeScore()) / fall;
            int limit = (int) Math.min(room, 2 * GROWTH * before);
            try {
                truncation = new Growth(chain, moments, threshold, limit).from(truncation, limit);
            } catch (LimitException tooLarge) {
                return; // the allocation is past its limits out there, and the last truncation's error stands
            }
            solve(truncation, Math.min(LOOSEST_GOAL, SOLVED_SHARE * Math.max(tolerance, extrapolation.error() / fall)));
            threshold = states == limit ? Double.POSITIVE_INFINITY : threshold;
            // The logarithm of the fall in score that should next multiply the states by GROWTH.
            stride = StrictMath.log(fall)
                    * Math.min(
                            2,
                            OVERSHOOT
                                    * StrictMath.log(GROWTH)
                                    / StrictMath.log(Math.max(LEAST_TREND, (double) states / before)));
        }
    }

    /** Returns the state in which every flow is at its lone rate and the loads are just carried. */
    private long likelyState() {
        PackedState lattice = chain.lattice();
        long state = 0;
        for (int g = 0; g < lattice.groups(); g++) {
            state += Math.min(lattice.most(), (long) (moments.meanOffered(g) / chain.loneRate(g))) * lattice.unit(g);
        }
        return state;
    }

    private void solve(Truncation truncation, double goal) {
        PackedState lattice = chain.lattice();
        states = truncation.size();
        double[] speeds = new double[lattice.groups()];
        // A queue that is seldom the shortest still fills at its whole class's rate when it is.
        Arrays.setAll(speeds, g -> chain.load(chain.groups().classOf(g)) / chain.meanSize(g));
        GeneratorMatrix grid = truncation.connect(chain);
        Multigrid multigrid = Multigrid.of(grid, truncation.states, lattice, speeds);
        float[] importances = new float[states];
        for (int x = 0; x < states; x++) {
            importances[x] = (float) moments.importance(truncation.states[x]);
        }
        double building = states * cost.secondsToBuild();
        double perCycle = multigrid.visits() * cost.secondsToVisit();
        double affordable = (budget - seconds - building) / perCycle;
        Anderson iteration = new Anderson(multigrid::cycle, truncation.probabilities, importances);
        double unsolved = iteration.solve(goal, (int) Math.min(MAX_CYCLES, Math.max(FEWEST_CYCLES, affordable)));
        unsolved = Math.max(unsolved, grid.imbalance());
        seconds += building + iteration.cycles() * perCycle;
        secondsPerState = (building + (iteration.cycles() + 2) * perCycle) / states;
        moments = Moments.of(chain, truncation);
        extrapolation.add(moments, unsolved);
    }
    /** Returns each class's throughput. */
    double[] throughputs() {
        double[] flows = extrapolation.meanFlows();
        double[] throughputs = new double[flows.length];
        Arrays.setAll(throughputs, i -> chain.load(i) / flows[i]);
        return throughputs;
    }

    /** Returns an estimate of the largest relative error of the throughputs. */
    double error() {
        // The iteration aims at a tenth of the tolerance, and says little about what lies below that.
        return Math.max(extrapolation.error(), Math.max(2 * SOLVED_SHARE * tolerance, LEAST_ERROR));
    }

    double seconds() {
        return seconds;
    }

    int states() {
        return states;
    }

    /** Returns whether a larger heap would have allowed a larger truncation. */
    boolean shortOfMemory() {
        return shortOfMemory;
    }
}
