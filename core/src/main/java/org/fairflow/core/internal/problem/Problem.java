package org.fairflow.core.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.core.CapacitySet;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.RateUnit;
import org.fairflow.core.Sharing;
import org.fairflow.core.Split;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.Decimals;
import org.fairflow.core.internal.Messages;

/**
 * A network by index, as solvers read it. Routes include their ancestors. A class that is split statically, or over equal
 * paths, appears as
 * one class per route, so no solver meets {@link Split#STATIC}. A class that is cut off does not appear.
 * Methods that return an array return a fresh one.
 */
public final class Problem {
    private final Network network;
    private final List<Part> parts;
    private final Region region;
    private final double[] loads;

    /** The network with its full capacities, to whose lone rates a speed test refers. */
    private final Network nominal;

    private Problem(Network network, List<Part> parts, Region region, double[] loads, Network nominal) {
        this.network = network;
        this.parts = parts;
        this.region = region;
        this.loads = loads;
        this.nominal = nominal;
    }

    /** Returns the problem of a network whose capacity set needs no linear program. */
    public static Problem of(Network network) {
        return of(network, problem -> () -> {
            throw new IllegalStateException("schedules and several routes need a region from solvers-lp");
        });
    }

    /**
     * Returns the problem of any network.
     *
     * @param programmed gives the region of schedules or several routes, from a problem that lacks only its region
     */
    public static Problem of(Network network, Function<Problem, Region> programmed) {
        return of(network, new Routing(network).parts(), programmed);
    }

    private static Problem of(Network network, List<Part> parts, Function<Problem, Region> programmed) {
        double[] loads = new double[parts.size()];
        for (int i = 0; i < loads.length; i++) {
            loads[i] = parts.get(i).share()
                    * network.classes().get(parts.get(i).owner()).load();
        }
        Problem draft = new Problem(network, parts, new Polytope(List.of(), new double[0], List.of()), loads, network);
        Region region;
        if (network.capacitySet().isPresent()) {
            CapacitySet set = network.capacitySet().get();
            region = () -> set::gauge;
        } else {
            region = draft.singleRoutes() ? linkConstraints(network, parts) : programmed.apply(draft);
        }
        return new Problem(network, parts, region, loads, network);
    }

    private static Polytope linkConstraints(Network network, List<Part> parts) {
        List<String> names = new ArrayList<>();
        for (Link link : network.links()) {
            names.add("link '" + link.name() + "'");
        }
        List<SparseVector> routes = new ArrayList<>(parts.size());
        for (Part part : parts) {
            routes.add(part.routes().get(0));
        }
        return new Polytope(names, capacities(network), routes);
    }

    /** Returns the problem of the network, under its own loads, once more links, nodes or risk groups have failed. */
    public Problem failing(List<String> names, Function<Problem, Region> programmed) {
        Network after = network.withFailed(
                Stream.concat(network.failed().stream(), names.stream()).toList());
        return of(after, new Routing(after).partsAfter(parts), programmed);
    }

    /** Returns the problem of the network, under its own loads, with other capacities. Flows keep their routes. */
    public Problem withCapacities(Map<String, Double> capacities, Function<Problem, Region> programmed) {
        return of(network.withCapacities(capacities), parts, programmed);
    }

    /** Returns whether a problem that {@link #failing} gave has every class on the routes that it had before. */
    public boolean hasTheRoutesOf(Problem before) {
        return parts.equals(before.parts);
    }

    /** Returns the same structure under other loads, one for each class of the problem. */
    public Problem withLoads(double[] loads) {
        return new Problem(network, parts, region, loads.clone(), nominal);
    }

    /** Returns some of the classes, all with single routes, on links of which constant traffic leaves less capacity. */
    public Problem remainder(int[] kept, Map<String, Double> capacitiesLeft) {
        Network left = network.withCapacities(capacitiesLeft);
        List<Part> some = Arrays.stream(kept).mapToObj(parts::get).toList();
        double[] theirLoads =
                Arrays.stream(kept).mapToDouble(part -> loads[part]).toArray();
        return new Problem(left, some, linkConstraints(left, some), theirLoads, nominal);
    }

    /** Returns the network, for its links, sharing, schedules and unit. Its classes and loads are not the problem's. */
    public Network network() {
        return network;
    }

    /** Returns the network under the problem's loads. A class that the problem leaves out has none. */
    public Network loadedNetwork() {
        double[] sums = new double[network.classes().size()];
        for (int i = 0; i < loads.length; i++) {
            sums[parts.get(i).owner()] += loads[i];
        }
        return network.withLoads(sums);
    }

    /** Returns the links that are down. */
    public BitSet failedLinks() {
        return new Topology(network).down();
    }

    public Sharing sharing() {
        return network.sharing();
    }

    public int classCount() {
        return parts.size();
    }

    public int linkCount() {
        return network.links().size();
    }

    public Part part(int trafficClass) {
        return parts.get(trafficClass);
    }

