package org.fairflow.engine.internal.solve.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairflow.core.Metric;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Gauge;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Solution;
import org.jspecify.annotations.Nullable;

/** Derives the figures that follow from the loads and throughputs, and joins the parts of statically split classes. */
public final class NetworkReadout extends Readout {
    /** Under a millionfold overload, one minus the blocking has too few digits to give the mean flows. */
    private static final double ROUNDING_SHOWS = 1e-6;

    private final Problem problem;
    private final Gauge gauge;
    private final double[] rateLimits;
    private final int[] firstPart;
    private final double[] pointLoads;
    private boolean ownLoads;
    private double[] loads;
    private int offset;
    private SparseVector @Nullable [] users;

    /** With {@code ownLoads}, the loads are the network's, so that those of the classes that are cut off are known too. */
    public NetworkReadout(Problem problem, boolean ownLoads) {
        this.ownLoads = ownLoads;
        this.problem = problem;
        gauge = problem.region().gauge();
        rateLimits = problem.rateLimits();
        loads = problem.loads();
        pointLoads = new double[loads.length];
        firstPart = new int[problem.network().classes().size() + 1];
        for (int part = 0; part < problem.classCount(); part++) {
            firstPart[problem.part(part).owner() + 1]++;
        }
        for (int owner = 1; owner < firstPart.length; owner++) {
            firstPart[owner] += firstPart[owner - 1];
        }
    }

    /** Moves to a point whose loads start at {@code offset}. */
    public Readout at(Solution solution, int point, double[] loads, int offset) {
        this.loads = loads;
        this.offset = offset;
        ownLoads = false;
        return at(solution, point);
    }

    @Override
    boolean mayHave(Scope scope, Metric metric) {
        return super.mayHave(scope, metric)
                || switch (metric) {
                    case LOAD, MEAN_FLOWS, CAPACITY, UTILIZATION -> true;
                    case THROUGHPUT, BLOCKING, SPEED_TEST_PASS -> problem.classCount() == 0;
                    default -> false;
                };
    }

    @Override
    public double value(Scope scope, Metric metric, int item) {
        if (scope == Scope.CLASS) {
            int from = firstPart[item];
            if (cutOff(item)) {
                return ofCutOff(metric, item);
            }
            return firstPart[item + 1] == from + 1 ? ofPart(metric, from) : joined(metric, from, firstPart[item + 1]);
        }
        double given = super.value(scope, metric, item);
        if (!Double.isNaN(given)) {
            return given;
        }
        return scope == Scope.LINK ? ofLink(metric, item) : overall(metric);
    }

    @Override
    boolean cutOff(int trafficClass) {
        return firstPart[trafficClass + 1] == firstPart[trafficClass];
    }

    private double ofCutOff(Metric metric, int owner) {
        boolean loss = problem.sharing() == Sharing.LOSS;
        return switch (metric) {
            case LOAD -> ownLoads ? problem.network().classes().get(owner).load() : Double.NaN;
            case THROUGHPUT -> loss ? Double.NaN : 0;
            case BLOCKING -> loss ? 1 : Double.NaN;
            case ERROR, BLOCKING_ERROR, SPEED_TEST_PASS_ERROR ->
                solution.classes().has(metric) ? 0 : Double.NaN;
            case SPEED_TEST_PASS -> problem.network().speedTest().isPresent() ? 0 : Double.NaN;
            default -> Double.NaN;
        };
    }

    private double ofPart(Metric metric, int part) {
        double given = super.value(Scope.CLASS, metric, part);
        if (!Double.isNaN(given) || (metric != Metric.LOAD && metric != Metric.MEAN_FLOWS)) {
            return given;
        }
        double load = loads[offset + part];
        if (metric == Metric.LOAD || load == 0) {
            return load;
        }
        if (problem.sharing() != Sharing.LOSS) {
            return load / ofPart(Metric.THROUGHPUT, part);
        }
        double erlangs = load / rateLimits[part];
        double admitted = 1 - ofPart(Metric.BLOCKING, part);
        int lines = problem.subscribers(part);
        if (lines > 0) {
            // Engset's model: only the idle lines make attempts, each at the odds of a line that is never blocked.
            double odds = admitted * erlangs / (lines - erlangs);
            return lines * odds / (1 + odds);
        }
        return erlangs * ROUNDING_SHOWS > 1 && admitted < ROUNDING_SHOWS ? Double.NaN : erlangs * admitted;
    }

