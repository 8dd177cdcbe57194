package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Metric;
import org.fairflow.core.Options;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SampledSweepTest {
    private static final String TREE = """
            unit: Mbit/s
            links: [{name: up, capacity: 100}, {name: a, capacity: 60, parent: up}, {name: b, capacity: 60, parent: up}]
            classes:
              - {name: a-gig, route: [a], rate_limit: 20, load: 20}
              - {name: a-slow, route: [a], rate_limit: 5, erlangs: 3}
              - {name: b-gig, route: [b], rate_limit: 20, load: 30}
            """;
    private static final Sweep SWEEP = Sweep.of(Scenario.parse(TREE));

    private static List<Map<String, Object>> rows(Sweep sweep) {
        List<Map<String, Object>> rows = new ArrayList<>();
        sweep.forEach(rows::add);
        return rows;
    }

    private static double[] column(List<Map<String, Object>> rows, String name) {
        return rows.stream()
                .filter(row -> row.containsKey(name))
                .mapToDouble(row -> (Double) row.get(name))
                .toArray();
    }

    static Stream<Arguments> distributions() {
        return Stream.of(
                Arguments.of("uniform(2M, 0.01G)", new UniformRealDistribution(2, 10)),
                Arguments.of("Normal(10,500k)", new NormalDistribution(10, 0.5)),
                Arguments.of("lognormal(8,30%)", new LogNormalDistribution(Math.log(8), 0.3)),
                Arguments.of("triangular(1,2,9)", new TriangularDistribution(1, 2, 9)));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void drawsFollowTheirDistributionMoreEvenlyThanChance(String written, RealDistribution expected) {
        double[] draws = column(rows(SWEEP.sample("classes.a-gig.load", written).samples(256)), "classes.a-gig.load");
        // Independent draws would be some 14 times as far off.
        assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(expected, draws))
                .isLessThan(1.001 / 256);
    }

    @Test
    void aFactorMultipliesTheLoadThatThePointsPlanAndSubscribersGive() {
        Sweep sweep = Sweep.of(Scenario.parse("""
                        plans: [{name: p, rate_limit: 10, load_per_subscriber: 1}]
                        links: [{name: up, capacity: 100}]
                        classes: [{name: a, plan: p, subscribers: 3}]
                        """))
                .sampleFactor("classes.*.load", "uniform(0.999,1.001)")
                .samples(1);
        double factor = column(rows(sweep), "classes.a.load")[0] / 3;
        List<Map<String, Object>> rows =
                rows(sweep.vary("plans.p.load_per_subscriber", "2,11,4").vary("classes.a.subscribers", "3,5"));
        assertThat(rows)
                .extracting(row -> row.get("status"))
                .containsExactly("ok", "ok", "failed", "failed", "ok", "ok");
        rows.removeIf(row -> row.get("status").equals("failed"));
        assertThat(column(rows, "classes.a.load"))
                .containsExactly(new double[] {6 * factor, 10 * factor, 12 * factor, 20 * factor}, within(1e-12));
        List<Map<String, Object>> both = rows(sweep.sample("plans.p.load_per_subscriber", "uniform(5,6)"));
        assertThat(column(both, "classes.a.load")[0])
                .isCloseTo(3 * factor * column(both, "plans.p.load_per_subscriber")[0], within(1e-12));
    }

    @Test
    void eachMatchedValueIsDrawnApartAndEachRowIsItsOwnSolve() {
        List<Map<String, Object>> rows = rows(SWEEP.sampleFactor("classes.*.load", "uniform(-30%,+30%)")
                .sampleFactor("links.a.capacity", "uniform(1,1)")
                .vary("scale", "0.5,1")
                .samples(64));
        assertThat(rows).hasSize(128);
        assertThat(Arrays.stream(column(rows, "classes.a-slow.load"))).allMatch(load -> load > 10.5 && load < 19.5);
        assertThat(new PearsonsCorrelation()
                        .correlation(column(rows, "classes.a-gig.load"), column(rows, "classes.b-gig.load")))
                .isBetween(-0.1, 0.1);
        assertThat(column(rows.subList(0, 64), "classes.b-gig.load"))
                .containsExactly(column(rows.subList(64, 128), "classes.b-gig.load"));
        for (Map<String, Object> row : rows.subList(56, 72)) {
            Scenario point = Scenario.parse(TREE);
            for (String path : List.of("scale", "classes.a-gig.load", "classes.a-slow.load", "classes.b-gig.load")) {
                point = point.with(path, row.get(path).toString());
            }
            assertThat((Double) row.get("throughput.a-gig"))
                    .isCloseTo(
                            Fairflow.solve(point.model()).trafficClass("a-gig").get(Metric.THROUGHPUT),
                            withinPercentage(1e-8));
        }
    }

    @Test
    void aSampleDependsOnlyOnItsNumberAndTheSeed() {
        Sweep drawn =
                SWEEP.sampleFactor("classes.*-gig.load", "lognormal(1,0.2)").classes("*-gig");
        List<Map<String, Object>> few =
                rows(drawn.samples(20).options(Options.defaults().withThreads(1)));
        assertThat(few.get(0))
                .containsKeys("throughput.a-gig", "throughput.b-gig")
                .doesNotContainKey("throughput.a-slow");
        assertThat(rows(drawn.samples(90).options(Options.defaults().withThreads(3)))
                        .subList(0, 20))
                .isEqualTo(few);
        assertThat(rows(drawn.samples(20).options(Options.defaults().withSeed(2))))
                .doesNotContainAnyElementsOf(few);
    }

    @Test
    void anInvalidDrawIsACountedFailureEvenWhereMostAre() {
        Sweep.Summary counts =
                SWEEP.sample("classes.a-gig.load", "uniform(-15,5)").samples(64).forEach(row -> {});
        assertThat(List.of(counts.ok(), counts.failed())).containsExactly(16L, 48L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            classes.*.load | gauss(1,2) | unknown distribution 'gauss'
            classes.*.load | uniform(2,1) | A is above B
            classes.*.load | uniform(1) | write uniform(A,B)
            classes.*.load | uniform(1,many) | 'many'
            classes.*.load | normal(1,-1) | SD is -1
            classes.*.load | lognormal(0,1) | MEDIAN
            classes.*.load | triangular(1,5,3) | out of order
            classes.*.load | uniform(70%,130%) | draw a factor
            classes.*.load | uniform(-2,-1) | load
            classes.*.laod | uniform(1,2) | did you mean 'load'
            classes.c*.load | uniform(1,2) | c*
            utilization | uniform(0.1,0.2) | both varied and drawn
            """)
    void aBadDistributionIsRefusedBeforeAnyWork(String path, String distribution, String cause) {
        assertThatThrownBy(() -> SWEEP.vary("utilization", "0.5")
                        .sample(path, distribution)
                        .samples(5)
                        .columns())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aSummaryHoldsTheStatisticsOfTheRows() {
        Sweep sweep = SWEEP.sampleFactor("classes.*.load", "uniform(0.5,1.8)")
                .samples(300)
                .classes("b-gig");
        List<Map<String, Object>> rows = rows(sweep);
        double[] values = column(rows, "throughput.b-gig");
        assertThat(sweep.summary().columns())
                .containsExactly("metric", "count", "unstable", "mean", "min", "p5", "p50", "p95", "max");
        Map<String, Object> summary = rows(sweep.summary()).get(0);
        assertThat(summary)
                .containsEntry("metric", "throughput.b-gig")
                .containsEntry("count", (long) values.length)
                .containsEntry("unstable", 300L - values.length)
                .containsEntry("min", Arrays.stream(values).min().orElseThrow());
        assertThat(values.length).isBetween(200, 299);
        assertThat((Double) summary.get("mean"))
                .isCloseTo(Arrays.stream(values).average().orElseThrow(), withinPercentage(1e-12));
        for (int percent : new int[] {5, 50, 95}) {
            assertThat((Double) summary.get("p" + percent))
                    .isCloseTo(
                            new Percentile()
                                    .withEstimationType(Percentile.EstimationType.R_7)
                                    .evaluate(values, percent),
                            withinPercentage(1e-12));
        }
    }

    @Test
    void columnsThatAreNotPathsAreCarriedAsTheyStand(@TempDir Path folder) throws IOException {
        Path points = Files.writeString(
                folder.resolve("points.csv"),
                "Year,scale,code,No. of homes,case\n2026,-10%,007,12,low\n2027,0%,1.10,,\n2028,25%,3,14,high\nTotal,15%,,26,\n");
        SWEEP.points(points).classes("b-gig").metrics(Metric.LOAD).writeTo(folder.resolve("out.csv"));
        assertThat(Files.readAllLines(folder.resolve("out.csv")))
                .containsExactly(
                        "point,Year,scale,code,No. of homes,case,status,method,accuracy,load.b-gig",
                        "0,2026,0.9,007,12,low,ok,tree,exact,27",
                        "1,2027,1,1.10,,,ok,tree,exact,30",
                        "2,2028,1.25,3,14,high,ok,tree,exact,37.5");
        assertThat(rows(SWEEP.points(points)).get(0)).containsEntry("Year", 2026.0);
    }

    @ParameterizedTest
    @CsvSource({
        "utilisation",
        "scael",
        "clases.a-gig.load",
        "class.a-gig.load",
        "a-gig.load",
        "classes.a-gig.laod",
        "load",
        "Capacity (Gbit/s)",
        "status"
    })
    void aNearMissOfAPathIsNotCarried(String heading, @TempDir Path folder) throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "links.up.capacity," + heading + "\n100,1\n");
        assertThatThrownBy(() -> SWEEP.points(points).columns()).isInstanceOf(InvalidInputException.class);
    }
}
