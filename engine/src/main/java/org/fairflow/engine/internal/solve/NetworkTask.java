package org.fairflow.engine.internal.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Link;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Network;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.engine.internal.solve.choice.CompletedSolver;
import org.fairflow.engine.internal.solve.choice.Solvers;
import org.fairflow.engine.internal.solve.choice.VariantSolver;
import org.fairflow.engine.internal.solve.choice.Variants;
import org.fairflow.engine.internal.solve.result.NetworkReadout;
import org.fairflow.engine.internal.solve.result.Scope;
import org.fairflow.engine.internal.solve.result.Solved;
import org.fairflow.lp.internal.region.ProgrammedRegions;
import org.jspecify.annotations.Nullable;

/** A network on its way to the solvers. */
public final class NetworkTask extends Task<Problem> {
    /** How many overloaded links a message names. */
    private static final int LISTED = 8;

    private final Problem problem;
    private final SubscriberLines lines;
    private final BitSet connected;
    private final boolean ownLoads;

    /** The variants found so far, shared by the tasks of one structure so that a sweep looks for one only once. */
    private final Map<String, VariantSolver> variants;

    /** Shared with the tasks that are made from this one, since a solver may keep what it found of the structure. */
    private final List<Solver<Problem>> solvers;

    /** Kept once found, since each class of several routes takes a linear program. */
    private volatile double @Nullable [] loneRates;

    public NetworkTask(Network network) {
        this(Problem.of(network, ProgrammedRegions::of), Solvers.forNetworks());
    }

    private NetworkTask(Problem problem, List<Solver<Problem>> solvers) {
        this.problem = problem;
        this.solvers = solvers;
        lines = new SubscriberLines(problem);
        connected = new BitSet();
        IntStream.range(0, problem.classCount())
                .forEach(part -> connected.set(problem.part(part).owner()));
        ownLoads = true;
        variants = new ConcurrentHashMap<>();
    }

    private NetworkTask(NetworkTask structure, double[] loads) {
        problem = structure.problem.withLoads(loads);
        lines = structure.lines;
        connected = structure.connected;
        ownLoads = false;
        variants = structure.variants;
        solvers = structure.solvers;
    }

    /** Returns the same structure under other loads, one for each class of the {@link Problem}. */
    public NetworkTask withLoads(double[] loads) {
        return new NetworkTask(this, loads);
    }

    /** Returns the network with other capacities, without routing it again: a static split keeps its shares. */
    public NetworkTask withCapacities(Map<String, Double> capacities) {
        return new NetworkTask(problem.withCapacities(capacities, ProgrammedRegions::of), solvers);
    }

    /** Returns the network once more links, nodes or risk groups have failed. Only the classes they hit are rerouted. */
    public NetworkTask failing(List<String> names) {
        return new NetworkTask(problem.failing(names, ProgrammedRegions::of), solvers);
    }

    /** Takes equal loads where the network has none, and loads no subscriber's line beyond the utilization either. */
    @Override
    public NetworkTask at(double utilization) {
        double[] loads = problem.loads();
        if (utilization() == 0) {
            Arrays.setAll(
                    loads, part -> problem.trafficClass(part).subscribers().orElse(1) == 0 ? 0 : 1);
        }
        double reached = Math.max(problem.region().gauge().of(loads), lines.utilization(loads, 0));
        double scale = reached == 0 ? 0 : utilization / reached;
        return withLoads(Arrays.stream(loads).map(load -> load * scale).toArray());
    }

    /** Returns whether every subscriber's line carries its load, under the problem's loads at {@code offset}. */
    public boolean linesHold(double[] loads, int offset) {
        return !Stability.isOverloadedAt(lines.utilization(loads, offset));
    }

    @Override
    public boolean isCutOff(int trafficClass) {
        return !connected.get(trafficClass);
    }

    @Override
    public void checkStable() {
        super.checkStable();
        double[] loads = problem.loads();
        if (!linesHold(loads, 0)) {
            double utilization = lines.utilization(loads, 0);
            List<String> names = lines.limit(loads).stream()
                    .mapToObj(part -> problem.trafficClass(part).name())
                    .distinct()
                    .toList();
            throw new UnstableException(
                    "unstable: the subscribers of " + Messages.list(names)
                            + " use more than their lines can carry; lower the load or raise the rate limit",
                    utilization);
        }
    }

    @Override
    Solved solved(Options options, Consumer<Plan> starting) {
        if (options.overloadAllowed() && !blocks() && !(isStableAt(utilization()) && linesHold(problem.loads(), 0))) {
            return new Overload(
                            problem,
                            lines,
                            rest -> new NetworkTask(rest, solvers).solved(options.withOverloadAllowed(false), starting))
                    .solve();
        }
        if (problem.classCount() == 0) {
            Method method = options.method() == Method.AUTO ? Method.TREE : options.method();
            return new Solved(method, Accuracy.EXACT, Solution.of(problem));
        }
        return super.solved(options, starting);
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
                        ? EnumSet.of(
                                Metric.CAPACITY, Metric.LOAD, Metric.UTILIZATION, Metric.CONGESTION, Metric.WAITING)
                        : EnumSet.of(Metric.CAPACITY, Metric.LOAD, Metric.UTILIZATION);
            case CLASS ->
                blocks()
                        ? EnumSet.of(Metric.LOAD, Metric.MEAN_FLOWS, Metric.BLOCKING, Metric.BLOCKING_ERROR)
                        : sharedMetrics();
        };
    }

    private Set<Metric> sharedMetrics() {
        Set<Metric> metrics = EnumSet.of(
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
        if (model().speedTest().isPresent()) {
            metrics.addAll(List.of(Metric.SPEED_TEST_PASS, Metric.SPEED_TEST_PASS_ERROR));
        }
        return metrics;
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
        return solvers;
    }

    @Override
    List<Solver<Problem>> solvers(Options options) {
        if (options.method() != Method.VARIANT) {
            return CompletedSolver.of(solvers(), problem);
        }
        String name = options.variant().orElse(Messages.key(Method.VARIANT));
        return List.of(variants.computeIfAbsent(name, known -> new VariantSolver(name, Variants.named(name))));
    }

    @Override
    public NetworkReadout readout() {
        return new NetworkReadout(problem, ownLoads);
    }

    /** Returns the rate that a flow of each of the network's classes gets when it is alone: infinite if it is cut off. */
    public double[] loneRates() {
        double[] known = loneRates;
        if (known == null) {
            known = findLoneRates();
            loneRates = known;
        }
        return known.clone();
    }

    private double[] findLoneRates() {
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

    @Override
    String alsoOverloaded() {
        double[] loads = problem.loads();
        Polytope facets = facets().orElse(null);
        if (facets == null) {
            return "";
        }
        List<String> others = IntStream.range(0, facets.constraintCount())
                .filter(l -> Stability.isOverloadedAt(facets.utilization(l, loads)))
                .boxed()
                .sorted(Comparator.comparingDouble(l -> -facets.utilization(l, loads)))
                .skip(1)
                .map(facets::name)
                .toList();
        return others.isEmpty()
                ? ""
                : "; also overloaded: " + String.join(", ", others.subList(0, Math.min(LISTED, others.size())))
                        + (others.size() > LISTED ? " and " + (others.size() - LISTED) + " more" : "");
    }

    private Optional<Polytope> facets() {
        return problem.linkCount() == 0
                ? Optional.empty()
                : problem.region().facets(problem.loads()).filter(facets -> facets.constraintCount() > 0);
    }
}
