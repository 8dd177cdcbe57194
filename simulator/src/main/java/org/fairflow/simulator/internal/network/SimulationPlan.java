package org.fairflow.simulator.internal.network;

import java.util.LinkedHashSet;
import java.util.Set;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Options;
import org.fairflow.core.TrafficClass;
import org.fairflow.core.internal.MemoryBudget;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.model.SizeShapes;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.simulator.internal.run.Estimates;
import org.fairflow.simulator.internal.run.Simulation;
import org.fairflow.simulator.internal.sampling.LossSamplingSolver;

/** The simulation of one network. A precision p takes about 1/p² warm-ups, by which its time and error are foreseen. */
final class SimulationPlan implements Plan {
    /** A thread's caches take up to a quarter of this. */
    private static final long THREAD_BYTES = 32L << 20;
    /** Where an analytic method claims about the same error, it is far quicker and should be preferred. */
    private static final double HANDICAP = 3;

    private final Setting setting;
    private final Options options;
    private final double expectedError;
    private final double seconds;
    private final boolean dependable;
    private final boolean shortOfMemory;
    private final double bytes;

    /** Plans from an experiment that is only looked at, since each run needs its own. */
    SimulationPlan(Setting setting, NetworkExperiment experiment, Options options) {
        this.setting = setting;
        this.options = options.withThreads(MemoryBudget.heap().threads(options.threads(), THREAD_BYTES));
        shortOfMemory = experiment.shortOfMemory();
        bytes = setting.bytes() + experiment.bytes();
        double warmUpSeconds = experiment.warmUp() * experiment.secondsPerEvent();
        double budget = Plan.budget(options);
        double precision = options.precision();
        seconds = Math.max(
                Simulation.leastSeconds(experiment), Math.min(budget, warmUpSeconds / (precision * precision)));
        expectedError = Math.max(precision, Math.sqrt(warmUpSeconds / seconds))
                * (setting.forecast().insensitive() ? HANDICAP : 1);
        dependable = experiment.dependable();
    }

    static NetworkExperiment experiment(Setting setting, Options options) {
        return switch (setting.problem().sharing()) {
            case LOSS -> new LossExperiment(setting, setting.region().orElseThrow());
            case BALANCED ->
                new ElasticExperiment(
                        setting, new BalancedPolicy(setting, setting.region().orElseThrow(), options));
            case MAX_MIN, PROPORTIONAL, ALPHA_FAIR -> new ElasticExperiment(setting, new FairPolicy(setting.groups()));
        };
    }

    @Override
    public double expectedError() {
        return expectedError;
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public boolean shortOfMemory() {
        return shortOfMemory;
    }

    @Override
    public double bytes() {
        return bytes;
    }

    /** Sampling the product form of a loss network sees rare blocking, which a simulation does not. */
    private boolean sampledBetter() {
        return LossSamplingSolver.obstacle(setting.problem()).isEmpty();
    }

    /** A run that may outgrow its balance function is worth trying only when asked for, or when nothing else applies. */
    @Override
    public boolean automatic() {
        return setting.hasShortestQueue() || (dependable && !sampledBetter());
    }

    @Override
    public Solution solve() {
        NetworkExperiment experiment = experiment(setting, options);
        Estimates estimates = Simulation.run(experiment, options);
        Solution solution = Solution.of(setting.problem());
        experiment.report(estimates, solution);
        estimates
                .shortfall()
                .ifPresent(note -> solution.note(
                        note + (sampledBetter() ? " Method monte-carlo is made for rare blocking." : "")));
        addNotes(solution);
        if (experiment.shortOfMemory()) {
            solution.markShortOfMemory(0);
        }
        solution.answered(0, Accuracy.SIMULATED);
        return solution;
    }

    private void addNotes(Solution solution) {
        Problem problem = setting.problem();
        Set<String> probed = new LinkedHashSet<>();
        Set<String> heavy = new LinkedHashSet<>();
        for (int i = 0; i < problem.classCount(); i++) {
            TrafficClass trafficClass = problem.trafficClass(i);
            if (setting.forecast().probeRate(i) > 0) {
                probed.add(trafficClass.name());
            }
            if (SizeShapes.of(trafficClass.sizeDistribution()) instanceof SizeShapes.Pareto pareto
                    && pareto.shape() <= 2) {
                heavy.add(trafficClass.name());
            }
        }
        if (problem.network().speedTest().isPresent() && setting.speedTests().isEmpty()) {
            solution.note("No speed tests were simulated, since the links that a test would cross are not fixed here.");
        }
        if (!probed.isEmpty()) {
            solution.note("Too few flows of " + Messages.list(probed)
                    + " arrive to be observed, so the figures are those of single test flows sent at random times.");
        }
        if (!heavy.isEmpty()) {
            solution.note("The sizes of " + Messages.list(heavy)
                    + " have no finite variance, so the run settles slowly and its intervals may be too narrow.");
        }
    }
}
