package org.fairflow.engine.internal.solve.choice;

import org.fairflow.core.Accuracy;
import org.fairflow.core.Metric;
import org.fairflow.core.Sharing;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.problem.SparseVector;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Solution;

/**
 * The error of letting a few paths stand for many. Each link has its true load, but the paths have more traffic in
 * common than the true ones, and links that share traffic slow a flow less than independent ones. So the true delay lies
 * between the one found and the sum of the delays of the links. It is nearer to the first the more paths share a link,
 * for their correlation falls as that number rises. Near saturation it is nearer only by the square root, as the error of any
 * sample is. Under loss only the correlation counts.
 */
final class StandInPaths {
    /** Near saturation, the error is the whole gap up to the square of this many paths on a link. */
    private static final double MARGIN = 2.5;

    /** At any load it is so up to this many. */
    private static final double LIGHT_MARGIN = 5;

    private StandInPaths() {}

    static boolean occurIn(Problem problem) {
        for (int part = 0; part < problem.classCount(); part++) {
            if (problem.part(part).standIn()) {
                return true;
            }
        }
        return false;
    }

    static void widenErrors(Problem problem, Solution solution) {
        double[] loads = problem.loads();
        double[] capacities = problem.capacities();
        double[] total = new double[capacities.length];
        double[] standing = new double[capacities.length];
        double[] squares = new double[capacities.length];
        for (int part = 0; part < loads.length; part++) {
            SparseVector route = problem.routes(part).get(0);
            for (int k = 0; k < route.size(); k++) {
                total[route.indices()[k]] += route.costs()[k] * loads[part];
                double sampled = problem.part(part).standIn() ? route.costs()[k] * loads[part] : 0;
                standing[route.indices()[k]] += sampled;
                squares[route.indices()[k]] += sampled * sampled;
            }
        }
        Columns classes = solution.classes();
        double[] loneRates = problem.loneRates();
        for (int part = 0; part < loads.length; part++) {
            int[] route = problem.routes(part).get(0).indices();
            double exposure = 0;
            double correlation = 0;
            double queueing = 0;
            for (int l : route) {
                if (standing[l] > 0) {
                    exposure = Math.max(exposure, exposure(standing[l], squares[l], total[l], capacities[l]));
                    correlation = Math.max(correlation, squares[l] / total[l] / total[l]);
                }
                queueing += total[l] / capacities[l] / Math.max(0, capacities[l] - total[l]);
            }

            if (problem.sharing() == Sharing.LOSS) {
                double blocking = classes.get(Metric.BLOCKING, 0, part);
                classes.add(
                        Metric.BLOCKING_ERROR,
                        part,
                        Math.min(1 - blocking, hidden(correlation, route.length) * blocking));
                continue;
            }
            double others = hidden(exposure, route.length);
            double throughput = classes.get(Metric.THROUGHPUT, 0, part);
            double slowing = Math.max(0, 1 / throughput - 1 / loneRates[part]);
            double more = others == 0 ? 0 : Math.min(others * slowing, exposure * Math.abs(queueing - slowing));
            classes.add(Metric.ERROR, part, throughput * (1 - 1 / (1 + throughput * more)));
            if (classes.has(Metric.SPEED_TEST_PASS)) {
                double pass = classes.get(Metric.SPEED_TEST_PASS, 0, part);
                classes.add(Metric.SPEED_TEST_PASS_ERROR, part, Math.min(pass, others * (1 - pass)));
            }
        }
        solution.answered(0, Accuracy.APPROXIMATE);
        solution.note(
                "Some classes have too many equal paths to list, so fewer stand for them. The loads are exact, and the errors include the effect.");
    }

    /** Returns how far a link's traffic may be in step with another's, from the sum of the stand-ins' loads and of their squares. */
    private static double exposure(double standing, double squares, double total, double capacity) {
        double sampling = MARGIN * Math.sqrt(squares) * (total / capacity) * (total / capacity);
        return Math.min(standing, Math.max(sampling, LIGHT_MARGIN * squares / total)) / total;
    }

    /** Paths wholly in step hide all links but one. Returns what those that are partly so may hide, over what they leave. */
    private static double hidden(double inStep, int links) {
        double hidden = inStep * (links - 1);
        return hidden / (links - hidden);
    }
}
