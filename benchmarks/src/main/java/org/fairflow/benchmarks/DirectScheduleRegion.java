package org.fairflow.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.Region;
import org.fairflow.lp.internal.region.ProgrammedRegions;
import org.ojalgo.optimisation.linear.LinearSolver;

/**
 * The baseline for schedules: one ojAlgo solve for each state, through its fastest interface, scaled but not checked.
 * It hands out the same facets as the product, so the recursion stops at the same level.
 */
final class DirectScheduleRegion implements Region {
    private final double[][] negatedRates;
    private final double[] costs;
    private final Region listed;

    DirectScheduleRegion(Problem draft) {
        List<Map<String, Double>> schedules = draft.network().schedules();
        negatedRates = new double[draft.classCount()][schedules.size()];
        for (int i = 0; i < negatedRates.length; i++) {
            String name = draft.trafficClass(i).name();
            Arrays.setAll(negatedRates[i], k -> -schedules.get(k).getOrDefault(name, 0.0));
        }
        costs = new double[schedules.size()];
        Arrays.fill(costs, 1);
        listed = ProgrammedRegions.of(draft);
    }

    @Override
    public Gauge gauge() {
        return rates -> {
            double largest = 0;
            for (double rate : rates) {
                largest = Math.max(largest, rate);
            }
            if (largest == 0) {
                return 0;
            }
            LinearSolver.Builder program = LinearSolver.newBuilder(costs);
            for (int i = 0; i < rates.length; i++) {
                program.inequality(-rates[i] / largest, negatedRates[i]);
            }
            return largest * program.build().solve().getValue();
        };
    }

    @Override
    public Optional<Polytope> facets(double[] loads) {
        return listed.facets(loads);
    }
}
