package org.fairflow.lp.internal.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fairflow.core.testing.Close.assertClose;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fairflow.core.Accuracy;
import org.fairflow.core.ContinuousModel;
import org.fairflow.core.ContinuousSystem;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.model.TwoCell;
import org.fairflow.core.internal.solver.Plan;
import org.fairflow.core.internal.solver.Solution;
import org.fairflow.core.internal.solver.Verdict;
import org.junit.jupiter.api.Test;

class ContinuousSolversTest {
    private static final double CAPACITY = 7.0684159391;

    private record Custom(int dimension, Function<List<double[]>, List<double[]>> vectors) implements ContinuousSystem {
        @Override
        public double[] position(double[] uniform) {
            return uniform.clone();
        }

        @Override
        public List<double[]> rateVectors(List<double[]> flows) {
            return vectors.apply(flows);
        }
    }

    private static ContinuousModel twoCell(double utilization) {
        return ContinuousModel.twoCell(3, 1, utilization * CAPACITY, 0.1, 0.3, 0.5);
    }

    private static Solution fitted(ContinuousModel model) {
        return ((Plan) new ContinuousInterpolationSolver().assess(model, Options.defaults())).solve();
    }

    private static Solution sampled(ContinuousModel model, Options options) {
        return ((Plan) new MonteCarloSolver().assess(model, options)).solve();
    }

    private static double[] column(Solution solution, Metric metric) {
        return solution.classes().column(metric);
    }

    private static void assertCovers(Solution solution, double[] exact, double mostError) {
        for (int p = 0; p < exact.length; p++) {
            double error = column(solution, Metric.ERROR)[p];
            assertThat(column(solution, Metric.THROUGHPUT)[p]).isCloseTo(exact[p], within(error));
            assertThat(error).isLessThan(mostError * exact[p]);
        }
    }

    @Test
    void twoCellsHaveThePapersCapacityLoneRatesAndSlopes() {
        assertClose(StabilityLimit.capacity(twoCell(0)), CAPACITY, 1e-9);
        for (Solution idle : List.of(fitted(twoCell(0)), sampled(twoCell(0), Options.defaults()))) {
            assertClose(column(idle, Metric.THROUGHPUT), new double[] {9.967226, 5.249333, 3.169925}, 2e-7);
            assertClose(
                    column(idle, Metric.LIGHT_SLOPE),
                    new double[] {-1.254603 * CAPACITY, -0.755337 * CAPACITY, -0.533634 * CAPACITY},
                    1e-6);
            assertThat(idle.overall().get(Metric.MEAN_FLOWS, 0, 0)).isZero();
        }
        TwoCell cells = new TwoCell(3, 1);
        assertClose(cells.alone(0.3851305), 2 * cells.together(0.3851305), 1e-6);
    }

