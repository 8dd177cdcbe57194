package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fairflow.core.Accuracy;
import org.fairflow.core.Figures;
import org.fairflow.core.Method;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.fairflow.core.Result;
import org.fairflow.core.UnstableException;
import org.fairflow.core.internal.Messages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Sweeps of subscribers, overload, routing and approximations, each row against a solve of its point alone. */
class PlanningSweepTest {
    private static final String ACCESS = """
            speed_test: 80%
            plans: [{name: fast, rate_limit: 10, load_per_subscriber: 1}]
            links: [{name: up, capacity: 100}, {name: a, capacity: 40, parent: up}, {name: b, capacity: 90, parent: up}]
            classes:
              - {name: a-fast, route: [a], plan: fast, subscribers: 12}
              - {name: b-fast, route: [b], plan: fast, subscribers: 3}
              - {name: own, route: [b], plan: fast, subscribers: 2, load_per_subscriber: 4}
            """;
    private static final String LINES = """
            links: [{name: up, capacity: 100}]
            classes: [{name: homes, rate_limit: 10, subscribers: 15, load: 30}, {name: shop, rate_limit: 2, subscribers: 2, load: 2}]
            """;
    private static final String BACKBONE = """
            links:
              - {between: [a, b], capacity: 10}
              - {between: [b, c], capacity: 10, risk_groups: [duct]}
              - {between: [a, c], capacity: 6, metric: 2, risk_groups: [duct]}
            classes: [{name: far, from: a, to: c, load: 5}, {name: near, from: b, to: c, load: 2}]
            """;
    private static final String RING = """
            links: [{name: a, capacity: 10}, {name: b, capacity: 11}, {name: c, capacity: 12}]
            classes:
              - {name: x, route: [a, b], load: 2, rate_limit: 3}
              - {name: y, route: [b, c], load: 3}
              - {name: z, route: [c, a], load: 4}
            """;
    private static final Options PLAIN = Options.defaults();
    private static final Options OVERLOAD = PLAIN.withOverloadAllowed(true);

    static Stream<Arguments> sweeps() {
        return Stream.of(
                Arguments.of(ACCESS, PLAIN, "plans.fast.load_per_subscriber=0:4:5 scale=1,2.6"),
                Arguments.of(
                        ACCESS,
                        OVERLOAD,
                        "classes.*-fast.load_per_subscriber=1,4 plans.fast.load_per_subscriber=2 scale=1,2.6"),
                Arguments.of(ACCESS, OVERLOAD, "scale=1,2.6 links.a.capacity=8:46:20"),
                Arguments.of(ACCESS, PLAIN, "classes.a-fast.subscribers=0:50:4 scale=0.5,1"),
                Arguments.of(LINES, PLAIN, "scale=0.5,1.5,2.5 links.up.capacity=40:120:17"),
                Arguments.of(LINES + "sharing: loss", OVERLOAD, "scale=0.5,1.5,2.5"),
                Arguments.of(LINES.replaceAll("subscribers: \\d+,", ""), PLAIN, "scale=0.5:3.5:4"),
                Arguments.of(BACKBONE, PLAIN, "failed=[],a-b,duct,[a-b,a-c] scale=1,1.3"),
                Arguments.of(BACKBONE, OVERLOAD, "links.a-c.metric=1:3:3 scale=1,1.5"),
                Arguments.of(BACKBONE, PLAIN, "links.a-c.capacity=2:21:20"),
                Arguments.of(RING, PLAIN.withMethod(Method.LINK_TREES), "classes.x.load=1:7:4"));
    }

    private static List<Map<String, Object>> rows(Sweep sweep) {
        List<Map<String, Object>> rows = new ArrayList<>();
        sweep.forEach(rows::add);
        return rows;
    }

    @ParameterizedTest(name = "{index} {2}")
    @MethodSource("sweeps")
    void everyRowIsWhatSolvingItsPointGives(String text, Options options, String axes) {
        Sweep sweep = Sweep.of(Scenario.parse(text)).options(options);
        for (String axis : axes.split(" ", -1)) {
            sweep = sweep.vary(axis.substring(0, axis.indexOf('=')), axis.substring(axis.indexOf('=') + 1));
        }
        List<String> paths = sweep.columns().subList(1, sweep.columns().indexOf("status"));
        Metric headline = text.contains("loss") ? Metric.BLOCKING : Metric.THROUGHPUT;
        Metric other = text.contains("speed_test")
                ? Metric.SPEED_TEST_PASS
                : text.contains("homes") && headline == Metric.THROUGHPUT ? Metric.WAITING : Metric.LOAD;
        List<Map<String, Object>> rows = rows(sweep.metrics(headline, other));
        assertThat(rows(sweep.metrics(headline)))
                .extracting(row -> row.get("status"))
                .isEqualTo(rows.stream().map(row -> row.get("status")).toList());
        for (Map<String, Object> row : rows) {
            Scenario point = Scenario.parse(text);
            for (String path : paths) {
                point = point.with(path, row.get(path).toString());
            }
            Result result;
            try {
                result = Fairflow.solve(point.model(), options);
            } catch (UnstableException e) {
                assertThat(row).containsEntry("status", "unstable").doesNotContainKey("method");
                continue;
            }
            assertThat(row).containsEntry("status", result.overall().overloaded() ? "unstable" : "ok");
            double tolerance = result.accuracy() == Accuracy.CONVERGED ? 2e-6 : 1e-9;
            for (Metric metric : List.of(headline, other)) {
                for (Figures item : metric == Metric.WAITING ? result.links() : result.classes()) {
                    assertThat((Double) row.get(Messages.key(metric) + "." + item.name()))
                            .as("%s of %s in %s", metric, item.name(), row)
                            .isCloseTo(item.get(metric), within(tolerance * item.get(metric)));
                }
            }
        }
    }

    @Test
    void anEmptyCellUnderFailedIsTheWholeNetwork(@TempDir Path folder) throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "case,failed\nwhole,\ncut,duct\n");
        assertThat(rows(Sweep.of(Scenario.parse(BACKBONE)).points(points)))
                .extracting(row -> (Double) row.get("throughput.far") > 0)
                .containsExactly(true, false);
    }

    @Test
    void aSweepThatStartsWithEveryClassCutOffGoesOn() {
        assertThat(rows(Sweep.of(Scenario.parse(BACKBONE))
                        .vary("failed", "duct,c")
                        .vary("scale", "1,2")))
                .extracting(row -> row.get("throughput.far"))
                .containsExactly(0.0, 0.0, 0.0, 0.0);
    }
}
