package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.engine.ApproximationCases.BRIEF;
import static org.fairflow.engine.ApproximationCases.SOLVERS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.approx.bounds.BoundsSolver;
import org.fairflow.core.internal.approx.series.SeriesSolver;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solver;
import org.fairflow.core.internal.statespace.StateSpaceSolver;
import org.fairflow.lp.internal.region.ProgrammedRegions;
import org.fairflow.tree.internal.TreeSolver;
import org.junit.jupiter.api.Test;

/** The approximations against exact answers, on other seeds than those that their constants were fitted to. */
class ApproximationAccuracyTest {
    private static final int FIRST_SEED = 1000;
    private static final double TOLERANCE = 1e-5;

    private static final List<Case> TREES = cases(140, ApproximationCases::tree, new TreeSolver());
    private static final List<Case> MESHES = cases(60, ApproximationCases::mesh, new StateSpaceSolver());
    private static final List<Case> WIDE_TREES = cases(60, ApproximationCases::wideTree, new TreeSolver());
    private static final List<Case> OTHER_SETS = cases(48, ApproximationCases::otherSet, new StateSpaceSolver());

    private record Case(Problem problem, Columns exact) {
        double throughput(int trafficClass) {
            return exact.get(Metric.THROUGHPUT, 0, trafficClass);
        }

        /** Returns how far the reference itself may be off. */
        double doubt(int trafficClass) {
            double error = exact.get(Metric.ERROR, 0, trafficClass);
            return 1e-9 * throughput(trafficClass) + (Double.isNaN(error) ? 0 : error);
        }
    }

    /** How a method does over the classes of some networks. */
    private static final class Score {
        private int count;
        private int covered;
        private double worstRatio;
        private double relativeErrors;
        private double reportedErrors;

        void add(Case example, Plan plan) {
            Columns classes = plan.solve().classes();
            for (int i = 0; i < classes.width(); i++) {
                double error = Math.abs(classes.get(Metric.THROUGHPUT, 0, i) - example.throughput(i));
                double ratio = (error - example.doubt(i)) / classes.get(Metric.ERROR, 0, i);
                count++;
                covered += ratio <= 1 ? 1 : 0;
                worstRatio = Math.max(worstRatio, ratio);
                relativeErrors += error / example.throughput(i);
                reportedErrors += classes.get(Metric.ERROR, 0, i) / example.throughput(i);
            }
        }

        double meanError() {
            return relativeErrors / count;
        }

        void assertHonest(String method) {
            assertThat((double) covered / count).as("coverage of %s", method).isGreaterThanOrEqualTo(0.95);
            assertThat(worstRatio).as("worst miss of %s", method).isLessThan(10);
            assertThat(reportedErrors).as("caution of %s", method).isLessThan(15 * relativeErrors);
        }
    }

    private static List<Case> cases(int count, IntFunction<Problem> problems, Solver<Problem> exact) {
        Options options = Options.defaults().withThreads(1).withTolerance(TOLERANCE);
        return IntStream.range(FIRST_SEED, FIRST_SEED + count)
                .mapToObj(problems)
                .map(problem -> {
                    Problem listed = Problem.of(problem.network(), ProgrammedRegions::of);
                    return new Case(
                            problem,
                            ((Plan) exact.assess(listed, options)).solve().classes());
                })
                .toList();
    }

    private static List<Case> networks() {
        List<Case> networks = new ArrayList<>(TREES);
        networks.addAll(MESHES);
        return networks;
    }

    private static Score score(List<Case> cases, Solver<Problem> solver, Options options) {
        Score score = new Score();
        for (Case example : cases) {
            score.add(example, (Plan) solver.assess(example.problem(), options));
        }
        return score;
    }

    @Test
    void everyMethodReportsAnErrorThatCoversTheTrueOne() {
        for (Solver<Problem> solver : SOLVERS) {
            score(networks(), solver, BRIEF).assertHonest(solver.method() + " on trees and meshes");
            score(WIDE_TREES, solver, BRIEF).assertHonest(solver.method() + " with small limits");
            if (solver.method() != Method.PER_LINK) {
                score(OTHER_SETS, solver, BRIEF).assertHonest(solver.method() + " on other sets");
            }
        }
    }

    @Test
    void theSeriesGainsWithEachOrderAndIsWithinOnePercentAtTheFourth() {
        double before = 1;
        for (int order = 1; order <= 5; order++) {
            Options options = BRIEF.withOrder(order);
            Score score = score(networks(), new SeriesSolver(), options);
            score.assertHonest("order " + order);
            score(WIDE_TREES, new SeriesSolver(), options).assertHonest("order " + order + " with small limits");
            score(OTHER_SETS, new SeriesSolver(), options).assertHonest("order " + order + " on other sets");
            assertThat(score.meanError()).isLessThan(order == 4 ? Math.min(before, 0.01) : before);
            before = score.meanError();
        }
    }

    @Test
    void theBoundsHoldAndSoDoesTheConjecturedOne() {
        for (List<Case> cases : List.of(networks(), WIDE_TREES, OTHER_SETS)) {
            for (Case example : cases) {
                Columns bounds = ((Plan) new BoundsSolver().assess(example.problem(), BRIEF))
                        .solve()
                        .classes();
                for (int i = 0; i < bounds.width(); i++) {
                    for (Metric lower : List.of(Metric.LOWER, Metric.STORE_AND_FORWARD, Metric.PARKING_LOT)) {
                        assertThat(bounds.get(lower, 0, i) > example.throughput(i) + example.doubt(i))
                                .as("%s is broken", lower)
                                .isFalse();
                    }
                    assertThat(bounds.get(Metric.UPPER, 0, i)).isGreaterThan(example.throughput(i) - example.doubt(i));
                }
            }
        }
    }

    @Test
    void theLeastExpectedErrorPicksNearlyTheBestMethod() {
        for (List<Case> cases : List.of(networks(), WIDE_TREES)) {
            Score picked = new Score();
            double best = 0;
            for (Case example : cases) {
                List<Plan> plans = SOLVERS.stream()
                        .map(solver -> (Plan) solver.assess(example.problem(), BRIEF.withOrder(4)))
                        .sorted(Comparator.comparingDouble(Plan::expectedError))
                        .toList();
                picked.add(example, plans.get(0));
                best += plans.stream()
                        .mapToDouble(plan -> {
                            Score score = new Score();
                            score.add(example, plan);
                            return score.relativeErrors;
                        })
                        .min()
                        .orElseThrow();
            }
            assertThat(picked.relativeErrors).isLessThan(1.3 * best);
        }
    }
}