    @Test
    void pairingGreedilySolvesTheLinearProgram() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            TwoCell cells = new TwoCell(random.nextDouble(1, 6), Math.pow(10, random.nextDouble(-3, 3)));
            FlowSet greedy = new TwoCellFlowSet(cells, 7);
            FlowSet programmed = new ProgrammedFlowSet(cells, 7);
            int present = random.nextInt(1, 1 << 7);
            double[] demand = new double[7];
            for (int slot = 0; slot < demand.length; slot++) {
                double[] position = {random.nextDouble()};
                greedy.place(slot, position);
                programmed.place(slot, position);
                demand[slot] = (present >> slot & 1) * Math.pow(10, -random.nextDouble(trial % 2 == 0 ? 1 : 14));
            }
            assertClose(greedy.gauge(present, demand), programmed.gauge(present, demand), 1e-10);
        }
    }

    @Test
    void theCapacityOfAnySystemIsEstimatedFromItsRateVectors() {
        StabilityLimit limit = StabilityLimit.of(new Custom(1, new TwoCell(3, 1)::rateVectors));
        assertClose(limit.capacity(), CAPACITY, limit.relativeError());
        assertThat(limit.relativeError()).isLessThan(2e-3);
    }

    @Test
    void errorsCoverTheExactThroughputsOfTwoZones() {
        Zones zones = new Zones(4, 2, 3, 1.5);
        assertCovers(sampled(zones.at(0.6), Options.defaults().withPrecision(0.03)), zones.exactThroughputs(0.6), 0.03);
        assertCovers(sampled(zones.at(0.5), Options.defaults().withOrder(2)), zones.exactThroughputs(0.5), 0.2);
        assertCovers(fitted(zones.at(0.3)), zones.exactThroughputs(0.3), 0.02);
    }

    @Test
    void samplingErrorsCoverNineteenInTwentyRandomZones() {
        SplittableRandom random = new SplittableRandom(2);
        int missed = 0;
        for (int seed = 0; seed < 40; seed++) {
            double right = random.nextDouble(0.2, 5);
            Zones zones = new Zones(1, right, random.nextDouble(0.3, 1), right * random.nextDouble(0.3, 1));
            double utilization = random.nextDouble(0.1, 0.7);
            Sampling sampling = new Sampling(
                    new Continuum(zones.at(utilization)),
                    ImportanceDensity.favouringSlowFlows(zones),
                    2 + seed % 3,
                    seed);
            sampling.growTo(8, 1);
            double deviation = Math.abs(zones.exactThroughputs(utilization)[0] / sampling.throughput(0) - 1);
            missed += deviation > sampling.samplingErrors()[0] + sampling.truncationErrors()[0] ? 1 : 0;
        }
        assertThat(missed).isLessThanOrEqualTo(2);
    }

    @Test
    void theDerivativesAreThoseOfTheExactThroughput() {
        Zones zones = new Zones(4, 2, 3, 1.5);
        double step = 1e-4;
        double near = zones.exactThroughputs(step)[0] - 4;
        double far = zones.exactThroughputs(2 * step)[0] - 4;
        Solution solution = fitted(zones.at(0));
        assertClose(column(solution, Metric.LIGHT_SLOPE)[0], (4 * near - far) / (2 * step), 1e-6);
        assertClose(column(solution, Metric.LIGHT_CURVATURE)[0], (far - 2 * near) / (step * step), 1e-2);
    }

    @Test
    void oneCellInThePlaneIsProcessorSharing() {
        ToDoubleFunction<double[]> rate = position -> 1e-9 / (1 + position[0] + position[1] * position[1]);
        ContinuousSystem cell = new Custom(2, flows -> {
            List<double[]> vectors = new ArrayList<>();
            for (int i = 0; i < flows.size(); i++) {
                vectors.add(new double[flows.size()]);
                vectors.get(i)[i] = rate.applyAsDouble(flows.get(i));
            }
            return vectors;
        });
        double[] position = {0.2, 0.7};
        Solution solution = sampled(ContinuousModel.of(cell, 0.5e-9 * 6 / 11, List.of(position)), Options.defaults());
        assertCovers(solution, new double[] {0.5 * rate.applyAsDouble(position)}, 0.01);
        assertClose(solution.overall().get(Metric.MEAN_FLOWS, 0, 0), 1, 0.01);
    }

    @Test
    void lowOrdersAndTheFitCoverAHighOrderForTwoCells() {
        Solution best = sampled(twoCell(0.6), Options.defaults().withOrder(9).withPrecision(1e-3));
        assertThat(best.accuracy(0)).isEqualTo(Accuracy.SIMULATED);
        double[] throughputs = column(best, Metric.THROUGHPUT);
        assertCovers(fitted(twoCell(0.6)), throughputs, 0.02);
        assertCovers(sampled(twoCell(0.6), Options.defaults()), throughputs, 0.01);
        Solution third = sampled(twoCell(0.6), Options.defaults().withOrder(3));
        assertCovers(third, throughputs, 0.05);
        assertThat(third.accuracy(0)).isEqualTo(Accuracy.APPROXIMATE);
    }

    @Test
    void samplesDependOnTheSeedAndNotOnTheThreads() {
        Options options = Options.defaults().withSeed(7);
        double[] one = column(sampled(twoCell(0.7), options.withThreads(1)), Metric.THROUGHPUT);
        assertThat(column(sampled(twoCell(0.7), options.withThreads(3)), Metric.THROUGHPUT))
                .isEqualTo(one);
        assertThat(column(sampled(twoCell(0.7), options.withSeed(8)), Metric.THROUGHPUT))
                .isNotEqualTo(one);
    }

    @Test
    void extremeSystemsGiveFiniteAnswers() {
        Options options = Options.defaults().withBudget(Duration.ofMillis(300));
        for (double[] system : new double[][] {{100, 1e-100}, {100, 1e100}, {1e-9, 1}, {2, 1e100}}) {
            ContinuousModel unit = ContinuousModel.twoCell(system[0], system[1], 1, 1e-300, 0.5, 1 - 1e-9);
            ContinuousModel model = unit.scaled(0.999 * StabilityLimit.capacity(unit));
            Solution solution = sampled(model, options);
            for (Metric metric : List.of(Metric.THROUGHPUT, Metric.ERROR)) {
                assertThat(column(solution, metric)).doesNotContain(0, Double.NaN, Double.POSITIVE_INFINITY);
            }
        }
    }

    @Test
    void anOrderOutOfReachIsRefusedBeforeAnyWork() {
        MonteCarloSolver solver = new MonteCarloSolver();
        assertThat(solver.assess(twoCell(0.5), Options.defaults().withOrder(21)))
                .isInstanceOf(Verdict.Declined.class);
        assertThat(((Plan) solver.assess(twoCell(0.5), Options.defaults().withOrder(20))).seconds())
                .isGreaterThan(5);
    }

    @Test
    void faultyRateVectorsAreNamed() {
        for (double[] rates : new double[][] {{0}, {-1}, {Double.NaN}, {1, 1}}) {
            assertThatThrownBy(() -> StabilityLimit.of(new Custom(1, flows -> List.of(rates))))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageStartingWith("rateVectors:");
        }
    }
}
