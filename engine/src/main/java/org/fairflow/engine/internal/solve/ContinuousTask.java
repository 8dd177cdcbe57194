package org.fairflow.engine.internal.solve;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.Metric;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.engine.internal.solve.choice.Solvers;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.lp.internal.continuous.StabilityLimit;

/** A continuum of classes on its way to the solvers. */
final class ContinuousTask extends Task<ContinuousModel> {
    private final ContinuousModel model;
    private final double capacity;

    ContinuousTask(ContinuousModel model) {
        this.model = model;
        this.capacity = StabilityLimit.capacity(model);
    }

    @Override
    public ContinuousModel model() {
        return model;
    }

    @Override
    ContinuousModel subject() {
        return model;
    }

    @Override
    public double utilization() {
        return model.load() / capacity;
    }

    @Override
    public boolean blocks() {
        return false;
    }

    @Override
    public Set<Metric> metrics(Scope scope) {
        return switch (scope) {
            case OVERALL -> EnumSet.of(Metric.CAPACITY, Metric.LOAD, Metric.UTILIZATION, Metric.MEAN_FLOWS);
            case LINK -> EnumSet.noneOf(Metric.class);
            case CLASS ->
                EnumSet.of(
                        Metric.THROUGHPUT,
                        Metric.ERROR,
                        Metric.LOWER,
                        Metric.UPPER,
                        Metric.LIGHT_SLOPE,
                        Metric.LIGHT_CURVATURE);
        };
    }

    @Override
    List<String> classNames() {
        return model.names();
    }

    @Override
    List<String> linkNames() {
        return List.of();
    }

    @Override
    List<Solver<ContinuousModel>> solvers() {
        return Solvers.forContinuousClasses();
    }

    @Override
    String overload() {
        return "the load on the cells is " + Messages.rate(model.load(), model.unit()) + " and the capacity is "
                + Messages.rate(capacity, model.unit());
    }
}
