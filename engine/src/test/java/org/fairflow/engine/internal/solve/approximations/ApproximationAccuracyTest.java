package org.fairflow.engine.internal.solve.approximations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.core.testing.Close;
import org.fairflow.core.testing.ErrorTally;
import org.fairflow.engine.internal.solve.choice.Chooser;
import org.fairflow.engine.internal.solve.choice.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The approximations against true answers. Each figure of the tables in the manual is a limit that this test holds. */
class ApproximationAccuracyTest {
    private static final Path MANUAL = Path.of("..", "docs", "methods", "accuracy.md");
    private static final Options OPTIONS = Options.defaults().withThreads(1);

    private static final Options BRIEF = OPTIONS.withBudget(Duration.ofMillis(30));

    /** The columns of the tables. Under {@code auto} the exact methods are left out, and the series has the fourth order. */
    static final List<Options> COLUMNS = List.of(
            OPTIONS.withOrder(4),
            OPTIONS.withMethod(Method.LINK_TREES),
            OPTIONS.withMethod(Method.PER_LINK),
            OPTIONS.withMethod(Method.SERIES).withOrder(4),
            OPTIONS.withMethod(Method.INTERPOLATION),
            OPTIONS.withMethod(Method.BOUNDS));

    private static final Set<Method> EXACT = Set.of(
            Method.TREE,
            Method.SATURATION_SETS,
            Method.STATE_SPACE,
            Method.MULTIRATE,
            Method.CONTOUR,
            Method.POOLS,
            Method.MARKOV,
            Method.SIMULATION);

    static Columns solve(Example example, Options options) {
        return new Chooser<>(Solvers.forNetworks(), example.problem(), options)
                .choose(EXACT)
                .plan()
                .solve()
                .classes();
    }

    static ErrorTally tally(List<Example> examples, Options options) {
        ErrorTally tally = new ErrorTally();
        for (Example example : examples) {
            Columns classes = solve(example, options);
            for (int i = 0; i < example.throughputs().length; i++) {
                tally.add(
                        classes.get(Metric.THROUGHPUT, 0, i),
                        classes.get(Metric.ERROR, 0, i),
                        example.throughputs()[i],
                        example.doubts()[i]);
            }
        }
        return tally;
    }

