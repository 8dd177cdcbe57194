package org.fairflow.simulator.internal.crossprotect;

import java.util.List;
import org.fairflow.core.Accuracy;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.simulator.internal.run.Estimates;
import org.fairflow.simulator.internal.run.Experiment;
import org.fairflow.simulator.internal.run.Interval;
import org.fairflow.simulator.internal.run.Simulation;

/** Runs either simulator and turns its estimates into a solution. What a run never observed is left out. */
public record TunnelSimulationPlan(
        CrossProtect model, Experiment experiment, Options options, boolean automatic, List<String> notes)
        implements Plan {
    @Override
    public double expectedError() {
        return options.precision();
    }

    @Override
    public double seconds() {
        return Simulation.leastSeconds(experiment);
    }

    @Override
    public Solution solve() {
        Estimates estimates = Simulation.run(experiment, options);
        boolean streams = model.streaming().isPresent();
        Solution solution = new Solution(1, streams ? 2 : 1, model.tunnels().size());
        writeOverall(solution.overall(), estimates, streams);
        writeClass(solution.classes(), 0, model.elastic().load(), estimates, Ratios.ELASTIC);
        model.streaming().ifPresent(s -> writeClass(solution.classes(), 1, s.load(), estimates, Ratios.STREAMING));
        writeTunnels(solution.links(), estimates);
        notes.forEach(solution::note);
        estimates.shortfall().ifPresent(solution::note);
        solution.answered(0, Accuracy.SIMULATED);
        return solution;
    }

    private static void writeOverall(Columns overall, Estimates estimates, boolean streams) {
        Interval priority = estimates.get((streams ? Ratios.STREAMING : Ratios.ELASTIC) + Ratios.PRIORITY_BLOCKING);
        writeShare(overall, 0, Metric.BLOCKING, Metric.BLOCKING_ERROR, estimates.get(Ratios.ELASTIC + Ratios.BLOCKING));
        writeShare(overall, 0, Metric.PRIORITY_BLOCKING, Metric.PRIORITY_BLOCKING_ERROR, priority);
        overall.set(
                Metric.MEAN_FLOWS,
                estimates.get(Ratios.ELASTIC + Ratios.FLOWS).value()
                        + estimates.get(Ratios.STREAMING + Ratios.FLOWS).value());
    }

    private static void writeClass(Columns classes, int index, double load, Estimates estimates, int kind) {
        classes.column(Metric.LOAD)[index] = load;
        classes.column(Metric.MEAN_FLOWS)[index] =
                estimates.get(kind + Ratios.FLOWS).value();
        writeMean(classes, index, Metric.THROUGHPUT, Metric.ERROR, estimates.get(kind + Ratios.THROUGHPUT));
        writeMean(classes, index, Metric.DELAY, Metric.DELAY_ERROR, estimates.get(kind + Ratios.DELAY));
        writeShare(classes, index, Metric.PACKET_LOSS, Metric.PACKET_LOSS_ERROR, estimates.get(kind + Ratios.LOSS));
        writeShare(classes, index, Metric.BLOCKING, Metric.BLOCKING_ERROR, estimates.get(kind + Ratios.BLOCKING));
        writeShare(
                classes,
                index,
                Metric.FAIR_RATE_BLOCKING,
                Metric.FAIR_RATE_BLOCKING_ERROR,
                estimates.get(kind + Ratios.FAIR_RATE_BLOCKING));
        writeShare(
                classes,
                index,
                Metric.PRIORITY_BLOCKING,
                Metric.PRIORITY_BLOCKING_ERROR,
                estimates.get(kind + Ratios.PRIORITY_BLOCKING));
    }

    private void writeTunnels(Columns links, Estimates estimates) {
        for (int i = 0; i < links.width(); i++) {
            double capacity = model.tunnels().get(i).capacity();
            double carried = Math.min(capacity, estimates.get(Ratios.carried(i)).value());
            links.column(Metric.CAPACITY)[i] = capacity;
            links.column(Metric.LOAD)[i] = carried;
            links.column(Metric.UTILIZATION)[i] = carried / capacity;
            links.column(Metric.MEAN_FLOWS)[i] =
                    estimates.get(Ratios.flowsIn(i)).value();
        }
    }

    private static void writeMean(Columns columns, int index, Metric metric, Metric error, Interval interval) {
        if (interval.observed() > 0) {
            columns.column(metric)[index] = interval.value();
            columns.column(error)[index] = interval.halfWidth();
        }
    }

    private static void writeShare(Columns columns, int index, Metric metric, Metric error, Interval interval) {
        if (interval.observed() > 0) {
            columns.column(metric)[index] = Math.min(1, interval.value());
            columns.column(error)[index] = interval.halfWidth();
        }
    }
}
