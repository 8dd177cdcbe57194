package org.fairflow.markov.internal.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.fairflow.core.internal.problem.Components;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.lp.internal.region.ProgrammedRegions;

/**
 * The coordinates of a network's state. Flows of one group get equal rates. A class is one group, unless it joins the
 * shortest queue: then it has a group for each route. Or it is subscribers: then a group is one
 * line, which has a link of its own. The groups of a class are consecutive. Instances are immutable.
 */
public final class FlowGroups {
    /** More cuts than this cost an allocation more than the routes that they replace. */
    private static final int MOST_CUTS = 200;

    /** Keeps sums of shares within the range of a double when alpha is near 0. */
    private static final double LEAST_SHARE = 1e-150;

    private final Problem problem;
    private final int[] classes;
    private final double[] capacities;
    private final int[] lines;
    private final int[] firstGroups;
    private final int[] classOf;
    private final List<List<SparseVector>> routes = new ArrayList<>();
    // For a group that is one of several, the groups on each link that counts towards its queue.
    private final int[][][] queues;

    private FlowGroups(
            Problem problem, int[] classes, double[] capacities, List<List<SparseVector>> classRoutes, int[] lines) {
        this.problem = problem;
        this.lines = lines;
        this.classes = classes;
        this.capacities = Arrays.copyOf(
                capacities, capacities.length + Arrays.stream(lines).sum());
        int nextLink = capacities.length;
        boolean routed = false;
        firstGroups = new int[classes.length + 1];
        for (int i = 0; i < classes.length; i++) {
            if (lines[i] > 0) {
                for (int line = 0; line < lines[i]; line++) {
                    int link = nextLink++;
                    this.capacities[link] =
                            problem.trafficClass(classes[i]).rateLimit().orElseThrow();
                    routes.add(classRoutes.get(i).stream()
                            .map(route -> extended(route, link))
                            .toList());
                }
            } else if (problem.joinsShortestQueue(classes[i])) {
                routed = true;
                for (SparseVector route : classRoutes.get(i)) {
                    routes.add(List.of(route));
                }
            } else {
                routes.add(classRoutes.get(i));
            }
            firstGroups[i + 1] = routes.size();
        }
        classOf = new int[routes.size()];
        for (int i = 0; i < classes.length; i++) {
            Arrays.fill(classOf, firstGroups[i], firstGroups[i + 1], i);
        }
        queues = routed ? queues() : new int[0][][];
    }

    private static SparseVector extended(SparseVector route, int lastLink) {
        SparseVector longer = new SparseVector(
                Arrays.copyOf(route.indices(), route.size() + 1), Arrays.copyOf(route.costs(), route.size() + 1));
        longer.indices()[route.size()] = lastLink;
        longer.costs()[route.size()] = 1;
        return longer;
    }

    /** Returns the groups of a whole problem, whose classes and links keep their indices. */
    public static FlowGroups of(Problem problem) {
        return withLines(problem, new int[problem.classCount()]);
    }

    /**
     * Returns the same where each class has a group for each of so many lines, or for 0 its usual groups. Lines that have no
     * flows are alike, so a class needs no more groups than it can have lines in use.
     */
    public static FlowGroups withLines(Problem problem, int[] lines) {
        int[] classes = new int[problem.classCount()];
        List<List<SparseVector>> routes = new ArrayList<>();
        for (int i = 0; i < classes.length; i++) {
            classes[i] = i;
            routes.add(problem.routes(i));
        }
        return new FlowGroups(problem, classes, problem.capacities(), routes, lines.clone());
    }

    /** Returns the groups of some classes alone. Those classes and the links they use are numbered afresh, in order. */
    public static FlowGroups of(Problem problem, int[] classes) {
        int[] links = Components.resources(classes, i -> Components.links(problem.routes(i)));
        double[] capacities = new double[links.length];
        Arrays.setAll(capacities, l -> problem.network().links().get(links[l]).capacity());
        List<List<SparseVector>> routes = new ArrayList<>();
        for (int i : classes) {
            List<SparseVector> renumbered = new ArrayList<>();
            for (SparseVector route : problem.routes(i)) {
                int[] indices = new int[route.size()];
                Arrays.setAll(indices, k -> Arrays.binarySearch(links, route.indices()[k]));
                renumbered.add(new SparseVector(indices, route.costs()));
            }
            routes.add(renumbered);
        }
        return new FlowGroups(problem, classes.clone(), capacities, routes, new int[classes.length]);
    }

    private int[][][] queues() {
        SparseVector[] crossed = new SparseVector[count()];
        for (int g = 0; g < crossed.length; g++) {
            int[] links = Components.links(routes(g));
            crossed[g] = new SparseVector(links, new double[links.length]);
        }
        SparseVector[] users = Polytope.transpose(crossed, capacities.length);
        int[][][] watched = new int[count()][][];
        for (int g = 0; g < watched.length; g++) {
            List<int[]> own = new ArrayList<>();
            for (int link : crossed[g].indices()) {
                if (!onEveryRoute(classOf[g], users[link].indices())) {
                    own.add(users[link].indices());
                }
            }
            watched[g] = own.toArray(new int[0][]);
        }
        return watched;
    }

