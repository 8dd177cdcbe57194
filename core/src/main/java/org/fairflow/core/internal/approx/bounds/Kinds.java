package org.fairflow.core.internal.approx.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fairflow.core.internal.problem.Dominance;
import org.fairflow.core.internal.problem.Feature;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * The classes of a polytope, merged where nothing tells them apart. It does not depend on the loads.
 *
 * <p>Each class is measured in units of its lone rate (Bonald, Penttinen and Virtamo, 2006, section 2.3), so every rate
 * limit is 1, and each link in units of its capacity. Links that others imply lose their users. Classes that are then
 * alike are one <em>kind</em>.
 */
public final class Kinds {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private static final double[] NO_TRAITS = {};

    private final Polytope polytope;
    private final double[] loneRates;
    private final int[] lines;
    private final double @Nullable [] testRates;
    private final Feature[] features;
    private final int[] kinds;
    private final int[] examples;
    private final SparseVector[] routes;
    private final SparseVector[] users;
    private boolean unitCosts = true;

    Kinds(Problem problem, Polytope polytope) {
        this.polytope = polytope;
        double[] limits = problem.rateLimits();
        loneRates = limits.clone();
        lines = new int[limits.length];
        testRates = problem.speedTestRates().orElse(null);
        kinds = new int[limits.length];
        features = problem.features().toArray(new Feature[0]);
        boolean[] implied = Dominance.of(polytope);
        Map<Key, Integer> numbers = new HashMap<>(2 * kinds.length);
        List<SparseVector> distinct = new ArrayList<>();
        int[] firsts = new int[kinds.length];
        for (int i = 0; i < kinds.length; i++) {
            SparseVector route = scaled(i, implied);
            lines[i] = loneRates[i] == limits[i] ? problem.subscribers(i) : 0;
            Integer known = numbers.putIfAbsent(new Key(route, traits(i)), distinct.size());
            kinds[i] = known == null ? distinct.size() : known;
            if (known == null) {
                firsts[distinct.size()] = i;
                distinct.add(route);
            }
        }
        examples = Arrays.copyOf(firsts, distinct.size());
        routes = distinct.toArray(new SparseVector[0]);
        users = Polytope.transpose(routes, implied.length);
    }

    /** Returns whether some link surely has more kinds than so many, in far less time than finding the kinds takes. */
    public static boolean exceed(Polytope polytope, int most) {
        if (polytope.classCount() <= most) {
            return false;
        }
        boolean[] implied = Dominance.of(polytope);
        SparseVector users = new SparseVector(new int[0], new double[0]);
        for (int l = 0; l < implied.length; l++) {
            users = !implied[l] && polytope.users(l).size() > users.size() ? polytope.users(l) : users;
        }
        Set<Long> routes = new HashSet<>();
        for (int u = 0; u < users.size() && routes.size() <= most; u++) {
            long hash = 0;
            for (int link : polytope.route(users.indices()[u]).indices()) {
                hash = implied[link] ? hash : (hash + link + 1) * MIXER;
            }
            routes.add(hash);
        }
        return routes.size() > most;
    }

    /** Finds a class's lone rate, and returns its route in that unit. */
    private SparseVector scaled(int trafficClass, boolean[] implied) {
        SparseVector route = polytope.route(trafficClass);
        double[] shares = new double[route.size()];
        int count = 0;
        for (int hop = 0; hop < route.size(); hop++) {
            int link = route.indices()[hop];
            unitCosts &= route.costs()[hop] == 1;
            double alone = polytope.capacity(link) / route.costs()[hop];
            loneRates[trafficClass] = Math.min(loneRates[trafficClass], alone);
            if (!implied[link]) {
                shares[count++] = alone;
            }
        }
        for (int hop = 0; hop < count; hop++) {
            shares[hop] = loneRates[trafficClass] / shares[hop];
        }
        if (count == route.size()) {
            return new SparseVector(route.indices(), shares);
        }
        int[] links = new int[count];
        count = 0;
        for (int link : route.indices()) {
            if (!implied[link]) {
                links[count++] = link;
            }
        }
        return new SparseVector(links, Arrays.copyOf(shares, count));
    }

    /** Returns what classes must share, beside their route, to be merged: 0 for a feature that a class lacks. A new feature does not compile until it is here. */
    private double[] traits(int trafficClass) {
        double[] traits = features.length == 0 ? NO_TRAITS : new double[features.length];
        for (int f = 0; f < traits.length; f++) {
            traits[f] = switch (features[f]) {
                case SUBSCRIBERS -> lines[trafficClass] > 0 ? trafficClass + 1 : 0;
                case SPEED_TEST -> Objects.requireNonNull(testRates)[trafficClass] / loneRates[trafficClass];
            };
        }
        return traits;
    }

    public Polytope polytope() {
        return polytope;
    }

    public int count() {
        return routes.length;
    }

    public int of(int trafficClass) {
        return kinds[trafficClass];
    }

    /** Returns the first class of a kind. */
    public int example(int kind) {
        return examples[kind];
    }

    public double loneRate(int trafficClass) {
        return loneRates[trafficClass];
    }

    /** Returns the number of a kind's subscriber lines, or 0 if it has none or a link of its route is slower than they. */
    public int lines(int kind) {
        return lines[examples[kind]];
    }

    /** Returns whether there is a speed test. */
    public boolean tested() {
        return testRates != null;
    }

    /** Returns the rate that a class's speed test must find unused. */
    public double testRate(int trafficClass) {
        return Objects.requireNonNull(testRates)[trafficClass];
    }

    /** Returns the links of a kind, each with the share of it that a lone flow takes. */
    public SparseVector route(int kind) {
        return routes[kind];
    }

    /** Returns the kinds on a link, each with the share of it that a lone flow takes. */
    public SparseVector users(int link) {
        return users[link];
    }

    /** It is no record, since the first hash of a record is slow. */
    private static final class Key {
        private final SparseVector route;
        private final double[] traits;

        Key(SparseVector route, double[] traits) {
            this.route = route;
            this.traits = traits;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key
                    && Arrays.equals(route.indices(), key.route.indices())
                    && Arrays.equals(route.costs(), key.route.costs())
                    && Arrays.equals(traits, key.traits);
        }

        @Override
        public int hashCode() {
            long hash = Arrays.hashCode(traits);
            for (int hop = 0; hop < route.size(); hop++) {
                hash = (hash + route.indices()[hop]) * MIXER;
                hash = Long.rotateLeft(hash, 29) + Double.doubleToLongBits(route.costs()[hop]);
            }
            return Long.hashCode(hash);
        }
    }

    /** Returns the cost on one of its links of a kind's example. */
    public double cost(int kind, int link) {
        if (unitCosts) {
            return 1;
        }
        SparseVector route = polytope.route(examples[kind]);
        return route.costs()[Arrays.binarySearch(route.indices(), link)];
    }

    /** Returns whether a kind is no more than its route, its lone rate and its load. */
    public boolean plain(int kind) {
        for (double trait : traits(examples[kind])) {
            if (trait != 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether every cost is 1. */
    public boolean unitCosts() {
        return unitCosts;
    }
}
