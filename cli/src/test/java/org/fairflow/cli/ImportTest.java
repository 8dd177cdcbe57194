package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fairflow.core.testing.Close.assertClose;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.fairflow.cli.internal.importer.Importer;
import org.fairflow.cli.internal.importer.inventory.ImportOptions;
import org.fairflow.core.Accuracy;
import org.fairflow.core.FairflowException;
import org.fairflow.core.Metric;
import org.fairflow.core.Result;
import org.fairflow.engine.Fairflow;
import org.fairflow.engine.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest {
    private static final String GRAPHML = """
            <?xml version="1.0" encoding="ISO-8859-1"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="d7" for="edge" attr.name="LinkSpeedRaw"/><key id="d1" for="node" attr.name="label"/>
              <graph edgedefault="undirected">
                <node id="0"><data key="d1">Málaga</data></node>
                <node id="1"><data key="d1">Hub</data></node>
                <node id="2"><data key="d1">Hub</data></node>
                <edge source="0" target="1"><data key="d7">1e9</data></edge>
                <edge source="1" target="2"><data key="d7">50000000.0</data></edge>
                <edge source="2" target="1"><data key="d7">50000000.0</data></edge>
              </graph>
            </graphml>
            """;

    private static final String GML = """
            graph [
              node [ id 0 label "M&#225;laga" ] node [ id 1 label "Hub" ] node [ id 2 label "Hub" ]
              edge [ source 0 target 1 id "e0" LinkSpeedRaw 1000000000.0 ]
              edge [ source 1 target 2 id "e1" LinkSpeedRaw 100000000.0 ]
              edge [ source 2 target 2 ]
            ]
            """;

    private static final String SNDLIB = """
            ?SNDlib native format; type: network; version: 1.0
            # a square
            META (
              origin = drawn (by us)
              unit = MBITPERSEC
            )
            NODES ( a.1 ( 1.0 2.0 ) b ( 0 0 ) c ( 0 0 ) d ( 0 0 ) )
            LINKS (
              L1 ( a.1 d ) 40.00 0 0 0 ( 40 1.5 )
              L2 ( c d ) 40.00 0 0 0 ( )
              L3 ( a.1 b ) 10.00 0 0 0 ( )
              L4 ( b c ) 0.00 0 0 0 ( )
            )
            DEMANDS (
              D1 ( a.1 c ) 1 2.00 UNLIMITED
              D2 ( a.1 c ) 1 3.00 2
            )
            ADMISSIBLE_PATHS ( D2 ( P_0 ( L1 L2 ) ) )""";

    private static final String MATRIX = """
            <network xmlns="http://sndlib.zib.de/network"><meta><unit>BITSPERSEC</unit></meta>
              <networkStructure><nodes><node id="b"/></nodes><links/></networkStructure>
              <demands><demand id="b_d"><source>b</source><target>d</target><demandValue> 5e5 </demandValue></demand></demands>
            </network>
            """;

    private static final String EDGES = "From;To;Capacity (Mbit/s)\nno;010;1.250\n010;<b>;2,5\n";

    private static final String JSON = """
            {"graph": {"demands": {"0": {"1": "2M"}}}, "nodes": [{"id": 0, "pos": [1, 2]}, {"id": 1}],
             "edges": [{"source": 0, "target": 1, "weight": 2}]}
            """;

    private static final String REPETITA = """
            NODES 2
            label x y
            a 0 0
            b 1 1
            EDGES 1
            label src dest weight bw delay
            e 0 1 1 10G 1
            """;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.write(folder.resolve(name), text.getBytes(StandardCharsets.ISO_8859_1));
    }

    @ParameterizedTest
    @ValueSource(strings = {GRAPHML, GML})
    void aGraphBecomesDuplexLinksAndClassesFromItsRoot(String graph) throws IOException {
        String yaml = Run.of("import", file("graph", graph), "--root", "Málaga", "--utilization", "0.8")
                .succeeded()
                .out();
        Result result = Fairflow.solve(Scenario.parse(yaml).model());
        assertThat(result.accuracy()).isEqualTo(Accuracy.EXACT);
        assertThat(result.links())
                .extracting(link -> link.get(Metric.CAPACITY))
                .containsExactly(1000.0, 1000.0, 100.0, 100.0);
        assertClose(result.trafficClass("Málaga-Hub_2").get(Metric.LOAD), 800 / 11.0, 1e-9);
        assertThat(Run.of("import", file("graph", graph), "--root", "Hub").err())
                .contains("several nodes have the label");
        assertThat(Scenario.parse(Run.of("import", file("graph", graph)).out())
                        .network()
                        .classes())
                .hasSize(6);
    }

    @Test
    void sndlibDemandsFollowTheirPathsOrElseTheFirstShortestByName() throws IOException {
        Path network = file("square.txt", SNDLIB.replace("\n", "\r\n"));
        Run refused = Run.of("import", network);
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("'L4'", "--default-capacity");
        assertThat(Run.of("import", network, "--default-capacity", "1G", "--rate-limit", "2")
                        .succeeded()
                        .out())
                .contains(
                        "{name: c-b, capacity: 1000}",
                        "{name: D1, load: 2, rate_limit: 2, route: [a.1-b, b-c]}",
                        "{name: D2, load: 3, rate_limit: 2, route: [a.1-d, d-c]}");
        assertThat(Run.of("import", file("matrix.xml", MATRIX), network, "--default-capacity", "1G", "--unit", "Mbps")
                        .succeeded()
                        .out())
                .contains("{name: b_d, load: 0.5, route: [b-a.1, a.1-d]}")
                .doesNotContain("D1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void tablesAreReadAsSpreadsheetsSaveThem(String charset) throws IOException {
        Path classes = Path.of("../examples/tables/classes.csv");
        String saved = "sep=;\r\nPlan für 2027\r\n\r\n"
                + Files.readString(classes)
                        .replace(',', ';')
                        .replace("1480.5", " 1.480,5 ")
                        .replace("name", "NAME") + ";;;\r\n";
        Path other = Files.write(folder.resolve("classes.csv"), saved.getBytes(Charset.forName(charset)));
        assertThat(Run.of("import", "../examples/tables/links.csv", other)
                        .succeeded()
                        .out())
                .isEqualTo(Run.of("import", "../examples/tables/links.csv", classes)
                        .out())
                .contains("{name: suburb, load: 1480.5, rate_limit: 300, route: [pon-2]}");
    }

    @Test
    void oddNamesStayText() throws IOException {
        String yaml = Run.of(
                        "import",
                        file("edges.csv", EDGES),
                        file("demands.tsv", "source\ttarget\tload\nno\t<b>\t1 Mbps\n"))
                .succeeded()
                .out();
        assertThat(Fairflow.solve(Scenario.parse(yaml).model()).throughput("no-<b>"))
                .isEqualTo(1.5);
    }

    @Test
    void anExternalEntityIsNotRead() throws IOException {
        Path secret = file("secret.txt", "classified");
        String doctype = "<!DOCTYPE graphml [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]>\n<graphml ";
        Run run = Run.of(
                "import",
                file("graph.xml", GRAPHML.replace("<graphml ", doctype).replace("Málaga", "&x;")));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out() + run.err()).doesNotContain("classified");
    }

    @Test
    void absurdNestingIsRefused() throws IOException {
        assertThat(Run.of("import", file("deep.gml", "graph [ a [\n".repeat(50_000)))
                        .code())
                .isEqualTo(4);
        assertThat(Run.of("import", file("deep.xml", "<graphml>".repeat(50_000)))
                        .code())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {GRAPHML, GML, SNDLIB, EDGES, JSON, REPETITA})
    void damagedFilesAreImportedOrRefusedButNeverCrash(String sample) throws IOException {
        SplittableRandom random = new SplittableRandom(sample.length());
        String alphabet = "()[]<>/&#\"';,.-e 01\n\u0000";

        int refused = 0;
        for (int k = 0; k < 200; k++) {
            ImportOptions options = new ImportOptions(
                    "",
                    OptionalDouble.empty(),
                    "1G",
                    "",
                    "",
                    "",
                    k % 2 == 0,
                    Optional.empty(),
                    Optional.empty(),
                    List.of(),
                    List.of());
            StringBuilder text = new StringBuilder(sample);
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + random.nextInt(k % 10 == 0 ? 200 : 3),
                    "" + alphabet.charAt(random.nextInt(alphabet.length())));
            try {
                Importer.scenario(List.of(file("damaged", text.toString())), options, warning -> {});
            } catch (FairflowException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(30, 199);
    }
}
