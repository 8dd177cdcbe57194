package org.fairflow.engine.internal.solve.approximations;

import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.fairflow.core.Network;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.lp.internal.region.ProgrammedRegions;

/**
 * A problem and its true throughputs, of which there may be fewer than classes.
 *
 * @param doubts how far each throughput may itself be off, as a part of it
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Example(Problem problem, double[] throughputs, double[] doubts) {
    /** Returns whether the truth is sure enough to judge by: a mean doubt of at most 3%. */
    boolean telling() {
        return Arrays.stream(doubts).average().orElseThrow() <= 0.03;
    }

    static Example exact(Network network, double[] throughputs) {
        return within(1e-9, Problem.of(network, ProgrammedRegions::of), throughputs);
    }

    static Example within(double doubt, Problem problem, double[] throughputs) {
        double[] doubts = new double[throughputs.length];
        Arrays.fill(doubts, doubt);
        return new Example(problem, throughputs, doubts);
    }
}
