package org.fairflow.markov.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.fairflow.core.Split;
import org.fairflow.core.testing.Close;
import org.fairflow.markov.internal.dps.DpsSolver;
import org.fairflow.markov.internal.dps.QuasiStationarySolver;
import org.junit.jupiter.api.Test;

/** Tables 1 to 6 of Lieshout (2007). Each entry that disagrees is named, with the printed and the computed value. */
class ReportTablesTest {
    private static final double ROUNDING = 0.005 + 1e-5;

    /** Compares one of a table's three columns, within a relative noise and the rounding to two decimals. */
    private static List<String> disagreements(int table, int column, double noise, Function<Report, Solved> solver) {
        List<String> found = new ArrayList<>();
        List<double[]> rows = rows(table);
        assertThat(rows).hasSize(table % 2 == 1 ? 6 : 24);
        for (double[] row : rows) {
            Report report = Report.packet(row[1]).timeScales(table == 3 || table == 4 ? 10 : 1);
            double[] flows = solver.apply(table % 2 == 0 ? report.weighted(row[2]) : report)
                    .meanFlows();
            for (int i = 0; i < flows.length; i++) {
                double printed = row[3 + 3 * column + i];
                if (Math.abs(flows[i] - printed) > ROUNDING + noise * printed) {
                    found.add(String.format(
                            Locale.ROOT,
                            "load %s alpha %s class %d: %.2f, not %.2f",
                            row[1],
                            row[2],
                            i,
                            flows[i],
                            printed));
                }
            }
        }
        return found;
    }

    private static List<double[]> rows(int table) {
        try (InputStream in = Objects.requireNonNull(ReportTablesTest.class.getResourceAsStream("lieshout-2007.csv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(table + ","))
                    .map(line -> Arrays.stream(line.split(","))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Solved chain(Report report) {
        return Solved.chain(report.problem(), 2e-3);
    }

    private static Solved dps(Report report) {
        return Solved.by(new DpsSolver(), report.problem());
    }

    private static Solved quasiStationary(Report report) {
        return Solved.by(new QuasiStationarySolver(), report.problem());
    }

    @Test
    void theApproximationsHaveThePrintedDigits() {
        assertThat(disagreements(1, 1, 0, ReportTablesTest::dps)).isEmpty();
        assertThat(disagreements(2, 1, 0, ReportTablesTest::dps)) // cut off where the rest are rounded
                .containsExactly(
                        "load 0.5 alpha 1.0 class 0: 0.60, not 0.59",
                        "load 0.6 alpha 2.0 class 2: 2.99, not 2.98",
                        "load 0.5 alpha 5.0 class 2: 1.01, not 1.00",
                        "load 0.6 alpha 5.0 class 2: 3.02, not 3.01");
        assertThat(disagreements(3, 1, 0, ReportTablesTest::quasiStationary)).isEmpty();
        assertThat(disagreements(4, 1, 0, ReportTablesTest::quasiStationary)).isEmpty();
    }

    @Test
    void staticSplitsHaveThePrintedDigits() {
        assertThat(disagreements(
                        5,
                        0,
                        0,
                        r -> Solved.chain(r.balanced().splitBy(Split.STATIC).problem(), 1e-7)))
                .isEmpty();
        assertThat(disagreements(6, 0, 0, r -> dps(r.splitBy(Split.STATIC)))).isEmpty();
    }

    @Test
    void balancedFairnessHasThePrintedDigits() {
        assertThat(disagreements(5, 2, 0, r -> Solved.chain(r.balanced().problem(), 1e-4)))
                .isEmpty();
        for (int table = 1; table <= 4; table++) {
            for (double[] row : rows(table)) {
                double[] same = rows(5).get((int) Math.round(10 * row[1]) - 1);
                assertThat(Arrays.copyOfRange(row, 9, 12)).isEqualTo(Arrays.copyOfRange(same, 9, 12));
            }
        }
    }

    /** The report gives its 95% intervals as within 3%. Table 6 repeats table 2's simulations. */
    @Test
    void simulationsAgreeWithinTheirNoise() {
        assertThat(disagreements(1, 0, 0.03, ReportTablesTest::chain)).isEmpty();
        assertThat(disagreements(2, 0, 0.03, ReportTablesTest::chain))
                .containsExactly(
                        "load 0.4 alpha 1.0 class 1: 1.01, not 0.97", "load 0.5 alpha 1.0 class 1: 2.04, not 1.95");
        for (int k = 0; k < 24; k++) {
            assertThat(Arrays.copyOfRange(rows(6).get(k), 9, 12)).isEqualTo(Arrays.copyOfRange(rows(2).get(k), 3, 6));
        }
    }

    /** Here the intervals are within 10%. */
    @Test
    void simulationsOnSeparateTimeScalesAgreeWithinTheirNoise() {
        assertThat(disagreements(3, 0, 0.1, ReportTablesTest::chain)).isEmpty();
        assertThat(disagreements(4, 0, 0.1, ReportTablesTest::chain)).isEmpty();
    }

    @Test
    void theShortestQueueDoesBetterThanTheFlowLevelColumns() {
        double[] flows = chain(Report.packet(0.4).balanced().splitBy(Split.SHORTEST_QUEUE))
                .meanFlows();
        Close.assertClose(flows, new double[] {0.72, 0.85, 0.85}, 0.007);
        assertThat(rows(5).get(3)[6]).isGreaterThan(1.1 * flows[0]);
    }
}
