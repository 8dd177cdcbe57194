package org.fairflow.markov.internal.chain;

import org.fairflow.markov.internal.allocation.FlowGroups;

/**
 * What one solved truncation says: the mean flows, and how much the states left out may matter.
 *
 * <p>A state's importance is 1 + Σ nᵢ/E[nᵢ] over the classes, and its score is its probability times that: its part in
 * the mass and in every mean, however light the class. The leak sums the scores behind the moves that the truncation
 * blocks, each by its traffic. The error of truncation is nearly proportional to it.
 */
final class Moments {
    private final PackedState lattice;
    private final double[] meanFlows;
    private final double[] meanOffered;
    private final double[] worths;
    private double leak;
    private double logEdgeScore;

    /** Takes a guess, before any truncation is solved. */
    Moments(FlowChain chain, double[] flowsByGroup, double[] meanOffered) {
        FlowGroups groups = chain.groups();
        lattice = chain.lattice();
        this.meanOffered = meanOffered;
        meanFlows = new double[groups.classCount()];
        for (int g = 0; g < groups.count(); g++) {
            meanFlows[groups.classOf(g)] += flowsByGroup[g];
        }
        worths = new double[groups.count()];
        for (int g = 0; g < worths.length; g++) {
            int i = groups.classOf(g);
            worths[g] = 1 / Math.max(meanFlows[i], 1e-3 * chain.load(i) / chain.loneRate(g));
        }
    }

    static Moments of(FlowChain chain, Truncation truncation) {
        PackedState lattice = chain.lattice();
        double[] flows = new double[lattice.groups()];
        double[] carried = new double[flows.length];
        for (int x = 0; x < truncation.size(); x++) {
            double probability = truncation.probabilities[x];
            for (int g = 0; g < flows.length; g++) {
                flows[g] += probability * lattice.flows(truncation.states[x], g);
                carried[g] += probability * truncation.served[x * flows.length + g];
            }
        }
        for (int g = 0; g < flows.length; g++) {
            int i = chain.groups().classOf(g);
            carried[g] = chain.groups().groupCount(i) == 1 ? chain.load(i) : Math.max(carried[g], 0.01 * chain.load(i));
        }
        Moments moments = new Moments(chain, flows, carried);
        moments.measureLeak(chain, truncation);
        return moments;
    }

    private void measureLeak(FlowChain chain, Truncation truncation) {
        double logScores = 0;
        for (int x = 0; x < truncation.size(); x++) {
            if (truncation.exits[x] == 0) {
                continue;
            }
            double[] offered = chain.offered(truncation.states[x]);
            double importance = importance(truncation.states[x]);
            double blocked = 0;
            for (int exits = truncation.exits[x]; exits != 0; exits &= exits - 1) {
                int move = Integer.numberOfTrailingZeros(exits);
                int g = move >> 1;
                double weighted = PackedState.arrives(move)
                        ? offered[g] * (importance + worths[g])
                        : truncation.served[x * worths.length + g] * importance;
                blocked += weighted / Math.max(chain.loneRate(g), meanOffered[g]);
            }
            leak += truncation.probabilities[x] * blocked;
            logScores +=
                    truncation.probabilities[x] * blocked * StrictMath.log(truncation.probabilities[x] * importance);
        }
        logEdgeScore = logScores / leak;
    }

    double importance(long state) {
        double importance = 1;
        for (int g = 0; g < worths.length; g++) {
            importance += lattice.flows(state, g) * worths[g];
        }
        return importance;
    }

    double[] meanFlows() {
        return meanFlows;
    }

    double totalFlows() {
        double total = 0;
        for (double flows : meanFlows) {
            total += flows;
        }
        return total;
    }

    /** Returns the load that a group gets on average. */
    double meanOffered(int group) {
        return meanOffered[group];
    }

    double leak() {
        return leak;
    }

    /** Returns the typical score of the states from which it leaks. */
    double edgeScore() {
        return StrictMath.exp(logEdgeScore);
    }
}
