package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.core.Metric;
import org.fairflow.engine.Fairflow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphImportTest {
    private static final String SNDLIB = """
            ?SNDlib native format; type: network; version: 1.0
            NODES (
              A ( 1 2 ) () ()
              B ( 3 4 ) () ()
            )
            LINKS (
              L ( A B ) 100 0 0 0 ( )
            )
            DEMANDS (
              D ( B A ) 2 15 UNLIMITED
            )
            """;

    @TempDir
    Path folder;

    private Imported of(String... arguments) {
        return Imported.of(folder, arguments);
    }

    private Imported routed(String... arguments) {
        return of(Stream.concat(Arrays.stream(arguments), Stream.of("--routing", "igp"))
                .toArray(String[]::new));
    }

    private static double load(Imported imported, String link) {
        return Fairflow.solve(imported.network()).link(link).get(Metric.LOAD);
    }

    @ParameterizedTest
    @ValueSource(strings = {"empty-matrix.xml", "DEMANDS (\n)\n", "DEMANDS 0\nlabel src dest bw\n"})
    void anEmptyMatrixIsRefused(String matrix) {
        assertThat(of("net.xml", matrix).refusal()).contains("matrix is empty");
    }

    @Test
    void parallelLinksThatPathsNameStayApart() {
        Imported imported = of("sndlib-parallel.txt");
        assertThat(imported.yaml()).contains("routes: [[L1], [L2-back]]");
        assertThat(Fairflow.solve(imported.network()).throughput("D1")).isCloseTo(50, within(1e-9));
        assertThat(of("sndlib-parallel.txt", "--link-model", "directed").refusal())
                .contains("line 11", "'L2'");
    }

    @Test
    void theLinkModelIsStatedAndCanBeOverridden() {
        assertThat(of("sndlib-one-way.txt").warnings()).contains("bidirected", "--link-model");
        assertThat(of("sndlib-one-way.txt", "--link-model", "directed").yaml())
                .contains("{name: BA, capacity: 10}", "route: [BA]");
        assertThat(of(SNDLIB, "--link-model", "undirected").links()).containsExactly("L");
        String model = "?SNDlib native format; type: model; version: 1.0\nLINK_MODEL = UNDIRECTED\n";
        assertThat(of(model, SNDLIB).links()).containsExactly("L");
        assertThat(routed(model, SNDLIB).refusal()).contains("undirected");
    }

    @Test
    void anSndlibDemandCountsRoutingUnits() {
        assertThat(routed(SNDLIB).yaml())
                .contains("{name: A, position: [1, 2]}", "{name: D, load: 30, from: B, to: A}");
    }

    @Test
    void anSndlibEntryThatStopsShortIsBlamedItself() {
        assertThat(of("bare-links.txt", "--default-capacity", "10").refusal())
                .contains("line 8: link 'first'", "0 0 0 0 ( )");
        assertThat(of(SNDLIB.replace("2 15 UNLIMITED", "15\n  7 ( A B ) 1 1 1")).refusal())
                .contains("line 10: demand 'D'");
    }

    @Test
    void whatChangesTheAnswerIsReadOrWarnedOf() {
        assertThat(of("metrics.graphml").warnings()).contains("metrics", "--routing igp");
        assertThat(of("hyperedge.graphml").warnings()).contains("line 5", "hyperedge");
        assertThat(of("yed.graphml").links()).containsExactly("Paris-Lyon", "Lyon-Paris", "Nice-Lyon", "Lyon-Nice");
        assertThat(of("entities.gml").links()).contains("Zürich-Genève", "L'Aquila-Genève");
        assertThat(of("oneline.gml").links()).hasSize(2);
        assertThat(of("label-speed.gml").yaml()).contains("{name: oak-elm, capacity: 9953.28}");
    }

    @Test
    void nestedGraphsAreFlattenedAndKeysKeepTheirScope() {
        Imported imported = routed("""
                <graphml><key id="k" for="node" attr.name="label"/>
                <key id="k" for="edge" attr.name="Capacity (Gbps)"><default>10</default></key>
                <key id="d" for="edge" attr.name="delay"/>
                <graph edgedefault="undirected">
                  <node id="site"><graph edgedefault="directed">
                    <node id="a"><data key="k">oak</data></node><node id="b"/>
                    <edge source="a" target="b"><data key="k">1</data><data key="d">5</data></edge></graph></node>
                  <node id="c"/><edge source="b" target="c"/>
                </graph></graphml>""");
        assertThat(imported.yaml())
                .contains("{name: oak-b, from: oak, to: b, capacity: 1000}", "{between: [b, c], capacity: 10000}");
        assertThat(imported.warnings()).contains("'delay'");
    }

    @Test
    void manyEscapesAreReadOnEveryJdk() {
        assertThat(of("<graphml><desc>" + "&lt;".repeat(120_000) + "</desc><graph><node id='a'/><node id='b'/>"
                                + "<edge source='a' target='b' capacity='1'/></graph></graphml>")
                        .links())
                .hasSize(2);
    }

    @Test
    void routesPastTheLimitAreRefusedBeforeTheyAreBuilt() {
        String line = IntStream.range(1, 499)
                .mapToObj(k -> k + "," + (k + 1) + ",1\n")
                .collect(Collectors.joining());
        Run run = of("from,to,capacity\n" + line).run();
        assertThat(run.code()).isEqualTo(4);
        assertThat(run.err()).contains("41417000 links in all", "limit of 20000000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"metric", "cost", "weight", "IGP metric"})
    void trafficFollowsTheMetricsAndSplitsOverEqualPaths(String heading) {
        String links =
                "from,to,capacity," + heading + ",SRLG\nA,B,10,0.1,d1;d2\nB,D,10,0.2,\nA,D,10,0.3,d1\nA,D,10,9,\n";
        String demand = "from,to,load\nA,D,12\n";
        Imported imported = routed(links, demand, "site,lat,lon\nA,52.4,4.9\nB,50.1,8.7\n");
        assertThat(imported.yaml()).contains("{name: A, position: [4.9, 52.4]}", "metric: 0.1, risk_groups: [d1, d2]}");
        assertThat(List.of(load(imported, "A-B"), load(imported, "A-D"), load(imported, "A-D_2")))
                .containsExactly(6.0, 6.0, 0.0);
        assertThat(routed(links.replace("0.2", "0"), demand).refusal())
                .contains("line 3, column " + heading, "above 0");
        assertThat(of(links.replace("0.2", "0"), demand).warnings()).contains("metrics", "risk groups", "joined");
    }

    @Test
    void aTieIsWarnedOfOnlyWhereThereIsOne() {
        String square = "from,to,capacity\nA,B,10\nB,D,10\nA,C,10\nC,D,10\n";
        assertThat(of(square, "from,to,load\nA,D,1\nA,B,1\n").warnings()).contains("tie", "1 pair of nodes ('A-D')");
        assertThat(of(square, "from,to,load\nA,B,1\n").warnings()).isEmpty();
    }

    @Test
    void aBackboneWithAMatrixImportsAsItStands() {
        Imported backbone = routed("backbone-11-links.csv", "backbone-11-matrix.csv");
        assertThat(backbone.links()).hasSize(28);
        assertThat(backbone.classes()).hasSize(110);
        assertThat(backbone.yaml())
                .contains(
                        "{between: [SEA, DEN], capacity: 100000, metric: 20}",
                        "{name: ATL-CHI, load: 2890, from: ATL, to: CHI}");
    }

    @Test
    void nodeLinkJsonGivesPositionsAndDemands() {
        String json = """
                {"directed": true, "graph": {"demands": {"0": {"1": 2.5}}},
                 "nodes": [{"id": 0, "name": "oak", "pos": [1.5, -2]}, {"id": 1, "name": "elm", "pos": [3, 4]}],
                 "edges": [{"source": 0, "target": 1, "capacity": 10, "dist": 7, "srlg": ["x", "y"]},
                           {"source": 1, "target": 0, "capacity": 10, "dist": 7, "srlg": ["x", "y"]}]}""";
        assertThat(routed(json, "--column", "dist=metric").yaml())
                .contains(
                        "{name: oak, position: [1.5, -2]}",
                        "{between: [oak, elm], capacity: 10, metric: 7, risk_groups: [x, \"y\"]}",
                        "{name: oak-elm, load: 2.5, from: oak, to: elm}");
        assertThat(
                        of("{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": 1, \"target\": 0, \"bw\": 1}]}")
                                .links())
                .containsExactly("b-a", "a-b");
        assertThat(of(json.replace("\"target\": 0", "\"target\": 9")).refusal()).contains("line 4", "'9'");
        assertThat(of(json.substring(0, 100)).refusal()).contains("line 2", "JSON");
    }

    @Test
    void repetitaNamesNodesByPosition() {
        String graph = """
                NODES 3
                label x y
                2 0.0 0.0
                elm 0.0 0.0
                0 0.0 0.0

                EDGES 3
                label src dest weight bw delay
                e0 0 1 1 100 5
                e1 1 2 1 100 5
                e2 0 2 3 100 5
                """;
        Imported imported = routed(graph, "DEMANDS 1\nlabel src dest bw\nd0 0 2 40\n");
        assertThat(imported.yaml()).doesNotContain("position").contains("{name: d0, load: 40, from: \"2\", to: \"0\"}");
        assertThat(List.of(load(imported, "e1"), load(imported, "e2"))).containsExactly(40.0, 0.0);
        assertThat(of(graph.replace("EDGES 3", "EDGES 4")).refusal()).contains("line 7", "3 rows");
    }
}
