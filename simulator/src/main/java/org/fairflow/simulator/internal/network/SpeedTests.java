package org.fairflow.simulator.internal.network;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.markov.internal.allocation.FlowGroups;
import org.fairflow.simulator.internal.run.Estimates;
import org.fairflow.simulator.internal.run.Interval;
import org.fairflow.simulator.internal.run.RatioSums;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/**
 * Speed tests that look at the network without disturbing it. A class's test passes if every constraint on its way has
 * the test's rate unused. Tests are made at Poisson arrivals, which see time averages. It is immutable.
 */
final class SpeedTests {
    /** A constraint whose flows leave just the test's rate passes, whatever rounding does to their sum. */
    private static final double SLACK = 1 + 1e-12;

    private final FlowGroups groups;
    private final Polytope polytope;
    private final double[] rates;

    private SpeedTests(FlowGroups groups, Polytope polytope, double[] rates) {
        this.groups = groups;
        this.polytope = polytope;
        this.rates = rates;
    }

    /** Returns the problem's tests, unless it has none or the way of a test is not a known set of constraints. */
    static Optional<SpeedTests> of(FlowGroups groups) {
        Problem problem = groups.problem();
        return groups.hasShortestQueue()
                ? Optional.empty()
                : problem.region()
                        .polytope()
                        .flatMap(polytope ->
                                problem.speedTestRates().map(rates -> new SpeedTests(groups, polytope, rates)));
    }

    /** Returns the time that the tests add to an event. */
    double secondsPerEvent() {
        double hops = 0;
        for (int i = 0; i < rates.length; i++) {
            hops += polytope.route(i).size();
        }
        return SimulatorTimings.GROUP_STEP * (hops + groups.count() / 2.0);
    }

    /** Returns what makes the tests of one replication, whose ratio {@code first + i} is the passes of class i. */
    Observer observer(int first, IntToDoubleFunction groupRates) {
        double[] classRates = new double[rates.length];
        double[] unused = new double[polytope.constraintCount()];
        return sums -> {
            Arrays.fill(classRates, 0);
            for (int g = 0; g < groups.count(); g++) {
                classRates[groups.classOf(g)] += groupRates.applyAsDouble(g);
            }
            for (int l = 0; l < unused.length; l++) {
                unused[l] = SLACK * polytope.capacity(l) - polytope.users(l).dot(classRates, 0);
            }
            for (int i = 0; i < rates.length; i++) {
                SparseVector route = polytope.route(i);
                boolean passes = true;
                for (int k = 0; k < route.size(); k++) {
                    passes &= rates[i] * route.costs()[k] <= unused[route.indices()[k]];
                }
                sums.add(first + i, passes ? 1 : 0, 1);
            }
        };
    }

    /** Writes each class's probability of passing. */
    void report(Estimates estimates, int first, Solution solution) {
        for (int i = 0; i < rates.length; i++) {
            Interval passes = estimates.get(first + i);
            solution.classes().column(Metric.SPEED_TEST_PASS)[i] = passes.value();
            solution.classes().column(Metric.SPEED_TEST_PASS_ERROR)[i] = passes.halfWidth();
        }
    }

    /** Makes one test of every class. */
    @FunctionalInterface
    interface Observer {
        Observer NONE = sums -> {};

        void test(RatioSums sums);
    }
}
