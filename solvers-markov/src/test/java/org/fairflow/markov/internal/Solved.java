package org.fairflow.markov.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.solver.Verdict;
import org.fairflow.markov.internal.chain.MarkovSolver;

/** A solver's answer, as the tests read it. */
public record Solved(Problem problem, Solution solution) {
    public static Solved by(Solver<Problem> solver, Problem problem, Options options) {
        Verdict verdict = solver.assess(problem, options);
        assertThat(verdict).isInstanceOf(Plan.class);
        return new Solved(problem, ((Plan) verdict).solve());
    }

    public static Solved by(Solver<Problem> solver, Problem problem) {
        return by(solver, problem, Options.defaults().withMethod(solver.method()));
    }

    public static Solved chain(Problem problem, double tolerance) {
        MarkovSolver solver = new MarkovSolver();
        return by(
                solver, problem, Options.defaults().withMethod(solver.method()).withTolerance(tolerance));
    }

    public static String refusal(Solver<Problem> solver, Problem problem) {
        Verdict verdict = solver.assess(problem, Options.defaults());
        assertThat(verdict).isInstanceOf(Verdict.Declined.class);
        return ((Verdict.Declined) verdict).reason();
    }

    public double[] throughputs() {
        return solution.classes().column(Metric.THROUGHPUT);
    }

    /** Returns the mean flows of the network's classes, each summed over its static parts. */
    public double[] meanFlows() {
        double[] flows = new double[problem.network().classes().size()];
        for (int i = 0; i < problem.classCount(); i++) {
            flows[problem.part(i).owner()] += problem.loads()[i] / throughputs()[i];
        }
        return flows;
    }

    /** Asserts that each true throughput is within the stated error. */
    public void assertCovers(double[] truth) {
        for (int i = 0; i < truth.length; i++) {
            assertThat(Math.abs(throughputs()[i] - truth[i]))
                    .as("class %d", i)
                    .isLessThanOrEqualTo(solution.classes().get(Metric.ERROR, 0, i));
        }
    }
}