    private boolean onEveryRoute(int trafficClass, int[] users) {
        for (int g = firstGroups[trafficClass]; g < firstGroups[trafficClass + 1]; g++) {
            if (Arrays.binarySearch(users, g) < 0) {
                return false;
            }
        }
        return true;
    }

    public Problem problem() {
        return problem;
    }

    /** Returns the number of groups. */
    public int count() {
        return classOf.length;
    }

    public int classCount() {
        return classes.length;
    }

    public int classOf(int group) {
        return classOf[group];
    }

    public int firstGroup(int trafficClass) {
        return firstGroups[trafficClass];
    }

    /** Returns how many groups a class has: 1 unless it joins the shortest queue or is lines. */
    public int groupCount(int trafficClass) {
        return firstGroups[trafficClass + 1] - firstGroups[trafficClass];
    }

    /** Returns whether a class's groups are subscribers' lines. */
    public boolean hasLines(int trafficClass) {
        return lines[trafficClass] > 0;
    }

    /** Returns whether some class joins the shortest queue. */
    public boolean hasShortestQueue() {
        return queues.length > 0;
    }

    /** Returns the routes that each flow of a group uses at once: several only under a packet split. */
    public List<SparseVector> routes(int group) {
        return routes.get(group);
    }

    public int linkCount() {
        return capacities.length;
    }

    public double capacity(int link) {
        return capacities[link];
    }

    /** Returns the most that a flow of a group can get, infinite where there is no limit. */
    public double rateLimit(int group) {
        return problem.trafficClass(classes[classOf[group]]).rateLimit().orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the weight κ of a flow of a group, as given. */
    public double weight(int group) {
        return problem.trafficClass(classes[classOf[group]]).weight();
    }

    /** Returns the exponent of the sharing, infinite for max-min. */
    public double alpha() {
        return problem.network().alpha();
    }

    /**
     * Returns the total rates that the links let the groups have, as linear constraints. They are the links, or where a
     * group is split by packet the cuts, as section 3 of Lieshout (2007) turns its parallel links into a tree. There is
     * nothing if the cuts are too many. It is computed at each call.
     */
    public Optional<Polytope> polytope() {
        if (problem.linkCount() == 0) {
            return Optional.empty();
        }
        if (routes.stream().anyMatch(own -> own.size() > 1)) {
            return ProgrammedRegions.cuts(capacities, routes)
                    .filter(cuts -> cuts.constraintCount() <= capacities.length + MOST_CUTS);
        }
        List<SparseVector> only = routes.stream().map(own -> own.get(0)).toList();
        return Optional.of(new Polytope(Collections.nCopies(capacities.length, "a link"), capacities, only));
    }

    /**
     * Finds the groups that an arriving flow joins with equal probabilities: its class's only group, or else those of
     * the shortest queue. A route's queue is the number of flows, of any class, on its fullest link. Links that every
     * route of the class crosses are left out, since they cannot tell the routes apart.
     *
     * @param flows the number of flows in each group
     * @param joined receives the groups; at least {@link #groupCount} long
     * @return how many groups were written, at least 1
     */
    public int joinable(int trafficClass, int[] flows, int[] joined) {
        int first = firstGroups[trafficClass];
        int end = firstGroups[trafficClass + 1];
        if (end == first + 1) {
            joined[0] = first;
            return 1;
        }
        int ties = 0;
        int shortest = Integer.MAX_VALUE;
        for (int g = first; g < end; g++) {
            int queue = queue(g, flows);
            if (queue < shortest) {
                shortest = queue;
                ties = 0;
            }
            if (queue == shortest) {
                joined[ties++] = g;
            }
        }
        return ties;
    }

    private int queue(int group, int[] flows) {
        int fullest = 0;
        for (int[] users : queues[group]) {
            int onLink = 0;
            for (int user : users) {
                onLink += flows[user];
            }
            fullest = Math.max(fullest, onLink);
        }
        return fullest;
    }

    double[] unitCosts() {
        double[] costs = new double[count()];
        Arrays.fill(costs, 1);
        return costs;
    }

    /**
     * Returns the proportions in which flows share a bottleneck where they have the given costs: (κ/cost)^(1/α), or κ
     * under max-min sharing. The largest is 1.
     */
    double[] shares(double[] costs) {
        int[] all = new int[count()];
        Arrays.setAll(all, g -> g);
        return shares(all, costs);
    }

    /** Returns the same for some of the groups, with a cost for each of those. */
    public double[] shares(int[] some, double[] costs) {
        boolean maxMin = Double.isInfinite(alpha());
        double[] shares = new double[some.length];
        double largest = 0;
        for (int g = 0; g < shares.length; g++) {
            shares[g] = weight(some[g]) / (maxMin ? 1 : costs[g]);
            largest = Math.max(largest, shares[g]);
        }
        for (int g = 0; g < shares.length; g++) {
            shares[g] = Math.max(LEAST_SHARE, StrictMath.pow(shares[g] / largest, maxMin ? 1 : 1 / alpha()));
        }
        return shares;
    }
}
