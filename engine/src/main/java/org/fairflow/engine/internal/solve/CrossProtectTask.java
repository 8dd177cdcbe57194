package org.fairflow.engine.internal.solve;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fairflow.core.CrossProtect;
import org.fairflow.core.Link;
import org.fairflow.core.Metric;
import org.fairflow.core.StreamingTraffic;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.engine.internal.solve.choice.Solvers;
import org.fairflow.engine.internal.solve.result.Scope;

/** Cross-protect tunnels on their way to the solvers. */
final class CrossProtectTask extends Task<CrossProtect> {
    private final CrossProtect model;

    CrossProtectTask(CrossProtect model) {
        this.model = model;
    }

    @Override
    public CrossProtect model() {
        return model;
    }

    @Override
    CrossProtect subject() {
        return model;
    }

    @Override
    public double utilization() {
        double load = model.elastic().load()
                + model.streaming().map(StreamingTraffic::load).orElse(0.0);
        return load / model.tunnels().stream().mapToDouble(Link::capacity).sum();
    }

    @Override
    public boolean blocks() {
        return true;
    }

    @Override
    public Set<Metric> metrics(Scope scope) {
        Set<Metric> metrics = EnumSet.of(Metric.MEAN_FLOWS);
        if (scope == Scope.LINK) {
            metrics.addAll(List.of(Metric.CAPACITY, Metric.LOAD, Metric.UTILIZATION));
            return metrics;
        }
        metrics.addAll(List.of(
                Metric.BLOCKING,
                Metric.BLOCKING_ERROR,
                Metric.PRIORITY_BLOCKING,
                Metric.PRIORITY_BLOCKING_ERROR,
                Metric.FAIR_RATE_BLOCKING,
                Metric.FAIR_RATE_BLOCKING_ERROR));
        metrics.addAll(
                scope == Scope.OVERALL
                        ? List.of(Metric.BLOCKING_BOUND)
                        : List.of(
                                Metric.LOAD,
                                Metric.THROUGHPUT,
                                Metric.ERROR,
                                Metric.DELAY,
                                Metric.DELAY_ERROR,
                                Metric.PACKET_LOSS,
                                Metric.PACKET_LOSS_ERROR));
        return metrics;
    }

    @Override
    List<String> classNames() {
        return model.streaming().isPresent() ? List.of("elastic", "streaming") : List.of("elastic");
    }

    @Override
    List<String> linkNames() {
        return model.tunnels().stream().map(Link::name).toList();
    }

    @Override
    List<Solver<CrossProtect>> solvers() {
        return Solvers.forCrossProtect();
    }

    @Override
    String overload() {
        throw new IllegalStateException("admission control keeps Cross-protect stable");
    }
}