    /** Returns the figures in the manual's row for a family: its count, and percentages that are NaN where a method does not apply. */
    private static double[] stated(Family family) throws IOException {
        String row = Files.readAllLines(MANUAL).stream()
                .filter(line -> line.startsWith("| " + family.title() + " |"))
                .findFirst()
                .orElseThrow();
        return Arrays.stream(row.split("\\|"))
                .skip(3)
                .map(cell -> cell.replace("%", "").trim())
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    static List<Family> families() {
        return Family.ALL;
    }

    @ParameterizedTest
    @MethodSource("families")
    void everyMethodIsAsAccurateAsTheManualSaysAndItsErrorHolds(Family family) throws IOException {
        double[] stated = stated(family);
        List<Example> examples = StoredTruths.of(family);
        assertThat(stated).hasSize(1 + COLUMNS.size()).startsWith(examples.size());
        for (int column = 0; column < COLUMNS.size(); column++) {
            if (!Double.isNaN(stated[1 + column])) {
                ErrorTally tally = tally(examples, COLUMNS.get(column));
                String what = COLUMNS.get(column).method() + " on " + family;
                assertThat(100 * tally.meanError())
                        .as("mean error of %s", what)
                        .isLessThanOrEqualTo(stated[1 + column]);
                tally.assertHolds(what);
            }
        }
    }

    /** A small budget leaves one tree for each link, and no search for further facets. The manual excepts pools. */
    @ParameterizedTest
    @MethodSource("families")
    void theErrorOfLinkTreesHoldsOnASmallBudget(Family family) throws IOException {
        if (!Double.isNaN(stated(family)[2])) {
            ErrorTally tally = tally(StoredTruths.of(family), BRIEF.withMethod(Method.LINK_TREES));
            assertThat(tally.coverage())
                    .isGreaterThanOrEqualTo(family.title().equals("pools") ? 0.85 : ErrorTally.LEAST_COVERAGE);
            assertThat(tally.caution()).isLessThanOrEqualTo(ErrorTally.MOST_CAUTION);
        }
    }

    @ParameterizedTest
    @MethodSource("families")
    void theErrorOfTheSeriesHoldsAtTheOrderThatItChooses(Family family) {
        ErrorTally tally = tally(StoredTruths.of(family), BRIEF.withMethod(Method.SERIES));
        assertThat(tally.coverage()).isGreaterThanOrEqualTo(ErrorTally.LEAST_COVERAGE);
        assertThat(tally.meanStatedError())
                .isLessThanOrEqualTo(Math.max(0.025, ErrorTally.MOST_CAUTION * tally.meanError()));
    }

    /** Where the bounds meet, a sample's noise alone passes its doubt for one class in twenty, so it gets twice that. */
    @ParameterizedTest
    @MethodSource("families")
    void theBoundsHoldForEveryClassAndSoDoesTheConjecturedOne(Family family) {
        for (Example example : StoredTruths.of(family)) {
            Columns bounds = solve(example, OPTIONS.withMethod(Method.BOUNDS));
            for (int i = 0; i < example.throughputs().length; i++) {
                double truth = example.throughputs()[i];
                double doubt = (family.sampled() ? 2 : 1) * example.doubts()[i] * truth;
                assertThat(truth)
                        .isBetween(bounds.get(Metric.LOWER, 0, i) - doubt, bounds.get(Metric.UPPER, 0, i) + doubt);
                assertThat(bounds.get(Metric.THROUGHPUT, 0, i))
                        .isCloseTo(truth, within(bounds.get(Metric.ERROR, 0, i) + doubt));
                if (example.problem().region().polytope().isPresent()) {
                    assertThat(bounds.get(Metric.STORE_AND_FORWARD, 0, i)).isLessThanOrEqualTo(truth + doubt);
                }
                if (!Double.isNaN(bounds.get(Metric.PARKING_LOT, 0, i))) {
                    assertThat(bounds.get(Metric.PARKING_LOT, 0, i)).isLessThanOrEqualTo(truth + doubt);
                }
            }
        }
    }

    @Test
    void theConjecturedBoundIsTriedOnManyClasses() {
        long classes = StoredTruths.of(Family.titled("large near-trees")).stream()
                .flatMapToDouble(example -> Arrays.stream(
                        solve(example, OPTIONS.withMethod(Method.BOUNDS)).column(Metric.PARKING_LOT)))
                .filter(Double::isFinite)
                .count();
        assertThat(classes).isGreaterThan(100);
    }

    @ParameterizedTest
    @MethodSource("families")
    void theStoredTruthIsThatOfTheFamily(Family family) {
        if (!family.sampled()) {
            Example stored = StoredTruths.of(family).get(1);
            Close.assertClose(
                    StoredTruths.fresh(family, 1).throughputs(), stored.throughputs(), 2 * stored.doubts()[0]);
        }
    }

    @Test
    void theSamplerFindsWhatTheStateSpaceDoesWithinItsDoubt() {
        ErrorTally tally = new ErrorTally();
        for (String title : List.of("meshes", "hubs", "costs", "small bundles")) {
            for (Example exact : StoredTruths.of(Family.titled(title)).subList(0, 2)) {
                Example sampled = new FlowSampler(exact.problem()).sample(3e7);
                for (int i = 0; i < exact.throughputs().length; i++) {
                    double value = sampled.throughputs()[i];
                    tally.add(value, 2 * sampled.doubts()[i] * value, exact.throughputs()[i], exact.doubts()[i]);
                }
            }
        }
        tally.assertHolds("four standard errors of the sampler");
        assertThat(tally.meanError()).isLessThan(0.01);
    }

    @Test
    void theSeriesGainsWithEachOrderAndItsErrorHolds() {
        List<Example> meshes = StoredTruths.of(Family.titled("meshes"));
        double before = 1;
        for (int order = 1; order <= 5; order++) {
            ErrorTally tally = tally(meshes, OPTIONS.withMethod(Method.SERIES).withOrder(order));
            assertThat(tally.meanError()).isLessThan(before);
            tally.assertHolds("order " + order);
            before = tally.meanError();
        }
    }
}
