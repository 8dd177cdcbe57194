package org.fairflow.simulator.internal.network;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.fairflow.core.Method;
import org.fairflow.core.Options;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.Messages;
import org.fairflow.core.internal.problem.Feature;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.simulator.internal.run.Experiment;

/**
 * Event-driven simulation of the flows of a network, under any sharing policy, split, size distribution and kind of
 * arrivals. Each class's error is half its 95% interval; see {@code Simulation} for how the run is stopped.
 */
public final class SimulationSolver implements Solver<Problem> {
    /** An event takes time in proportion to the classes, and so does the number of events that they need. */
    private static final int MOST_SHARING_CLASSES = 10_000;
    /** Planning takes one linear program for each class. */
    private static final int MOST_CLASSES_WITHOUT_POLYTOPE = 500;

    private static final double LONGEST_WARM_UP = 1e15;

    @Override
    public Method method() {
        return Method.SIMULATION;
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SUBSCRIBERS, Feature.SPEED_TEST);
    }

    @Override
    public Verdict assess(Problem problem, Options options) {
        Optional<String> unfit = unfit(problem);
        if (unfit.isPresent()) {
            return new Verdict.Declined(unfit.get());
        }
        if (Setting.mostFlows(problem, options) <= 0) {
            return new Verdict.Declined(
                    "the network's " + problem.classCount() + " classes do not fit in memory; give Java more", true);
        }
        RunForecast forecast = new RunForecast(problem);
        int[] lines = LineGroups.mostInUse(problem, forecast);
        long inUse = Arrays.stream(lines).asLongStream().sum();
        if (inUse > MOST_SHARING_CLASSES) {
            return new Verdict.Declined("up to " + inUse
                    + " subscribers' lines can be in use at once, and the limit is " + MOST_SHARING_CLASSES);
        }
        Setting setting = Setting.of(problem, forecast, lines, options);
        unfit = unfit(setting);
        if (unfit.isPresent()) {
            return new Verdict.Declined(unfit.get());
        }
        double flows = forecast.totalFlows();
        if (flows > setting.mostFlows()) {
            return new Verdict.Declined(
                    "about " + Messages.number(flows, 2) + " flows would be in progress, and " + setting.mostFlows()
                            + " fit in memory" + (flows < Setting.MOST_FLOWS ? "; give Java more" : ""),
                    flows < Setting.MOST_FLOWS);
        }
        NetworkExperiment experiment = SimulationPlan.experiment(setting, options);
        return experiment
                .obstacle()
                .<Verdict>map(Verdict.Declined::new)
                .orElseGet(() -> new SimulationPlan(setting, experiment, options));
    }

    /** Returns a new experiment for a problem that {@link #assess} accepts, for callers that drive it themselves. */
    public static Experiment experiment(Problem problem, Options options) {
        RunForecast forecast = new RunForecast(problem);
        return SimulationPlan.experiment(
                Setting.of(problem, forecast, LineGroups.mostInUse(problem, forecast), options), options);
    }

    private static Optional<String> unfit(Problem problem) {
        int classes = problem.classCount();
        if (problem.linkCount() == 0 && !usesRegion(problem)) {
            return Optional.of("it covers " + Messages.key(problem.sharing()) + " sharing on networks of links only");
        }
        int most = problem.region().polytope().isEmpty()
                ? MOST_CLASSES_WITHOUT_POLYTOPE
                : problem.sharing() == Sharing.LOSS ? Integer.MAX_VALUE : MOST_SHARING_CLASSES;
        if (classes > most) {
            return Optional.of("the network has " + classes + " classes, and the limit is " + most);
        }
        return LineGroups.obstacle(problem);
    }

    private static Optional<String> unfit(Setting setting) {
        RunForecast forecast = setting.forecast();
        if (setting.region().isEmpty() && usesRegion(setting.problem())) {
            return Optional.of("beside the shortest queue it covers packet splits over parallel links only");
        }
        if (!(forecast.warmUpEvents() < LONGEST_WARM_UP)) {
            return Optional.of("the network is too near saturation, or its time scales too far apart, to settle in "
                    + Messages.number(LONGEST_WARM_UP) + " events");
        }
        return Optional.empty();
    }

    private static boolean usesRegion(Problem problem) {
        return problem.sharing() == Sharing.BALANCED || problem.sharing() == Sharing.LOSS;
    }
}
