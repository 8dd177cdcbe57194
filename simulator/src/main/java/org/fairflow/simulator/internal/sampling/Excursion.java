package org.fairflow.simulator.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/**
 * The way from the usual states of a network to those in which one link blocks some of its kinds: the classes that have
 * fewer flows there, and those that have more. It is immutable, and its arrays are shared.
 */
final class Excursion {
    /** A class whose mean falls by less than this many of its variances, as a squared distance, is left alone. */
    private static final double NEGLIGIBLE = 0.01;

    /** Kinds whose typical blocking states are within this squared distance share an excursion. */
    private static final double NEAR = 0.5;

    /** A class on the link falls only by at least this squared distance, and otherwise rises a little, so that walks can fill the link with it. */
    private static final double FAR = 0.05;

    private static final double LEAST_RISE = 0.1;

    /** An excursion that misses the blocking states by this squared distance is corrected. */
    private static final double ASTRAY = 3;

    /** Thinning keeps at least this share of a class, so that every state can still be reached often enough. */
    private static final double LEAST_KEPT = 0.1;

    /**
     * A class whose usual mean m₀ becomes m.
     *
     * @param logRatio log(m/m₀)
     * @param logSums for a class that falls, the sums of Poisson's terms of mean m₀ − m, as the chain keeps them
     */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    record Shift(int trafficClass, double usual, double mean, double logRatio, double[] logSums) {}

    final int link;

    /** The places among the link's users of the classes whose blocking is measured, and their extreme demands. */
    final int[] measured;

    final long widest;
    final long narrowest;
    final Shift[] falls;
    final Shift[] rises;

    private final List<Shift> crossFalls;

    /** The mean that each of the link's users is to have. */
    private final double[] means;

    /** Takes the falls of the classes that do not cross the link. */
    private Excursion(
            LossNetwork network, ReducedLoads usual, int link, int[] measured, double[] means, List<Shift> crossFalls) {
        this.link = link;
        this.measured = measured;
        this.means = means;
        this.crossFalls = crossFalls;
        widest = Arrays.stream(measured)
                .mapToLong(user -> network.userDemands[link][user])
                .max()
                .orElseThrow();
        narrowest = Arrays.stream(measured)
                .mapToLong(user -> network.userDemands[link][user])
                .min()
                .orElseThrow();
        List<Shift> falling = new ArrayList<>(crossFalls);
        List<Shift> rising = new ArrayList<>();
        for (int user = 0; user < means.length; user++) {
            int i = network.users[link][user];
            double before = usual.flows(i);
            double after = Math.max(means[user], before + LEAST_RISE * Math.min(before, 1.0 / means.length));
            if (falls(before, means[user], FAR)) {
                falling.add(fall(network, i, before, means[user]));
            } else if (before > 0) {
                rising.add(new Shift(i, before, after, StrictMath.log(after / before), new double[0]));
            }
        }
        falls = falling.toArray(new Shift[0]);
        rises = rising.toArray(new Shift[0]);
    }

    private static boolean falls(double before, double after, double distance) {
        return after < before && (before - after) * (before - after) > distance * before;
    }

    private static Shift fall(LossNetwork network, int trafficClass, double before, double wanted) {
        double after = Math.max(LEAST_KEPT * before, wanted);
        double[] logSums =
                GibbsChain.logSums(flows -> before - after, (int) network.mostFlows(trafficClass, before - after));
        return new Shift(trafficClass, before, after, StrictMath.log(after / before), logSums);
    }

    private static Excursion towards(
            LossNetwork network, ReducedLoads usual, ReducedLoads full, int link, int[] measured) {
        List<Shift> crossFalls = new ArrayList<>();
        for (int i = 0; i < network.classCount(); i++) {
            if (falls(usual.flows(i), full.flows(i), NEGLIGIBLE) && Arrays.binarySearch(network.users[link], i) < 0) {
                crossFalls.add(fall(network, i, usual.flows(i), full.flows(i)));
            }
        }
        return new Excursion(
                network,
                usual,
                link,
                measured,
                Arrays.stream(network.users[link]).mapToDouble(full::flows).toArray(),
                crossFalls);
    }

    /**
     * Returns an excursion to where walks found the blocking, unless that is where this one leads. It is a step of the
     * cross-entropy method, and mends what the reduced loads cannot know, such as that only two wide flows ever fit.
     *
     * @param found the mean flows of each of the link's users in the blocking states, all 0 if none was met
     */
    Optional<Excursion> corrected(LossNetwork network, ReducedLoads usual, double[] found) {
        if (Arrays.stream(found).sum() == 0) {
            // The link could not be filled without the classes that fell.
            double[] lifted = new double[means.length];
            Arrays.setAll(lifted, user -> Math.max(means[user], usual.flows(network.users[link][user])));
            return Optional.of(new Excursion(network, usual, link, measured, lifted, crossFalls))
                    .filter(unused -> !Arrays.equals(lifted, means));
        }
        int[] kindOf = usual.grid(link).kindOf;
        double[] planned = new double[usual.grid(link).kinds()];
        double[] seen = new double[planned.length];
        for (int user = 0; user < means.length; user++) {
            planned[kindOf[user]] += means[user];
            seen[kindOf[user]] += found[user];
        }
        if (!(distance(planned, seen) > ASTRAY)) {
            return Optional.empty();
        }
        double[] better = new double[means.length];
        Arrays.setAll(
                better,
                user -> means[user] == 0
                        ? 0
                        : means[user] * Math.max(LEAST_KEPT, seen[kindOf[user]] / planned[kindOf[user]]));
        return Optional.of(new Excursion(network, usual, link, measured, better, crossFalls));
    }

    /** Returns excursions that measure every class on a link once, and adds up the time that planning them took. */
    static List<Excursion> of(LossNetwork network, ReducedLoads usual, int link, double[] seconds) {
        List<Excursion> excursions = new ArrayList<>();
        LinkGrid grid = usual.grid(link);
        for (int kind = 0; kind < grid.kinds(); ) {
            ReducedLoads full = usual.blocking(link, kind);
            double[] erlangs = full.offered(link);
            double[] flows = grid.flows(erlangs, kind);
            int first = kind++;
            while (kind < grid.kinds() && distance(flows, grid.flows(erlangs, kind)) < NEAR) {
                kind++;
            }
            int end = kind;
            int[] measured = IntStream.range(0, grid.kindOf.length)
                    .filter(user -> first <= grid.kindOf[user] && grid.kindOf[user] < end)
                    .toArray();
            excursions.add(towards(network, usual, full, link, measured));
            seconds[0] += full.seconds()
                    + (end - first + 1) * grid.seconds()
                    + 4 * SimulatorTimings.SAMPLED_HOP * network.classCount();
        }
        return excursions;
    }

    /** Returns the squared distance between the means of two Poisson vectors, in their variances. */
    private static double distance(double[] means, double[] others) {
        double distance = 0;
        for (int kind = 0; kind < means.length; kind++) {
            double gap = means[kind] - others[kind];
            distance += gap == 0 ? 0 : gap * gap / Math.max(means[kind], others[kind]);
        }
        return distance;
    }
}