    /** Returns the description of a class: all but its load and routes, which are read from the problem. */
    public TrafficClass trafficClass(int trafficClass) {
        return network.classes().get(parts.get(trafficClass).owner());
    }

    /** Returns the routes of a class over the links, none where the network has no links. */
    public List<SparseVector> routes(int trafficClass) {
        return parts.get(trafficClass).routes();
    }

    /** Returns whether every class has exactly one route, so that the polytope's constraints are the links. */
    public boolean singleRoutes() {
        for (Part part : parts) {
            if (part.routes().size() != 1) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a class's flows each choose the shortest queue among several routes. */
    public boolean joinsShortestQueue(int trafficClass) {
        return routes(trafficClass).size() > 1 && trafficClass(trafficClass).split() == Split.SHORTEST_QUEUE;
    }

    /** Returns why the flows are not shared by one of the given policies over the region, or nothing if they are. */
    public Optional<String> unlessSharedBy(Sharing... policies) {
        if (!List.of(policies).contains(sharing())) {
            return Optional.of("it does not cover " + Messages.key(sharing()) + " sharing");
        }
        for (int i = 0; i < classCount(); i++) {
            if (joinsShortestQueue(i)) {
                return Optional.of("class '" + trafficClass(i).name() + "' joins the shortest queue");
            }
        }
        return Optional.empty();
    }

    public Region region() {
        return region;
    }

    public double[] loads() {
        return loads.clone();
    }

    public double[] capacities() {
        return capacities(network);
    }

    private static double[] capacities(Network network) {
        double[] capacities = new double[network.links().size()];
        for (int l = 0; l < capacities.length; l++) {
            capacities[l] = network.links().get(l).capacity();
        }
        return capacities;
    }

    /** Returns each class's rate limit, infinite where it has none. */
    public double[] rateLimits() {
        double[] limits = new double[classCount()];
        for (int i = 0; i < limits.length; i++) {
            limits[i] = trafficClass(i).rateLimit().orElse(Double.POSITIVE_INFINITY);
        }
        return limits;
    }

    /** Returns the number of lines of a class, each with its rate limit as capacity, or 0 if flows arrive freely. */
    public int subscribers(int trafficClass) {
        return trafficClass(trafficClass).subscribers().orElse(0);
    }

    /** Returns the rate that each class's speed test must find unused, if there is a test. */
    public Optional<double[]> speedTestRates() {
        return network.speedTest()
                .map(test -> Arrays.stream(nominalLoneRates())
                        .map(lone -> test.isFraction() ? Decimals.times(test.value(), lone) : test.value())
                        .toArray());
    }

    private double[] nominalLoneRates() {
        return nominal.equals(network)
                ? loneRates()
                : new Problem(nominal, parts, linkConstraints(nominal, parts), loads, nominal).loneRates();
    }

    /** Returns what a solver must take to solve this problem. */
    public Set<Feature> features() {
        Set<Feature> features = EnumSet.noneOf(Feature.class);
        if (IntStream.range(0, classCount()).anyMatch(i -> subscribers(i) > 0)) {
            features.add(Feature.SUBSCRIBERS);
        }
        if (network.speedTest().isPresent()) {
            features.add(Feature.SPEED_TEST);
        }
        return features;
    }

    /** Returns the rate that a flow of each class gets when it is alone in the network. */
    public double[] loneRates() {
        double[] rates = rateLimits();
        Polytope polytope = region.polytope().orElse(null);
        Gauge gauge = region.gauge();
        double[] unit = new double[rates.length];
        for (int i = 0; i < rates.length; i++) {
            if (polytope != null) {
                SparseVector route = polytope.route(i);
                for (int k = 0; k < route.size(); k++) {
                    rates[i] = Math.min(rates[i], polytope.capacity(route.indices()[k]) / route.costs()[k]);
                }
            } else {
                unit[i] = 1;
                rates[i] = Math.min(rates[i], 1 / gauge.of(unit));
                unit[i] = 0;
            }
        }
        return rates;
    }

    /**
     * Returns each class's mean size. Throughputs depend on the ratios of the sizes alone, and under balanced or loss
     * sharing on none of them. So a size that is not given is 1, or in a network with units the least that is given.
     */
    public double[] meanSizes() {
        OptionalDouble given = network.unit() == RateUnit.NONE
                ? OptionalDouble.empty()
                : network.classes().stream()
                        .flatMapToDouble(c -> c.meanSize().stream())
                        .min();
        boolean required = given.isPresent()
                && unlessSharedBy(Sharing.BALANCED, Sharing.LOSS).isPresent();
        double[] sizes = new double[classCount()];
        for (int i = 0; i < sizes.length; i++) {
            TrafficClass trafficClass = trafficClass(i);
            if (required && trafficClass.meanSize().isEmpty()) {
                throw new InvalidInputException(
                        "classes." + trafficClass.name(),
                        "has no mean_size while other classes have one; give every class a mean_size, or none");
            }
            sizes[i] = trafficClass.meanSize().orElse(given.orElse(1));
        }
        return sizes;
    }
}
