package org.fairflow.markov.internal.crossprotect;

import java.util.Arrays;
import java.util.List;
import org.fairflow.core.Accuracy;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Metric;
import org.fairflow.core.StreamingTraffic;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;

/** Runs an analysis and turns its averages into a solution. */
record AnalysisPlan(CrossProtect model, List<Offer> offers, Analysis analysis) implements Plan {
    private static final double TYPICAL_ERROR = 0.1;
    private static final int ELASTIC = 0;
    private static final int STREAMING = 1;

    @Override
    public double expectedError() {
        return isExact() ? 0 : TYPICAL_ERROR;
    }

    @Override
    public double seconds() {
        return analysis.seconds();
    }

    @Override
    public Solution solve() {
        Averages averages = analysis.solve();
        Solution solution = new Solution(1, model.streaming().isPresent() ? 2 : 1, offers.size());
        solution.classes().column(Metric.THROUGHPUT)[ELASTIC] = averages.throughput();
        if (!isExact()) {
            writeErrors(solution, ModelError.of(model, offers, averages));
        }
        removeVanishingLoad(averages);
        writeOverall(solution.overall(), averages);
        writeElastic(solution.classes(), averages);
        model.streaming().ifPresent(streaming -> writeStreaming(solution.classes(), streaming, averages));
        writeTunnels(solution.links(), averages);
        writeNotes(solution);
        solution.answered(0, isExact() ? Accuracy.EXACT : Accuracy.APPROXIMATE);
        return solution;
    }

    private boolean isExact() {
        return !TunnelCases.isGreedy(model) && !TunnelCases.hasStreams(model);
    }

    /** Takes out what is due to the vanishing load that stood in for none. */
    private void removeVanishingLoad(Averages averages) {
        double real = model.elastic().load() / Offer.elasticLoad(model);
        for (int i = 0; i < offers.size(); i++) {
            averages.elasticFlows[i] *= real;
            averages.elasticCarried[i] *= real;
        }
        if (real < 1 && averages.bound < Math.sqrt(Offer.VANISHING)) {
            averages.blocking = 0;
            averages.bound = 0;
            averages.streamsFairRateBlocking = 0;
        }
    }

    private void writeOverall(Columns overall, Averages averages) {
        overall.set(Metric.BLOCKING, Math.min(1, averages.blocking));
        overall.set(Metric.BLOCKING_BOUND, Math.min(1, averages.bound));
        overall.set(
                Metric.PRIORITY_BLOCKING, model.streaming().isPresent() ? Math.min(1, averages.priorityBlocking) : 0);
        overall.set(
                Metric.MEAN_FLOWS,
                Arrays.stream(averages.elasticFlows).sum()
                        + Arrays.stream(averages.streams).sum());
    }

    private void writeElastic(Columns classes, Averages averages) {
        writeClass(classes, ELASTIC, model.elastic().load(), averages.elasticFlows, averages.blocking, 0);
    }

    private static void writeStreaming(Columns classes, StreamingTraffic streaming, Averages averages) {
        writeClass(
                classes,
                STREAMING,
                streaming.load(),
                averages.streams,
                averages.streamsFairRateBlocking,
                averages.priorityBlocking);
        classes.column(Metric.THROUGHPUT)[STREAMING] = streaming.rate();
    }

    private static void writeClass(
            Columns classes, int index, double load, double[] flows, double byFairRate, double byPriority) {
        classes.column(Metric.LOAD)[index] = load;
        classes.column(Metric.MEAN_FLOWS)[index] = Arrays.stream(flows).sum();
        classes.column(Metric.BLOCKING)[index] = Math.min(1, byFairRate + byPriority);
        if (classes.width() > 1) {
            classes.column(Metric.FAIR_RATE_BLOCKING)[index] = Math.min(1, byFairRate);
            classes.column(Metric.PRIORITY_BLOCKING)[index] = Math.min(1, byPriority);
        }
    }

    private void writeTunnels(Columns links, Averages averages) {
        double rate = model.streaming().map(StreamingTraffic::rate).orElse(0.0);
        for (int i = 0; i < offers.size(); i++) {
            double capacity = model.tunnels().get(i).capacity();
            double carried = Math.min(capacity, averages.elasticCarried[i] + rate * averages.streams[i]);
            links.column(Metric.CAPACITY)[i] = capacity;
            links.column(Metric.LOAD)[i] = carried;
            links.column(Metric.UTILIZATION)[i] = carried / capacity;
            links.column(Metric.MEAN_FLOWS)[i] = averages.elasticFlows[i] + averages.streams[i];
        }
    }

    private static void writeErrors(Solution solution, ModelError error) {
        Columns classes = solution.classes();
        solution.overall().set(Metric.BLOCKING_ERROR, error.blocking());
        classes.set(Metric.ERROR, error.throughput(), 0);
        classes.set(Metric.BLOCKING_ERROR, error.blocking(), Math.min(1, error.blocking() + error.priorityBlocking()));
    }

    private void writeNotes(Solution solution) {
        analysis.note().ifPresent(solution::note);
        if (TunnelCases.isGreedy(model)) {
            solution.note("The analysis takes balanced routing in place of the greedy policy, which usually blocks less"
                    + " and gives more throughput. The method simulation runs the policy itself.");
        }
    }
}
