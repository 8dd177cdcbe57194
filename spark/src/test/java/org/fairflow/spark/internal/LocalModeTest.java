package org.fairflow.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.engine.Scenario;
import org.fairflow.engine.Sweep;
import org.fairflow.engine.internal.sweep.StatusCounts;
import org.fairflow.engine.internal.sweep.points.SweepSpec;
import org.fairflow.spark.SparkSweep;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LocalModeTest {
    private static final Sweep LINK = Sweep.of(Scenario.parse(LocalRows.LINK));
    private static final Sweep TRIANGLE = Sweep.of(Scenario.parse("""
            links: [{name: a, capacity: 1}, {name: b, capacity: 1}, {name: c, capacity: 2}]
            classes:
              - {name: x, load: 0.2, route: [a, b]}
              - {name: y, load: 0.3, route: [b, c]}
              - {name: z, load: 0.1, route: [c, a]}
            """));

    private final SparkSession spark = SparkSession.builder()
            .master("local[2]")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.sql.caseSensitive", true)
            .getOrCreate();

    @AfterEach
    void forgetTheNumberOfTasks() {
        spark.conf().unset(Ranges.TASKS_SETTING);
    }

    @AfterAll
    void stop() {
        spark.stop();
    }

    static Stream<Sweep> sweeps() {
        return Stream.of(
                LINK.vary("utilization", "0:1.2:1001"),
                LINK.vary("scale", "1"),
                LINK.sampleFactor("classes.*.load", "normal(1,0.5)").samples(50).vary("scale", "1,1.5"),
                LINK.sampleFactor("classes.*.load", "lognormal(1,0.3)")
                        .samples(500)
                        .summary(),
                LINK.vary("scale", "0.5,1").vary("links.up.capacity", "40:200:161"),
                LINK.vary("classes.slow.rate_limit", "1,2,4")
                        .vary("utilization", "0.1:1.1:11")
                        .metrics(Metric.THROUGHPUT, Metric.CONGESTION)
                        .classes("slow", "Slow")
                        .inLongForm(),
                TRIANGLE.vary("links.c.capacity", "0.3,2").vary("scale", "0.2:1.2:6"),
                TRIANGLE.vary("scale", "0.2:1.2:30").options(Options.defaults().withMethod(Method.SERIES)));
    }

    private static List<Map<String, Object>> collect(Dataset<Row> rows) {
        String[] columns = rows.columns();
        return rows.collectAsList().stream()
                .map(row -> {
                    Map<String, Object> cells = new HashMap<>();
                    for (int c = 0; c < columns.length; c++) {
                        if (!row.isNullAt(c)) {
                            cells.put(columns[c], row.get(c));
                        }
                    }
                    return cells;
                })
                .toList();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("sweeps")
    void theRowsAreTheLocalEnginesBitForBitHoweverTheyAreCut(Sweep sweep) {
        List<Map<String, Object>> expected = LocalRows.of(sweep);
        Dataset<Row> rows = SparkSweep.rows(spark, sweep);
        assertThat(rows.columns()).containsExactlyElementsOf(sweep.columns());
        assertThat(collect(rows)).isEqualTo(expected);

        spark.conf().set(Ranges.TASKS_SETTING, 7);
        assertThat(collect(SparkSweep.rows(spark, sweep))).isEqualTo(expected);
    }

    @Test
    void onlyTheRowsAskedForAreSolved() {
        Sweep vast = LINK.vary("scale", "0.1:1:1000000").vary("classes.slow.load", "1:30:100000");
        Row first = SparkSweep.rows(spark, vast)
                .select("point", "`throughput.slow`")
                .first();
        assertThat(first.getLong(0)).isZero();
        assertThat(first.getDouble(1)).isBetween(1.99, 2.0);
    }

    @Test
    void theRowsOutliveTheFilesThatTheSweepReads(@TempDir Path folder) throws IOException {
        Path scenario = Files.writeString(folder.resolve("link.yaml"), """
                unit: Mbit/s
                links: [{name: up, capacity: 100}]
                classes: [{name: web, arrival_rate: 10, size_distribution: {file: small.txt}}]
                """);
        List<Path> files = List.of(
                Files.writeString(folder.resolve("small.txt"), "1000 0\n200000 1\n"),
                Files.writeString(folder.resolve("large.txt"), "1000 0\n900000 1\n"),
                Files.writeString(
                        folder.resolve("points.csv"),
                        "scale;classes.web.size_distribution.file\n0,5;small.txt\n1,5;large.txt\n"));
        List<Map<String, Object>> expected =
                LocalRows.of(Sweep.of(Scenario.read(scenario)).points(files.get(2)));
        assertThat(expected).hasSize(2).allSatisfy(row -> assertThat(row).containsEntry("status", "ok"));

        Dataset<Row> rows =
                SparkSweep.rows(spark, Sweep.of(Scenario.read(scenario)).points(files.get(2)));
        for (Path file : files) {
            Files.delete(file);
        }
        assertThat(collect(rows)).isEqualTo(expected);
    }

    @Test
    void aWrongSweepIsRefusedByTheCall(@TempDir Path folder) {
        assertThatThrownBy(() -> SparkSweep.rows(spark, LINK.vary("links.down.capacity", "1,2")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("down");
        assertThatThrownBy(() -> SparkSweep.rows(spark, LINK.points(folder.resolve("absent.csv"))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("absent.csv: cannot read the file");
    }

    @Test
    void writingCountsPointsAndNamesTheFirstFailure(@TempDir Path folder) throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "links.up.capacity\n100\n50\n-1\n200\n-2\n");
        Sweep sweep = LINK.points(points).vary("scale", "0.9,1").inLongForm();
        spark.conf().set(Ranges.TASKS_SETTING, 4);
        Path out = folder.resolve("out [1] 100%");

        StatusCounts tally;
        try (OutputFolder output =
                new OutputFolder(out.toString(), spark.sparkContext().hadoopConfiguration())) {
            tally = new ClusterSweep(SweepSpec.of(sweep)).write(spark, output);
        }

        assertThat(tally).hasToString(sweep.forEach(row -> {}).toString());
        assertThat(tally.toString()).startsWith("10 points: 4 ok, 2 unstable, 4 failed\nfirst failure, at point 4");
        assertThat(LocalRows.in(out)).isEqualTo(LocalRows.of(sweep));
    }
}
