package org.fairflow.simulator.internal.sampling;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Feature;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.simulator.internal.run.Estimates;
import org.fairflow.simulator.internal.run.Interval;
import org.fairflow.simulator.internal.run.Simulation;
import org.fairflow.simulator.internal.run.SimulatorTimings;

/**
 * The blocking of any loss network with a product form, by importance sampling. The relative error hardly grows as
 * blocking gets rare.
 *
 * <p>As in P. Lassila and J. Virtamo, "Nearly optimal importance sampling for Monte Carlo simulation of loss systems"
 * (2000), blocking is split by the link that causes it, and each link is sampled when it is nearly full. They draw that
 * link's classes by inverse convolution and the rest freely, which needs a common grid and fails where few free draws
 * fit. Here the states come from a {@link GibbsChain}, and a {@link FillingWalk} takes the place of the convolution. It
 * also thins the traffic that would stand in the way on other links.
 */
public final class LossSamplingSolver implements Solver<Problem> {
    /** The tables of the chain may take this share of the memory, and the replications half. */
    private static final double HEAP_SHARE = 0.25;

    /** This keeps each table within an array. */
    private static final double MOST_BYTES = 0x1p33;

    /** A class takes its state and its sums in the rounds that are kept. */
    private static final double CLASS_BYTES = 256;

    /** The number of independent samples that an event is worth, as a rule. */
    private static final double WORTH = 0.1;

    /** The times that a walk looks at all of a link's classes, as a rule. */
    private static final double SURVEYS = 4;

    @Override
    public Method method() {
        return Method.MONTE_CARLO;
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SUBSCRIBERS);
    }

    /** Returns why a problem is not a loss network of known constraints with a product form, or nothing if it is. */
    public static Optional<String> obstacle(Problem problem) {
        if (problem.sharing() != Sharing.LOSS) {
            return Optional.of("it is for loss networks and continuous classes");
        }
        if (problem.region().polytope().isEmpty()) {
            return Optional.of("it covers loss sharing only where links bound the rates");
        }
        return problem.unlessSharedBy(Sharing.LOSS);
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Optional<String> obstacle = obstacle(problem);
        if (obstacle.isPresent()) {
            return new Verdict.Declined(obstacle.get());
        }
        LossNetwork network = new LossNetwork(problem);
        double numbers = IntStream.range(0, network.classCount())
                .mapToDouble(network::mostFlows)
                .sum();
        double bytes = Double.BYTES * numbers;
        double stateBytes = CLASS_BYTES * network.classCount() + Long.BYTES * (double) network.linkCount();
        if (bytes > Math.min(MOST_BYTES, MemoryBudget.of(options).share(HEAP_SHARE))
                || stateBytes > Simulation.replicationBytes(options)) {
            return new Verdict.Declined(
                    "its " + network.classCount() + " classes can have " + Messages.number(numbers, 2)
                            + " flows, too many for the memory",
                    bytes <= MOST_BYTES);
        }
        double moving = BlockingExperiment.sweeps(network) * GibbsChain.sweepSeconds(network);
        double event = moving + walkSeconds(network);
        double pilot = BlockingExperiment.TRIAL_WALKS * (event - moving)
                + GibbsChain.warmUpSweeps(network) * GibbsChain.sweepSeconds(network);
        double warmUp = GibbsChain.warmUpSweeps(network) / BlockingExperiment.sweeps(network);
        double least = pilot + Simulation.leastSeconds(event, warmUp);
        double needed = 4 / WORTH / (options.precision() * options.precision()) * event;
        double seconds = Math.max(least, Math.min(Plan.budget(options), pilot + needed));
        double error = options.precision() * Math.max(1, Math.sqrt(needed / (seconds - pilot)));
        return new SampledLoss(
                problem, network, options, error, seconds, bytes + Simulation.MOST_REPLICATIONS * stateBytes);
    }

    /** Returns roughly the time of the walks of one event: a step for each flow that a link lacks, and a few surveys. */
    private static double walkSeconds(LossNetwork network) {
        double seconds = 0;
        for (int l = 0; l < network.linkCount(); l++) {
            double flows = 0;
            double load = 0;
            double hops = 0;
            for (int user = 0; user < network.users[l].length; user++) {
                int i = network.users[l][user];
                flows += network.erlangs(i);
                load += network.erlangs(i) * LossNetwork.share(network.userDemands[l][user]);
                hops += network.routes[i].length + 1;
            }
            double steps = load == 0 ? 0 : Math.sqrt(flows) + Math.max(0, 1 - load) * flows / load;
            seconds += SimulatorTimings.WALK_STEP * steps
                    + SimulatorTimings.SAMPLED_HOP * hops * (1 + Math.min(steps, SURVEYS));
        }
        return seconds;
    }

    private record SampledLoss(
            Problem problem, LossNetwork network, Options options, double expectedError, double seconds, double bytes)
            implements Plan {
        @Override
        public Solution solve() {
            BlockingExperiment experiment = new BlockingExperiment(network, options.seed());
            double left = Math.max(Plan.budget(options) / 2, Plan.budget(options) - experiment.planningSeconds());
            Estimates estimates =
                    Simulation.run(experiment, options.withBudget(Duration.ofMillis((long) Math.max(1, 1000 * left))));
            Solution solution = Solution.of(problem);
            for (int i = 0; i < network.classCount(); i++) {
                Interval blocking = estimates.get(i);
                double unseen = Math.min(network.blockingBound(i), 3 / blocking.observed());
                solution.classes().column(Metric.BLOCKING)[i] =
                        network.oversized(i) ? 1 : Math.min(1, blocking.value());
                solution.classes().column(Metric.BLOCKING_ERROR)[i] =
                        blocking.value() > 0 ? Math.min(1, blocking.halfWidth()) : unseen;
            }
            estimates.shortfall().ifPresent(solution::note);
            solution.answered(0, Accuracy.SIMULATED);
            return solution;
        }
    }
}
