package org.fairflow.engine.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.internal.problem.Problem;
import org.fairflow.core.internal.solver.Columns;
import org.fairflow.engine.internal.solve.choice.Chooser;
import org.fairflow.engine.internal.solve.choice.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The approximations against exact answers. Each figure of the table in the manual is a limit that this test holds. */
class ApproximationAccuracyTest {
    private static final Path MANUAL = Path.of("..", "docs", "methods", "approximations.md");
    private static final double LEAST_COVERAGE = 0.95;
    private static final double MOST_CAUTION = 10;

    /** Errors below this part of a throughput are taken to be none, so that an exact answer is not too cautious. */
    private static final double NEGLIGIBLE = 1e-4;

    private static final Map<String, List<ExactCases.Case>> FAMILIES = ExactCases.families();
    private static final Options OPTIONS = Options.defaults().withThreads(1);

    /** The columns of the table. Under {@code auto} the exact methods are left out, and the series has the fourth order. */
    private static final List<Options> COLUMNS = List.of(
            OPTIONS.withOrder(4),
            OPTIONS.withMethod(Method.LINK_TREES),
            OPTIONS.withMethod(Method.PER_LINK),
            OPTIONS.withMethod(Method.SERIES).withOrder(4),
            OPTIONS.withMethod(Method.INTERPOLATION),
            OPTIONS.withMethod(Method.BOUNDS));

    /** How a method does over the classes of some networks. */
    private static final class Score {
        private int count;
        private int covered;
        private double errors;
        private double statedErrors;

        Score(List<ExactCases.Case> cases, Options options) {
            for (ExactCases.Case example : cases) {
                Columns classes = solve(example.problem(), options);
                for (int i = 0; i < example.throughputs().length; i++) {
                    double exact = example.throughputs()[i];
                    double error = Math.abs(classes.get(Metric.THROUGHPUT, 0, i) / exact - 1);
                    double stated = classes.get(Metric.ERROR, 0, i) / exact;
                    count++;
                    covered += error <= stated + example.doubt() ? 1 : 0;
                    errors += error;
                    statedErrors += stated;
                }
            }
        }

        double meanError() {
            return errors / count;
        }

        double coverage() {
            return (double) covered / count;
        }

        double caution() {
            return statedErrors / Math.max(errors, NEGLIGIBLE * count);
        }
    }

    private static Columns solve(Problem problem, Options options) {
        Set<Method> exact = EnumSet.of(
                Method.TREE,
                Method.SATURATION_SETS,
                Method.STATE_SPACE,
                Method.MULTIRATE,
                Method.CONTOUR,
                Method.POOLS,
                Method.MARKOV,
                Method.SIMULATION);
        return new Chooser<>(Solvers.forNetworks(), problem, options)
                .choose(exact)
                .plan()
                .solve()
                .classes();
    }

    /** Returns the figures in the manual's row for a family, in percent, with NaN where a method does not apply. */
    private static double[] stated(String family) throws IOException {
        String row = Files.readAllLines(MANUAL).stream()
                .filter(line -> line.startsWith("| " + family + " |"))
                .findFirst()
                .orElseThrow();
        return Arrays.stream(row.split("\\|"))
                .skip(3)
                .map(cell -> cell.replace("%", "").trim())
                .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    static Set<String> families() {
        return FAMILIES.keySet();
    }

    @ParameterizedTest
    @MethodSource("families")
    void everyMethodIsAsAccurateAsTheManualSaysAndItsErrorHolds(String family) throws IOException {
        double[] stated = stated(family);
        assertThat(stated).hasSameSizeAs(COLUMNS);
        SoftAssertions softly = new SoftAssertions();
        for (int column = 0; column < stated.length; column++) {
            Options options = COLUMNS.get(column);
            if (!Double.isNaN(stated[column])) {
                Score score = new Score(FAMILIES.get(family), options);
                String what = options.method() + " on " + family;
                softly.assertThat(100 * score.meanError())
                        .as("mean error of %s", what)
                        .isLessThanOrEqualTo(stated[column]);
                softly.assertThat(score.coverage())
                        .as("coverage of %s", what)
                        .isGreaterThanOrEqualTo(options.method() == Method.BOUNDS ? 1 : LEAST_COVERAGE);
                softly.assertThat(score.caution()).as("caution of %s", what).isLessThanOrEqualTo(MOST_CAUTION);
            }
        }
        softly.assertAll();
    }

    @Test
    void theStoredThroughputsAreThoseOfTheStateSpace() {
        for (MeshFamily family : MeshFamily.values()) {
            ExactCases.Case stored = FAMILIES.get(family.title).get(1);
            assertClose(ExactCases.converged(stored.problem()).throughputs(), stored.throughputs(), 2 * stored.doubt());
        }
    }

    @Test
    void theSeriesGainsWithEachOrderAndItsErrorHolds() {
        double before = 1;
        for (int order = 1; order <= 5; order++) {
            Score score = new Score(
                    FAMILIES.get("meshes"), OPTIONS.withMethod(Method.SERIES).withOrder(order));
            assertThat(score.meanError()).isLessThan(before);
            assertThat(score.coverage()).isGreaterThanOrEqualTo(LEAST_COVERAGE);
            assertThat(score.caution()).isLessThanOrEqualTo(MOST_CAUTION);
            before = score.meanError();
        }
    }

    @Test
    void theBoundsHoldAndSoDoesTheConjecturedOne() {
        int parkingLots = 0;
        for (ExactCases.Case example :
                FAMILIES.values().stream().flatMap(List::stream).toList()) {
            Columns bounds = solve(example.problem(), OPTIONS.withMethod(Method.BOUNDS));
            for (int i = 0; i < example.throughputs().length; i++) {
                double most = example.throughputs()[i] * (1 + example.doubt());
                assertThat(bounds.get(Metric.LOWER, 0, i)).isLessThanOrEqualTo(most);
                assertThat(bounds.get(Metric.UPPER, 0, i))
                        .isGreaterThanOrEqualTo(example.throughputs()[i] * (1 - example.doubt()));
                if (example.problem().region().polytope().isPresent()) {
                    assertThat(bounds.get(Metric.STORE_AND_FORWARD, 0, i)).isLessThanOrEqualTo(most);
                }
                if (!Double.isNaN(bounds.get(Metric.PARKING_LOT, 0, i))) {
                    assertThat(bounds.get(Metric.PARKING_LOT, 0, i)).isLessThanOrEqualTo(most);
                    parkingLots++;
                }
            }
        }
        assertThat(parkingLots).isGreaterThan(2000);
    }
}
