package org.fairflow.engine.internal.solve;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairflow.core.Link;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Sharing;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.lp.internal.region.ProgrammedRegions;

/** A network on its way to the solvers. */
public final class NetworkTask extends Task<Problem> {
    private final Problem problem;

    public NetworkTask(Network network) {
        this(Problem.of(network, ProgrammedRegions::of));
    }

    private NetworkTask(Problem problem) {
        this.problem = problem;
    }

    /** Returns the same structure under other loads, one for each class of the {@link Problem}. */
    public NetworkTask withLoads(double[] loads) {
        return new NetworkTask(problem.withLoads(loads));
    }

    /** Takes equal loads where the network has none. */
    @Override
    public NetworkTask at(double utilization) {
        double[] loads = problem.loads();
        if (utilization() == 0) {
            Arrays.fill(loads, 1);
        }
        double scale = utilization / problem.region().gauge().of(loads);
        return withLoads(Arrays.stream(loads).map(load -> load * scale).toArray());
    }

    /** Returns the network that gave the structure. */
    @Override
    public Network model() {
        return problem.network();
    }

    @Override
    public Problem subject() {
        return problem;
    }

    @Override
    public double utilization() {
        return problem.region().gauge().of(problem.loads());
    }

    @Override
    public boolean blocks() {
        return problem.sharing() == Sharing.LOSS;
    }

    @Override
    public Set<Metric> metrics(Scope scope) {
        return switch (scope) {
            case OVERALL -> EnumSet.of(Metric.MEAN_FLOWS, Metric.UTILIZATION);
            case LINK ->
                problem.linkCount() == 1 && !blocks()
                        ? EnumSet.of(Metric.CAPACITY, Metric.LOAD, Metric.UTILIZATION, Metric.CONGESTION)
                        : EnumSet.of(Metric.CAPACITY, Metric.LOAD, Metric.UTILIZATION);
            case CLASS ->
                blocks()
                        ? EnumSet.of(Metric.LOAD, Metric.MEAN_FLOWS, Metric.BLOCKING, Metric.BLOCKING_ERROR)
                        : EnumSet.of(
                                Metric.LOAD,
                                Metric.MEAN_FLOWS,
                                Metric.THROUGHPUT,
                                Metric.ERROR,
                                Metric.LOWER,
                                Metric.UPPER,
                                Metric.LIGHT_SLOPE,
                                Metric.HEAVY_SLOPE,
                                Metric.STORE_AND_FORWARD,
                                Metric.PARKING_LOT,
                                Metric.DETERMINISTIC);
        };
    }

    @Override
    List<String> classNames() {
        return model().classes().stream().map(TrafficClass::name).toList();
    }

    @Override
    List<String> linkNames() {
        return model().links().stream().map(Link::name).toList();
    }

    @Override
    List<Solver<Problem>> solvers() {
        return Solvers.forNetworks();
    }

    @Override
    public NetworkReadout readout() {
        return new NetworkReadout(problem);
    }

    /** Returns the rate that a flow of each of the network's classes gets when it is alone. */
    public double[] loneRates() {
        double[] parts = problem.loneRates();
        double[] rates = new double[model().classes().size()];
        for (int part = 0; part < parts.length; part++) {
            rates[problem.part(part).owner()] += problem.part(part).share() / parts[part];
        }
        return Arrays.stream(rates).map(duration -> 1 / duration).toArray();
    }

    /** Returns the name of the busiest resource, such as {@code link 'pon'}. */
    public String bottleneck() {
        return facets().map(facets -> facets.name(facets.busiest(problem.loads())))
                .orElse("the capacity set");
    }

    /** Returns the name of the resource on a class's way that has the least rate to spare for it. */
    public String tightest(int trafficClass) {
        Polytope facets = facets().orElse(null);
        double[] loads = problem.loads();
        String tightest = bottleneck();
        double least = Double.POSITIVE_INFINITY;
        for (int part = 0; facets != null && part < loads.length; part++) {
            SparseVector route = facets.route(part);
            for (int k = 0; problem.part(part).owner() == trafficClass && k < route.size(); k++) {
                int l = route.indices()[k];
                double spare = facets.capacity(l) * (1 - facets.utilization(l, loads)) / route.costs()[k];
                if (spare < least) {
                    least = spare;
                    tightest = facets.name(l);
                }
            }
        }
        return tightest;
    }

    @Override
    String overload() {
        double[] loads = problem.loads();
        Polytope facets = facets().orElse(null);
        double load = facets == null
                ? Arrays.stream(loads).sum()
                : facets.users(facets.busiest(loads)).dot(loads, 0);
        return "the load on " + bottleneck() + " is " + Messages.rate(load, model().unit()) + " and the capacity is "
                + Messages.rate(load / utilization(), model().unit())
                + (facets == null ? " for this mix of classes" : "");
    }

    private Optional<Polytope> facets() {
        return problem.linkCount() == 0
                ? Optional.empty()
                : problem.region().facets(problem.loads()).filter(facets -> facets.constraintCount() > 0);
    }
}
