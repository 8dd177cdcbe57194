package org.fairflow.markov.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fairflow.core.Sharing;
import org.fairflow.core.SizeDistribution;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.markov.internal.allocation.FlowGroups;

/**
 * Classes that share links with each other and with no others. Classes whose flows are alike in every way have one
 * throughput, and are merged.
 */
public final class Component {
    private final Problem problem;
    private final List<List<Integer>> members;
    private final double[] loads;
    private final double[] sizes;

    private Component(Problem problem, List<List<Integer>> members, double[] allLoads, double[] allSizes) {
        this.problem = problem;
        this.members = members;
        loads = new double[members.size()];
        sizes = new double[members.size()];
        for (int i = 0; i < loads.length; i++) {
            for (int member : members.get(i)) {
                loads[i] += allLoads[member];
                sizes[i] = allSizes[member];
            }
        }
    }

    public static Optional<String> unlessLinks(Problem problem) {
        return problem.linkCount() == 0 ? Optional.of("the network is not described by links") : Optional.empty();
    }

    /** Returns why a problem is not one of links with exponential sizes and Poisson flows, or nothing if it is. */
    public static Optional<String> unlessMarkovian(Problem problem) {

        for (TrafficClass trafficClass : problem.network().classes()) {
            if (!trafficClass.sizeDistribution().equals(SizeDistribution.exponential())) {
                return Optional.of("the sizes of class '" + trafficClass.name() + "' are not exponential");
            }
            if (trafficClass.flowsPerSession() > 1) {
                return Optional.of("the flows of class '" + trafficClass.name() + "' arrive in sessions");
            }
        }
        return unlessLinks(problem);
    }

    public static List<Component> of(Problem problem) {
        double[] loads = problem.loads();
        double[] sizes = problem.meanSizes();
        List<Component> components = new ArrayList<>();
        for (int[] classes :
                Components.of(loads.length, problem.linkCount(), i -> Components.links(problem.routes(i)))) {
            Map<List<Double>, List<Integer>> kinds = new LinkedHashMap<>();
            for (int i : classes) {
                kinds.computeIfAbsent(kind(problem, i, sizes[i]), unused -> new ArrayList<>())
                        .add(i);
            }
            components.add(new Component(problem, List.copyOf(kinds.values()), loads, sizes));
        }
        return components;
    }

    private static List<Double> kind(Problem problem, int i, double size) {
        TrafficClass trafficClass = problem.trafficClass(i);
        List<Double> kind = new ArrayList<>(List.of(
                size,
                problem.sharing() == Sharing.BALANCED ? 1 : trafficClass.weight(),
                trafficClass.rateLimit().orElse(0),
                problem.joinsShortestQueue(i) ? 1.0 : 0.0));
        for (SparseVector route : problem.routes(i)) {
            kind.add((double) route.size());
            for (int k = 0; k < route.size(); k++) {
                kind.add((double) route.indices()[k]);
                kind.add(route.costs()[k]);
            }
        }
        return kind;
    }

    public int classCount() {
        return loads.length;
    }

    /** Returns the number of groups, without building them. */
    public int groupCount() {
        int count = 0;
        for (List<Integer> alike : members) {
            count += problem.joinsShortestQueue(alike.get(0))
                    ? problem.routes(alike.get(0)).size()
                    : 1;
        }
        return count;
    }

    /** Builds the groups of the merged classes. */
    public FlowGroups groups() {
        int[] classes = new int[members.size()];
        Arrays.setAll(classes, i -> members.get(i).get(0));
        return FlowGroups.of(problem, classes);
    }

    public double load(int trafficClass) {
        return loads[trafficClass];
    }

    public double meanSize(int trafficClass) {
        return sizes[trafficClass];
    }

    /** Copies a value for each merged class to the problem's classes. */
    public void spread(double[] values, double[] byProblemClass) {
        for (int i = 0; i < values.length; i++) {
            for (int member : members.get(i)) {
                byProblemClass[member] = values[i];
            }
        }
    }
}
