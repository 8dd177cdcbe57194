package org.fairflow.cli.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fairflow.core.Link;
import org.fairflow.core.Options;
import org.fairflow.core.internal.Workers;
import org.fairflow.core.internal.problem.Polytope;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.engine.FailureKind;
import org.fairflow.engine.internal.failure.Failure;
import org.fairflow.engine.internal.solve.NetworkTask;

/** The loads of the links under failures. They follow from the routes alone, so nothing is solved. */
final class FailureLoads {
    /** The failures times the paths that a report tries, which take a few seconds. */
    private static final double MOST_WORK = 2e7;

    /** The highest utilization of a link, and the failure that gives it: empty if none raises it. */
    record Peak(double utilization, String failure) {}

    private FailureLoads() {}

    /** Returns the utilization of each link, or NaN if it depends on how traffic spreads over several routes. */
    static double[] utilizations(NetworkTask task) {
        Problem problem = task.subject();
        double[] loads = problem.loads();
        Optional<Polytope> links = problem.singleRoutes() ? problem.region().polytope() : Optional.empty();
        return IntStream.range(0, problem.linkCount())
                .mapToDouble(
                        l -> links.map(known -> known.utilization(l, loads)).orElse(Double.NaN))
                .toArray();
    }

    /** Returns each link's peak over the failures of one link. It is empty if that is too much work, or loads are unknown. */
    static Map<String, Peak> peaks(NetworkTask task, Options options) {
        List<Link> links = task.model().links();
        if (!task.subject().singleRoutes()
                || (double) links.size() * task.subject().classCount() > MOST_WORK
                || task.subject().failedLinks().cardinality() == links.size()) {
            return Map.of();
        }
        List<Failure> failures = Failure.all(task.model(), FailureKind.LINKS, 1);
        double[][] used = new double[failures.size()][];
        try (Workers workers = new Workers(options.threads())) {
            workers.forEach(
                    used.length,
                    (f, worker) ->
                            used[f] = utilizations(task.failing(failures.get(f).failed())));
        }
        double[] intact = utilizations(task);
        Map<String, Peak> peaks = new HashMap<>();
        for (int l = 0; l < links.size(); l++) {
            Peak peak = new Peak(intact[l], "");
            for (int f = 0; f < used.length; f++) {
                peak = raises(used[f][l], peak.utilization)
                        ? new Peak(used[f][l], failures.get(f).name())
                        : peak;
            }
            peaks.put(links.get(l).name(), peak);
        }
        return peaks;
    }

    /** Returns whether a utilization is higher than another by more than rounding. */
    static boolean raises(double utilization, double other) {
        return utilization > other * (1 + 1e-12);
    }
}
