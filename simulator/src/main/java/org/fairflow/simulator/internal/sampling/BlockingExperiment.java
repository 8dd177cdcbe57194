package org.fairflow.simulator.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.fairflow.simulator.internal.run.Estimates;
import org.fairflow.simulator.internal.run.Experiment;

/**
 * Samples of a loss network's blocking. An event is some sweeps of a {@link GibbsChain} and then a {@link FillingWalk} for
 * each {@link Excursion}, on average. Ratio i is the blocked attempts of class i over all its attempts. An instance serves one run.
 */
final class BlockingExperiment implements Experiment {
    /** A chain that mixes slowly sweeps several times in an event, so that a warm-up is at most this many events. */
    static final int LONGEST_WARM_UP = 20;

    /** The walks with which an excursion is tried, to count its time and to correct it. */
    static final int TRIAL_WALKS = 48;

    private static final int MOST_CORRECTIONS = 4;

    /** The bounds on the walks of an excursion in one event, as a multiple of an even share. */
    private static final double FEWEST_WALKS = 0.2;

    private static final double MOST_WALKS = 20;

    /** The weights are skewed, and plain intervals covered only 93% of exact values on small random networks. */
    private static final double CAUTION = 1.25;

    /** They are more so where a few flows can fill a link, and other links seldom admit them. */
    private static final double LUMPY_CAUTION = 1.6;

    private final LossNetwork network;
    private final double caution;
    private final double[][] logSums;
    private final int sweeps;
    private final int warmUp;
    private final List<Excursion> excursions = new ArrayList<>();
    private final double[] walkSeconds;
    private final double planningSeconds;

    /** The mean walks of each excursion in an event. They change only between rounds, and their total time never does. */
    private final double[] walks;

    /** Plans the excursions and tries them, with a stream of its own. */
    BlockingExperiment(LossNetwork network, long seed) {
        this.network = network;
        logSums = GibbsChain.logSums(network);
        sweeps = (int) sweeps(network);
        warmUp = (int) Math.ceil(GibbsChain.warmUpSweeps(network) / sweeps);
        ReducedLoads usual = ReducedLoads.of(network);
        caution = IntStream.range(0, network.linkCount())
                        .anyMatch(l ->
                                network.users[l].length > 0 && usual.grid(l).lumpy())
                ? LUMPY_CAUTION
                : CAUTION;
        double[] planning = {usual.seconds()};
        for (int l = 0; l < network.linkCount(); l++) {
            excursions.addAll(Excursion.of(network, usual, l, planning));
        }
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(~seed);
        GibbsChain chain = new GibbsChain(network, logSums, random);
        for (int event = 0; event < warmUp; event++) {
            move(chain);
        }
        FillingWalk walk = new FillingWalk(chain.state, random);
        double moves = warmUp;
        for (int e = 0; e < excursions.size(); e++) {
            for (int trial = 0;
                    trial < MOST_CORRECTIONS
                            && usual.grid(excursions.get(e).link).lumpy();
                    trial++) {
                double[] found = walk.explore(excursions.get(e), TRIAL_WALKS, chain::sweep);
                moves += (double) TRIAL_WALKS / sweeps;
                Optional<Excursion> corrected = excursions.get(e).corrected(network, usual, found);
                if (corrected.isEmpty()) {
                    break;
                }
                excursions.set(e, corrected.get());
            }
        }
        walkSeconds = new double[excursions.size()];
        walks = new double[walkSeconds.length];
        Arrays.fill(walks, 1);
        double[] blocked = new double[network.classCount()];
        for (int event = 0; event < TRIAL_WALKS; event++) {
            move(chain);
            for (int e = 0; e < walks.length; e++) {
                double before = walk.seconds();
                walk.sample(excursions.get(e), 1, blocked);
                walkSeconds[e] += (walk.seconds() - before) / TRIAL_WALKS;
            }
        }
        planningSeconds =
                planning[0] + walk.seconds() + (moves + TRIAL_WALKS) * sweeps * GibbsChain.sweepSeconds(network);
    }

    /** Returns the counted time that this constructor took. */
    double planningSeconds() {
        return planningSeconds;
    }

    /** Returns the sweeps of one event. */
    static double sweeps(LossNetwork network) {
        return Math.ceil(GibbsChain.warmUpSweeps(network) / LONGEST_WARM_UP);
    }

    private void move(GibbsChain chain) {
        for (int sweep = 0; sweep < sweeps; sweep++) {
            chain.sweep();
        }
    }

    /** Gives more of the walks to the links of the classes whose intervals are widest. */
    @Override
    public void review(Estimates soFar) {

        double[] errors = new double[network.classCount()];
        Arrays.setAll(errors, i -> Math.min(1, soFar.get(i).relativeHalfWidth()));
        for (int e = 0; e < walks.length; e++) {
            int[] users = network.users[excursions.get(e).link];
            walks[e] *= Arrays.stream(excursions.get(e).measured)
                    .mapToDouble(user -> errors[users[user]])
                    .max()
                    .orElseThrow();
        }
        keepTheTotalTime();
        Arrays.setAll(walks, e -> Math.max(FEWEST_WALKS, Math.min(MOST_WALKS, walks[e])));
        keepTheTotalTime();
    }

    private void keepTheTotalTime() {
        double factor = Arrays.stream(walkSeconds).sum()
                / IntStream.range(0, walks.length)
                        .mapToDouble(e -> walks[e] * walkSeconds[e])
                        .sum();
        Arrays.setAll(walks, e -> factor * walks[e]);
    }

    @Override
    public int ratios() {
        return network.classCount();
    }

    @Override
    public long warmUp() {
        return warmUp;
    }

    @Override
    public double secondsPerEvent() {
        return sweeps * GibbsChain.sweepSeconds(network)
                + Arrays.stream(walkSeconds).sum();
    }

    /** Walks that all had much the same weight may have missed rare heavier ones, so their spread is not trusted below this. */
    @Override
    public double leastRelativeHalfWidth(long events) {
        return 1 / Math.sqrt((double) events);
    }

    @Override
    public double caution() {
        return caution;
    }

    /** A class that crosses no link that can be full is never blocked, and one that does not fit always. */
    @Override
    public boolean needsPrecision(int ratio) {
        return network.routes[ratio].length > 0;
    }

    @Override
    public Replication start(UniformRandomProvider random) {
        GibbsChain chain = new GibbsChain(network, logSums, random);
        FillingWalk walk = new FillingWalk(chain.state, random);
        return (events, sums, worker) -> {
            double[] blocked = new double[network.classCount()];
            double[] attempts = new double[blocked.length];
            for (long event = 0; event < events; event++) {
                move(chain);
                double draw = random.nextDouble();
                for (int e = 0; e < walks.length; e++) {
                    for (int made = 0; made + draw < walks[e]; made++) {
                        walk.sample(excursions.get(e), 1 / walks[e], blocked);
                    }
                }
                for (int i = 0; i < attempts.length; i++) {
                    attempts[i] += network.idle(i, chain.state.flows[i]);
                }
            }
            for (int i = 0; i < attempts.length; i++) {
                sums.add(i, blocked[i], attempts[i]);
            }
        };
    }
}
