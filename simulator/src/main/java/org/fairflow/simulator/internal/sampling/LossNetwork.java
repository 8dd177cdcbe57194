package org.fairflow.simulator.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fairflow.core.internal.problem.Dominance;
import org.fairflow.core.internal.problem.LossDemands;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;

/**
 * The links of a loss network that can block a flow, and its classes. A state x that fits has the weight Π aᵢ^xᵢ/xᵢ! for
 * aᵢ erlangs, or with N subscribers Π C(N, xᵢ) aᵢ^xᵢ for the odds aᵢ that an unblocked line is busy. Demands are counted as
 * in {@link LossDemands}. It is immutable, and its arrays are shared.
 */
final class LossNetwork {
    /** A link that is full less often than this blocks nothing that a double can show. */
    private static final double NEVER = 1e-300;

    /** By class: its links and its demand on each, none if one flow does not fit. */
    final int[][] routes;

    final long[][] demands;

    /** By link: its classes, and the demand of each. */
    final int[][] users;

    final long[][] userDemands;

    /** By link: the largest demand. */
    final long[] widest;

    private final double[] intensities;
    private final int[] subscribers;
    private final boolean[] oversized;
    private final double[] blockingBounds;

    LossNetwork(Problem problem) {
        Polytope polytope = problem.region().polytope().orElseThrow();
        double[] rates = problem.rateLimits();
        double[] loads = problem.loads();
        long[][] all = LossDemands.of(polytope, rates, !problem.singleRoutes());
        int classes = rates.length;
        intensities = new double[classes];
        subscribers = new int[classes];
        oversized = new boolean[classes];
        for (int i = 0; i < classes; i++) {
            oversized[i] = !LossDemands.fitAlone(all[i]);
            subscribers[i] = problem.subscribers(i);
            double erlangs = oversized[i] ? 0 : loads[i] / rates[i];
            intensities[i] = subscribers[i] == 0 ? erlangs : erlangs / (subscribers[i] - erlangs);
        }
        blockingBounds = new double[classes];
        List<int[]> keptUsers = new ArrayList<>();
        List<long[]> keptDemands = new ArrayList<>();
        int[] numbers = new int[polytope.constraintCount()];
        boolean[] implied = Dominance.of(polytope);
        for (int l = 0; l < numbers.length; l++) {
            int link = l;
            int[] own = Arrays.stream(polytope.users(l).indices())
                    .filter(i -> !oversized[i])
                    .toArray();
            long[] asked = Arrays.stream(own)
                    .mapToLong(i -> all[i][Arrays.binarySearch(polytope.route(i).indices(), link)])
                    .toArray();
            double bound = implied[l] ? 0 : fullBound(own, asked);
            numbers[l] = bound < NEVER ? -1 : keptUsers.size();
            if (bound >= NEVER) {
                keptUsers.add(own);
                keptDemands.add(asked);
                for (int i : own) {
                    blockingBounds[i] += bound;
                }
            }
        }
        users = keptUsers.toArray(new int[0][]);
        userDemands = keptDemands.toArray(new long[0][]);
        widest = keptDemands.stream()
                .mapToLong(asked -> Arrays.stream(asked).max().orElseThrow())
                .toArray();
        routes = new int[classes][];
        demands = new long[classes][];
        for (int i = 0; i < classes; i++) {
            int[] links = polytope.route(i).indices();
            long[] asked = all[i];
            int[] hops = IntStream.range(0, oversized[i] ? 0 : links.length)
                    .filter(k -> numbers[links[k]] >= 0)
                    .toArray();
            routes[i] = Arrays.stream(hops).map(k -> numbers[links[k]]).toArray();
            demands[i] = Arrays.stream(hops).mapToLong(k -> asked[k]).toArray();
        }
    }