    /** A flow takes each part with the probability of its share, so durations and blockings average over the shares. */
    private double joined(Metric metric, int from, int to) {
        double sum = 0;
        for (int part = from; part < to; part++) {
            double value = ofPart(metric, part);
            double share = problem.part(part).share();
            sum += switch (metric) {
                case LOAD, MEAN_FLOWS -> value;
                case BLOCKING, BLOCKING_ERROR, SPEED_TEST_PASS, SPEED_TEST_PASS_ERROR -> share * value;
                case THROUGHPUT, LOWER, UPPER, STORE_AND_FORWARD, PARKING_LOT, DETERMINISTIC -> share / value;
                case ERROR -> share * value / square(ofPart(Metric.THROUGHPUT, part));
                default -> Double.NaN;
            };
        }
        return switch (metric) {
            case LOAD, MEAN_FLOWS, BLOCKING, BLOCKING_ERROR, SPEED_TEST_PASS, SPEED_TEST_PASS_ERROR -> sum;
            case ERROR -> sum * square(joined(Metric.THROUGHPUT, from, to));
            default -> 1 / sum;
        };
    }

    private static double square(double value) {
        return value * value;
    }

    private double ofLink(Metric metric, int link) {
        return switch (metric) {
            case CAPACITY -> problem.network().links().get(link).capacity();
            case LOAD -> users()[link].dot(loads, offset);
            case UTILIZATION -> value(Scope.LINK, Metric.LOAD, link) / value(Scope.LINK, Metric.CAPACITY, link);
            default -> Double.NaN;
        };
    }

    private double overall(Metric metric) {
        if (metric == Metric.UTILIZATION) {
            System.arraycopy(loads, offset, pointLoads, 0, pointLoads.length);
            return gauge.of(pointLoads);
        }
        if (metric != Metric.MEAN_FLOWS) {
            return Double.NaN;
        }
        double flows = 0;
        for (int part = 0; part < problem.classCount(); part++) {
            flows += ofPart(Metric.MEAN_FLOWS, part);
        }
        return flows;
    }

    /** Returns the classes on each link. A cost is NaN where it depends on which of several routes the traffic takes. */
    private SparseVector[] users() {
        if (users == null && problem.singleRoutes()) {
            Polytope links = problem.region().polytope().orElseThrow();
            users = IntStream.range(0, problem.linkCount())
                    .mapToObj(links::users)
                    .toArray(SparseVector[]::new);
        } else if (users == null) {
            SparseVector[] crossed = new SparseVector[problem.classCount()];
            Arrays.setAll(crossed, part -> anyRoute(problem.routes(part)));
            users = Polytope.transpose(crossed, problem.linkCount());
        }
        return users;
    }

    private static SparseVector anyRoute(List<SparseVector> routes) {
        if (routes.size() == 1) {
            return routes.get(0);
        }
        int[] links = routes.stream()
                .flatMapToInt(route -> Arrays.stream(route.indices()))
                .distinct()
                .sorted()
                .toArray();
        double[] costs = new double[links.length];
        for (int k = 0; k < links.length; k++) {
            List<Double> each = new ArrayList<>();
            for (SparseVector route : routes) {
                int at = Arrays.binarySearch(route.indices(), links[k]);
                each.add(at < 0 ? 0 : route.costs()[at]);
            }
            costs[k] = each.stream().distinct().count() == 1 ? each.get(0) : Double.NaN;
        }
        return new SparseVector(links, costs);
    }
}
