package org.fairflow.markov.internal.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class AndersonTest {
    private static final int STATES = 12;
    private static final double LOAD = 0.7;

    private final double[] probabilities = new double[STATES];
    private final float[] importances = new float[STATES];

    AndersonTest() {
        Arrays.fill(probabilities, 1.0 / STATES);
        Arrays.fill(importances, 1);
    }

    /** One step of the uniformised M/M/1 queue with a finite room, whose stationary law is geometric. */
    private void step() {
        double[] next = new double[STATES];
        for (int x = 0; x < STATES; x++) {
            next[Math.min(STATES - 1, x + 1)] += probabilities[x] * LOAD / (1 + LOAD);
            next[Math.max(0, x - 1)] += probabilities[x] / (1 + LOAD);
        }
        System.arraycopy(next, 0, probabilities, 0, STATES);
    }

    private double distance() {
        double distance = 0;
        for (int x = 0; x < STATES; x++) {
            distance += Math.abs(probabilities[x] - (1 - LOAD) * Math.pow(LOAD, x) / (1 - Math.pow(LOAD, STATES)));
        }
        return distance;
    }

    @Test
    void itReachesTheStationaryLawFarSoonerThanItsStepAlone() {
        Anderson iteration = new Anderson(this::step, probabilities, importances);
        assertThat(iteration.solve(1e-9, 1000)).isLessThanOrEqualTo(1e-9);
        assertThat(distance()).isLessThan(1e-8);
        Arrays.fill(probabilities, 1.0 / STATES);
        for (int cycle = 0; cycle < iteration.cycles(); cycle++) {
            step();
        }
        assertThat(distance()).isGreaterThan(1e-5);
    }

    @Test
    void cutShortItStaysPositiveAndOwnsUpToItsError() {
        Anderson iteration = new Anderson(this::step, probabilities, importances);
        double error = iteration.solve(1e-9, 6);
        assertThat(iteration.cycles()).isEqualTo(6);
        assertThat(Arrays.stream(probabilities).min().orElseThrow()).isPositive();
        assertThat(distance()).isBetween(1e-4, error);
    }
}