    /**
     * Bounds the probability that a link has no room for its widest flow, by Chernoff's bound on the traffic that it would
     * carry if nothing were blocked.
     */
    private double fullBound(int[] own, long[] asked) {
        double room = 1;
        double most = 0;
        boolean linesOnly = true;
        for (int k = 0; k < own.length; k++) {
            room = Math.min(room, 1 - share(asked[k]));
            most += intensities[own[k]] == 0 ? 0 : subscribers[own[k]] * share(asked[k]);
            linesOnly &= subscribers[own[k]] > 0 || intensities[own[k]] == 0;
        }
        if (own.length == 0 || (linesOnly && most <= room)) {
            return 0;
        }
        double least = 0;
        for (double tilt = 1; tilt < LossDemands.FULL / 2.0; tilt *= 1.25) {
            double exponent = -tilt * room;
            for (int k = 0; k < own.length; k++) {
                exponent += intensities[own[k]] == 0 ? 0 : erlangs(own[k]) * StrictMath.expm1(tilt * share(asked[k]));
            }
            if (!(exponent < least)) {
                break;
            }
            least = exponent;
        }
        return StrictMath.exp(least);
    }

    /** Returns a demand or an occupancy as a share of the capacity. */
    static double share(long demand) {
        return demand * (1.0 / LossDemands.FULL);
    }

    int classCount() {
        return routes.length;
    }

    int linkCount() {
        return users.length;
    }

    /** Returns the weight of a class's next flow, times the flows that it then has. */
    double rate(int trafficClass, int flows) {
        return subscribers[trafficClass] == 0
                ? intensities[trafficClass]
                : intensities[trafficClass] * (subscribers[trafficClass] - flows);
    }

    /** Returns the share of a class's sources that are idle, in proportion to which attempts are made. */
    double idle(int trafficClass, int flows) {
        return subscribers[trafficClass] == 0 ? 1 : 1 - (double) flows / subscribers[trafficClass];
    }

    /** Returns the mean flows of a class if none were blocked. */
    double erlangs(int trafficClass) {
        return flows(trafficClass, 1);
    }

    /** Returns the same if the weight of each flow were multiplied by a factor. */
    double flows(int trafficClass, double factor) {
        double intensity = intensities[trafficClass] * factor;
        return subscribers[trafficClass] == 0 ? intensity : subscribers[trafficClass] * intensity / (1 + intensity);
    }

    /** Returns whether one flow of a class is too much for an empty network. */
    boolean oversized(int trafficClass) {
        return oversized[trafficClass];
    }

    /** Returns an upper bound on the share of the time in which a class finds no room. */
    double blockingBound(int trafficClass) {
        return Math.min(1, blockingBounds[trafficClass]);
    }

    /** Returns the most flows of a class that fit, or that are worth drawing: beyond them lies less than 1e-30. */
    double mostFlows(int trafficClass) {
        return mostFlows(trafficClass, erlangs(trafficClass));
    }

    /** Returns the same for another mean. */
    double mostFlows(int trafficClass, double erlangs) {
        double most = erlangs == 0 || routes[trafficClass].length == 0
                ? 0
                : Math.floor(erlangs + 12 * Math.sqrt(erlangs) + 30);
        for (long demand : demands[trafficClass]) {
            most = Math.min(most, (double) Math.floorDiv(LossDemands.FULL, demand));
        }
        return subscribers[trafficClass] == 0 ? most : Math.min(most, subscribers[trafficClass]);
    }

    /** Returns, for each class, the offered load over the capacity on its busiest link. */
    double[] utilizations() {
        double[] highest = new double[routes.length];
        for (int l = 0; l < users.length; l++) {
            double utilization = 0;
            for (int k = 0; k < users[l].length; k++) {
                utilization += erlangs(users[l][k]) * share(userDemands[l][k]);
            }
            for (int i : users[l]) {
                highest[i] = Math.max(highest[i], utilization);
            }
        }
        return highest;
    }

    /** Returns how many more flows a class's lines allow, which without subscribers is any number. */
    int idleLines(int trafficClass, int flows) {
        return subscribers[trafficClass] == 0 ? Integer.MAX_VALUE : subscribers[trafficClass] - flows;
    }
}
