package org.fairflow.markov.internal.dps;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.markov.internal.Component;
import org.fairflow.markov.internal.allocation.FlowGroups;
import org.fairflow.markov.internal.dps.DpsNetwork.Estimate;
import org.fairflow.markov.internal.dps.DpsNetwork.Regime;
import org.fairflow.markov.internal.timing.MarkovTimings;

/** The plan of {@link DpsSolver} and {@link QuasiStationarySolver}, which differ in the system that a node solves. */
record DpsPlan(Problem problem, List<DpsNetwork> parts, Regime regime, double seconds) implements Plan {
    private static final int MAX_UNKNOWNS = 3000;
    private static final double TYPICAL_ERROR = 0.15;

    static Verdict of(Problem problem, Regime regime) {
        Optional<String> fault = problem.unlessSharedBy(Sharing.MAX_MIN, Sharing.PROPORTIONAL, Sharing.ALPHA_FAIR);
        if (fault.isEmpty()) {
            fault = regime == Regime.EXPONENTIAL ? Component.unlessMarkovian(problem) : Component.unlessLinks(problem);
        }
        if (fault.isPresent()) {
            return new Verdict.Declined(fault.get());
        }
        List<DpsNetwork> parts = new ArrayList<>();
        double seconds = 0;
        for (Component component : Component.of(problem)) {
            FlowGroups groups = component.groups();
            Polytope polytope = groups.polytope().orElse(null);
            if (polytope == null) {
                return new Verdict.Declined("its packet splits have too many cuts to treat each as a node");
            }
            DpsNetwork part = new DpsNetwork(component, groups, polytope);
            parts.add(part);
            for (int unknowns : part.unknowns(regime)) {
                if (unknowns > MAX_UNKNOWNS) {
                    return new Verdict.Declined("a link has " + unknowns
                            + " classes of different weights or sizes, and the limit is " + MAX_UNKNOWNS);
                }
                seconds += MarkovTimings.DPS_NODE
                        + (MarkovTimings.DPS_ENTRY + MarkovTimings.DPS_ELIMINATION * unknowns) * unknowns * unknowns;
            }
        }
        return new DpsPlan(problem, parts, regime, regime == Regime.EXPONENTIAL ? seconds : 2 * seconds);
    }

    private boolean exact() {
        return regime == Regime.EXPONENTIAL && parts.stream().allMatch(DpsNetwork::exact);
    }

    private boolean markovian() {
        return Component.unlessMarkovian(problem).isEmpty();
    }

    @Override
    public double expectedError() {
        return exact() ? 0 : regime == Regime.EXPONENTIAL ? TYPICAL_ERROR : 2 * TYPICAL_ERROR;
    }

    @Override
    public boolean automatic() {
        return regime == Regime.EXPONENTIAL || !markovian();
    }

    @Override
    public Solution solve() {
        Solution solution = Solution.of(problem);
        boolean exact = exact();
        boolean markovian = markovian();
        for (DpsNetwork part : parts) {
            Estimate estimate = regime == Regime.EXPONENTIAL ? part.solve(regime) : limit(part, markovian);
            part.component().spread(estimate.throughputs(), solution.classes().column(Metric.THROUGHPUT));
            if (!exact) {
                part.component().spread(estimate.errors(), solution.classes().column(Metric.ERROR));
            }
        }
        solution.answered(0, exact ? Accuracy.EXACT : Accuracy.APPROXIMATE);
        return solution;
    }

    /**
     * Solves the limit of separate time scales. Its error is the distance to the actual time scales, plus the error of
     * that answer. For other traffic than Markovian it adds the whole effect of the weights, which is what sizes alter.
     */
    private static Estimate limit(DpsNetwork part, boolean markovian) {
        double[] throughputs = part.solve(Regime.SEPARATE_TIME_SCALES).throughputs();
        Estimate actual = part.solve(Regime.EXPONENTIAL);
        double[] unweighted = (markovian ? actual : part.solve(Regime.EQUAL_WEIGHTS)).throughputs();
        double[] errors = actual.errors();
        for (int i = 0; i < errors.length; i++) {
            double near = actual.throughputs()[i];
            errors[i] += Math.abs(throughputs[i] - near) + Math.abs(unweighted[i] - near) + Math.ulp(near);
        }
        return new Estimate(throughputs, errors);
    }
}
