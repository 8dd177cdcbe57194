package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fairflow.core.testing.Close.assertClose;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairflow.core.Figures;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Kernel;
import org.fairflow.core.LimitException;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.UnstableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    @TempDir
    Path folder;

    static Stream<Arguments> shapes() {
        return Stream.of(
                Arguments.of(Samples.LINK, List.of("utilization=0:1.2:25")),
                Arguments.of(Samples.LINK, List.of("links.link.capacity=40:200:33", "scale=0.5,1")),
                Arguments.of(Samples.LINK, List.of("classes.fast.erlangs=0:6:4", "links.*.capacity=200:40:20:log")),
                Arguments.of(Samples.LINK, List.of("classes.slow.load=0:90:10", "classes.fast.rate_limit=1,5,200")),
                Arguments.of(Samples.LINK, List.of("utilization=0.5,0.9", "links.link.capacity=40:200:17")),
                Arguments.of(Samples.LINK, List.of("links.*.capacity=5,200", "links.link.capacity=90,80")),
                Arguments.of(Samples.TREE, List.of("links.a.capacity=4:20:17", "classes.z.load=1,12")),
                Arguments.of(Samples.TREE, List.of("classes.*.load=0:4:5", "classes.x.load=1,2", "utilization=0.3,1")),
                Arguments.of(Samples.STAR, List.of("scale=0.2:2.2:6", "links.a.capacity=1,2")),
                Arguments.of(Samples.LOSS, List.of("links.link.capacity=0.5:30:60")),
                Arguments.of(Samples.LOSS, List.of("classes.calls.erlangs=0:30:16")),
                Arguments.of(Samples.TUNNELS, List.of("min_fair_rate=5%:15%:3", "scale=0.5,1.5")));
    }

    private static Sweep sweep(String scenario, List<String> axes) {
        Sweep sweep = Sweep.of(Scenario.parse(scenario));
        for (String axis : axes) {
            sweep = sweep.vary(axis.substring(0, axis.indexOf('=')), axis.substring(axis.indexOf('=') + 1));
        }
        return sweep;
    }

    private static List<Map<String, Object>> rows(Sweep sweep) {
        List<Map<String, Object>> rows = new ArrayList<>();
        sweep.forEach(rows::add);
        return rows;
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void everyRowIsWhatSolvingItsPointGives(String text, List<String> axes) {
        Sweep sweep = sweep(text, axes);
        List<String> columns = sweep.columns();
        for (Map<String, Object> row : rows(sweep)) {
            Scenario point = Scenario.parse(text);
            for (String path : columns.subList(1, 1 + axes.size())) {
                point = point.with(path, row.get(path).toString());
            }
            Result result;
            try {
                result = Fairflow.solve(point.model());
            } catch (UnstableException e) {
                assertThat(row).containsEntry("status", "unstable").hasSize(2 + axes.size());
                continue;
            }
            assertThat(row).containsEntry("status", "ok");
            for (Figures item : result.classes()) {
                boolean blocks = item.find(Metric.BLOCKING).isPresent();
                assertClose(
                        (Double) row.get((blocks ? "blocking." : "throughput.") + item.name()),
                        item.get(blocks ? Metric.BLOCKING : Metric.THROUGHPUT),
                        row.get("accuracy").equals("converged") ? 2e-6 : 1e-9);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void theBytesDependOnNeitherThreadsNorKernel(String text, List<String> axes) {
        Sweep sweep = sweep(text, axes);
        sweep.options(Options.defaults().withThreads(1).withKernel(Kernel.SCALAR))
                .writeTo(folder.resolve("one.csv"));
        sweep.options(Options.defaults().withThreads(5).withKernel(Kernel.SIMD)).writeTo(folder.resolve("five.csv"));
        assertThat(folder.resolve("five.csv")).hasSameBinaryContentAs(folder.resolve("one.csv"));
    }

    @Test
    void stepsAreExactDecimals() {
        assertThat(rows(sweep(Samples.LINK, List.of("scale=0.1:0.4:4"))))
                .extracting(row -> row.get("scale"))
                .containsExactly(0.1, 0.2, 0.3, 0.4);
        assertThat(rows(sweep(Samples.TREE, List.of("links.up.capacity=10M:10G:4:log"))))
                .extracting(row -> row.get("links.up.capacity"))
                .containsExactly(10.0, 100.0, 1000.0, 10_000.0);
    }

    @Test
    void longFormHasARowForEachClassAndKeepsNamesAsText() throws IOException {
        Sweep sweep = sweep(Samples.LINK.replace("free", "'=SUM(A1,B1)'"), List.of("scale=1,2"))
                .metrics(Metric.THROUGHPUT, Metric.UTILIZATION)
                .classes("=SUM(A1,B1)")
                .inLongForm();
        sweep.writeTo(folder.resolve("out.csv"));
        assertThat(Files.readAllLines(folder.resolve("out.csv")))
                .containsExactly(
                        "point,scale,status,method,accuracy,class,throughput,utilization.link,utilization",
                        "0,1,ok,multirate,exact,\"'=SUM(A1,B1)\",45,0.55,0.55",
                        "1,2,unstable,,,\"'=SUM(A1,B1)\",,,");
        sweep.writeTo(folder.resolve("out.jsonl"));
        assertThat(Files.readAllLines(folder.resolve("out.jsonl")).get(1))
                .isEqualTo(
                        "{\"point\":1,\"scale\":2,\"status\":\"unstable\",\"method\":null,\"accuracy\":null,"
                                + "\"class\":\"=SUM(A1,B1)\",\"throughput\":null,\"utilization.link\":null,\"utilization\":null}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "links.link.capacity,classes.slow.load\n1250,2.5\n90,30\n",
                "\uFEFFPlan for 2027;;\r\n\r\n;LINKS.LINK.CAPACITY ; Classes.Slow.Load\r\n;1.250;2,5\r\n;;\r\n; 90 ;30\r\n",
                "sep=\t\nlinks.link.capacity\tclasses.slow.load\n1,250\t2.5\n90\t30",
                "\"links.link.capacity\";\"classes.slow.load\"\n\"1 250\";\"2,5\"\n\"90\";\"30\"\n"
            })
    void pointsAreReadAsSpreadsheetsSaveThemAndCrossedWithAxes(String table) throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), table, StandardCharsets.UTF_8);
        assertThat(rows(sweep(Samples.LINK, List.of("scale=1,0.5")).points(points)))
                .extracting(
                        row -> List.of(row.get("links.link.capacity"), row.get("classes.slow.load"), row.get("scale")))
                .containsExactly(
                        List.of(1250.0, 2.5, 1.0),
                        List.of(1250.0, 2.5, 0.5),
                        List.of(90.0, 30.0, 1.0),
                        List.of(90.0, 30.0, 0.5));
    }

    @Test
    void pointsMayHoldWordsAndPercentagesThatTheScenarioLacks() throws IOException {
        Path points =
                Files.writeString(folder.resolve("points.csv"), "policy,min_fair_rate\nrandom,0.1\nbalanced,20%\n");
        assertThat(Sweep.of(Scenario.parse(Samples.TUNNELS))
                        .points(points)
                        .forEach(row -> {})
                        .ok())
                .isEqualTo(2);
    }

    @Test
    void aPointThatFailsIsARowAndIsCounted() throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "classes.slow.load\n1\n-1\n500\n");
        Sweep.Summary summary =
                Sweep.of(Scenario.parse(Samples.LINK)).points(points).writeTo(folder.resolve("out.csv"));
        assertThat(List.of(summary.ok(), summary.failed(), summary.unstable())).containsOnly(1L);
        assertThat(Files.readAllLines(folder.resolve("out.csv"))).contains("1,-1,failed,,,,,");
    }

    @Test
    void badSweepsAreRefusedBeforeAnyFileIsTouched() throws IOException {
        Path out = Files.writeString(folder.resolve("out.csv"), "precious");
        Path points = Files.writeString(folder.resolve("points.csv"), "scale\n1\nmany\n");
        for (String axis : List.of(
                "scale=1:2",
                "scale=0:1:5:log",
                "scale=0:1:0.1",
                "scale=1:-1:3",
                "links.link.capcity=1,2",
                "scale=1,,2")) {
            assertThatThrownBy(() -> sweep(Samples.LINK, List.of(axis)).writeTo(out))
                    .isInstanceOf(InvalidInputException.class);
        }
        assertThatThrownBy(() -> sweep(Samples.LINK, List.of()).points(points).writeTo(out))
                .hasMessageContaining("line 3, column scale: 'many' is not a finite number");
        assertThatThrownBy(() -> sweep(Samples.LINK, List.of("scale=0:1:1e7", "utilization=0:1:1e7"))
                        .writeTo(out))
                .isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> sweep(Samples.STAR, List.of("scale=1,2"))
                        .options(Options.defaults().withMethod(Method.TREE))
                        .writeTo(out))
                .isInstanceOf(LimitException.class);
        assertThat(out).hasContent("precious");
        assertThat(folder.toFile().list()).containsOnly("out.csv", "points.csv");
    }

    @Test
    void resumingAFinishedFileConfirmsItAndRefusesAnother() {
        Path out = folder.resolve("out.csv");
        Sweep sweep = sweep(Samples.LINK, List.of("scale=0:2:50"));
        Sweep.Summary first = sweep.resume(out);
        assertThat(sweep.resume(out)).isEqualTo(first);
        assertThatThrownBy(() -> sweep(Samples.LINK.replace("100", "101"), List.of("scale=0:2:50"))
                        .resume(out))
                .hasMessageContaining("another scenario");
    }
}
