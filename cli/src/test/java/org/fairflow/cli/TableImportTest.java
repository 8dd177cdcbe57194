package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fairflow.core.TrafficClass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableImportTest {
    private static final String PONS = "name,parent,capacity\nolt,,10G\npon 1,olt,2.5G\npon 2,olt,2.5G\n";
    private static final String PLANS =
            "Plan,Speed (Mbps),Usage per subscriber (kbps)\nbasic,100,2500\ngig,1000,5000\n";
    private static final String TRIANGLE = "from,to,capacity\nA,B,10\nB,C,10\nA,C,10\n";

    @TempDir
    Path folder;

    private Imported of(String... arguments) {
        return Imported.of(folder, arguments);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total", "Grand total:", "Gesamt", "合計", "Итого", "Everything together", ""})
    void aRowOfSumsIsSkippedWhateverItIsCalled(String label) throws IOException {
        Path fixtures = Path.of("src/test/resources/import");
        Imported classes = of(
                "one-link.csv",
                Files.readString(fixtures.resolve("classes-total-row.csv")).replace("Total", label));
        assertThat(classes.classes()).containsExactly("basic", "gig");
        assertThat(classes.warnings()).contains("line 4: skipping the row");
        Imported links =
                of(Files.readString(fixtures.resolve("links-total-row.csv")).replace("Total", label));
        assertThat(links.links()).containsExactly("uplink", "pon-1", "pon-2", "xgs-pon");
        assertThat(of(TRIANGLE + label + ",,30\n").links()).hasSize(6);
        assertThat(of(PONS, PLANS, "PON,plan,subscribers\npon 1,gig,3\npon 2,gig,4\n" + label + ",,7\n")
                        .classes())
                .containsExactly("pon 1-gig", "pon 2-gig");
    }

    @Test
    void subtotalsAndATotalOnTopAreSkipped() {
        assertThat(of(PONS, PLANS, """
                PON,plan,subscribers
                pon 1,basic,3
                pon 1,gig,4
                pon 1,Subtotal,7
                pon 2,basic,5
                pon 2 Total,,5
                Grand Total,,12
                """).classes()).containsExactly("pon 1-basic", "pon 1-gig", "pon 2-basic");
        assertThat(of("one-link.csv", "name,load (Mbps)\nTotal,3\nweb,1\nvideo,2\n")
                        .classes())
                .containsExactly("web", "video");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,load,rate limit\nbasic,100,10\nplus,200,20\ngig,300,50\n",
                "name,load,route\nbasic,100,uplink\nplus,200,uplink\ngig,300,uplink\n",
                "name,load\nc1,100\nc2,200\nc3,300\n",
                "name,load\nweb,100\nvideo,200\nbackup,300\n",
                "name,load\nweb,100\nvideo,200\nTotal Energies,50\n"
            })
    void aClassThatOnlyLooksLikeASumIsKept(String classes) {
        assertThat(of("one-link.csv", classes, "--unit", "Mbps").classes()).hasSize(3);
    }

    @Test
    void aLinkAsWideAsTheOthersIsKeptIfARowRefersToIt() {
        assertThat(of("name,capacity,parent\nash,1,top\nelm,2,top\noak,3,top\ntop,6,\n")
                        .links())
                .hasSize(4);
        assertThat(of("name,capacity\nash,1\nelm,2\noak,3\ntop,6\n", "name,route,load\nweb,ash top,0.5\n")
                        .links())
                .hasSize(4);
    }

    @Test
    void thousandsAreReadWhereTheyAreProvenAndOtherwiseAFlagSettlesThem() {
        assertThat(of("one-link.csv", "classes-excel-thousands.csv").yaml()).contains("load: 2400, rate_limit: 1000");
        String doubtful = "name,load (Mbps)\nweb,\"1,234\"\n";
        assertThat(of("one-link.csv", doubtful).refusal()).contains("line 2, column load (Mbps)", "--decimal-mark");
        assertThat(of("one-link.csv", doubtful, "--decimal-mark", "point").yaml())
                .contains("load: 1234,");
        assertThat(of("one-link.csv", doubtful, "--decimal-mark", "comma").yaml())
                .contains("load: 1.234,");
    }

    @Test
    void aPlannersWorkbookImportsAsItStands() {
        Imported isp = of("isp.xlsx");
        assertThat(isp.warnings()).isEmpty();
        assertThat(isp.links()).hasSize(71);
        assertThat(isp.classes()).hasSize(192);
        assertThat(isp.yaml())
                .contains(
                        "{name: Plus, rate_limit: 500, load_per_subscriber: 3.5}",
                        "{name: Ashby OLT1 0/1, capacity: 2488, parent: Ashby OLT1}",
                        "{name: Ashby OLT1 0/1-Plus, plan: Plus, subscribers: 13, route: [Ashby OLT1 0/1]}");
        assertThat(of("isp.xlsx", "--sheet", "Links").classes()).hasSize(71);
        assertThat(of("isp.xlsx", "--sheet", "Link").refusal()).contains("did you mean 'Links'");
        assertThat(of("isp.xlsx", "--column", "Subscribers=ignore").refusal())
                .contains("sheet 'Subscribers', row 1", "--column");
    }

    @Test
    void theScenariosOfTheExamplesAreWhatTheirTablesGive() throws IOException {
        String isp = "../examples/isp/";
        assertThat(Run.of(
                                "import",
                                isp + "links.csv",
                                isp + "plans.csv",
                                isp + "subscribers.csv",
                                isp + "equipment.csv",
                                "--speed-test",
                                "80%")
                        .out())
                .isEqualTo(Files.readString(Path.of(isp, "isp.yaml")));
        String backbone = "../examples/backbone/";
        assertThat(Run.of(
                                "import",
                                backbone + "nodes.csv",
                                backbone + "links.csv",
                                backbone + "traffic.csv",
                                "--routing=igp",
                                "--rate-limit=10G",
                                "--unit=Gbit/s")
                        .out())
                .isEqualTo(Files.readString(Path.of(backbone, "backbone.yaml")));
    }

    @Test
    void subscribersComeByNumberByRowOrByPlan() {
        String counted =
                of(PONS, PLANS, "PON,Plan,Subs\npon 1,basic,2\npon 1,gig,1\n").yaml();
        assertThat(counted)
                .contains("{name: basic, rate_limit: 100, load_per_subscriber: 2.5}", "plan: basic, subscribers: 2,");
        assertThat(of(PONS, PLANS, "id,PON,Plan\n7,pon 1,basic\n8,pon 1,gig\n9,pon 1,basic\n")
                        .yaml())
                .isEqualTo(counted);
        assertThat(of(PONS, PLANS, "PON,basic,gig,Total\npon 1,2,1,3\npon 2,,0,0\nTotal,2,1,3\n")
                        .yaml())
                .isEqualTo(counted);
    }

    @Test
    void headingsThatCannotBeGuessedAreNamed() {
        String table = "Anschluss;Kunden;Tarif;Verkehr [kbit/s];Tempo\npon 1;12;gig;4500;1\n";
        assertThat(of(PONS, table).refusal()).contains("line 1", "'Anschluss'", "--column");
        assertThat(of(
                                PONS,
                                table,
                                "--column",
                                "anschluss=route",
                                "--column",
                                "Kunden=subscribers",
                                "--column",
                                "Tarif=plan",
                                "--column",
                                "Verkehr=load_per_subscriber",
                                "--column",
                                "Tempo=rate_limit (Gbps)")
                        .yaml())
                .contains("{name: gig, rate_limit: 1000, load_per_subscriber: 4.5}", "subscribers: 12");
        assertThat(of(PONS, "--column", "Nmae=name").refusal()).contains("did you mean 'name'");
        assertThat(of(PONS, "--column", "name=subscriber").refusal()).contains("did you mean 'subscribers'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pon 1,gig,2.5,1 | whole
            pon 1,gig,-2,1 | 0 or more
            pon 1,gig,2,1500 | lower the usage
            pon 1,gog,2,1 | did you mean 'gig'
            pon 3,gig,2,1 | unknown link 'pon 3'
            pon 1,gig,,1 | subscribers
            """)
    void aBadRowOfSubscribersIsNamed(String row, String cause) {
        assertThat(of(PONS, PLANS, "PON,plan,subscribers,Mbps per sub\npon 2,basic,1,1\n" + row + "\n")
                        .refusal())
                .contains("file3, line 3", cause);
    }

    @Test
    void aSpeedIsACapacityUnlessAnotherTableHasTheLinks() {
        assertThat(of("from,to,speed,customers\nA,B,10,40\n").links()).containsExactly("A-B", "B-A");
    }

    @Test
    void aRowOfUnitsAndHeadingsInCapitalsAreRead() {
        assertThat(of("name,capacity\n,(Gbit/s)\nup,10\n").yaml()).contains("capacity: 10000}");
        assertThat(of("NAME,CAPACITY (GBPS)\nup,10\n").yaml()).contains("capacity: 10000}");
    }

    @Test
    void namesThatDifferOnlyInCaseAreWarnedOf() {
        assertThat(of("from,to,capacity\nOslo,Bergen,1\noslo,Bodø,1\n").warnings())
                .contains("'Oslo', 'oslo' as different nodes");
    }

    @Test
    void typesAndEquipmentAreWritten() {
        String links = "name,parent,type,capacity\nolt,,ethernet,2x10GbE\npon,olt,pon,\n";
        String equipment = "Name,Type,Speed,Price (EUR)\nXGS-PON,pon,10G,\"€3,000.00\"\n100GbE,ethernet,100GbE,9000\n";
        assertThat(of(equipment, links, "type,capacity\npon,2488 Mbps\n").yaml())
                .contains(
                        "{type: pon, capacity: 10000, price: 3000}",
                        "{name: olt, capacity: 20000, type: ethernet}",
                        "{name: pon, capacity: 2488, parent: olt, type: pon}");
        assertThat(of(equipment, links.replace(",ethernet", ",ethernot"), "--default-capacity", "1G")
                        .refusal())
                .contains("file2, line 2", "did you mean 'ethernet'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",A,B,C\nA,0,1.5,2\nB,3,0,0\nC,4,0,0\n",
                "Busy hour\n\nfrom / to;A;B;C\nA;-;1,5;2\nB;3;-;\nC;4;;-\n",
                "source,A,B,C,Out\nA,,1.5,2,3.5\nB,3,,,3\nC,4,,,4\nIn,7,1.5,2,10.5\n"
            })
    void aSquareMatrixGivesAClassForEachEntry(String matrix) {
        Imported imported = of(matrix, TRIANGLE);
        assertThat(imported.classes()).containsExactly("A-B", "A-C", "B-A", "C-A");
        assertThat(imported.network().classes()).extracting(TrafficClass::load).containsExactly(1.5, 2.0, 3.0, 4.0);
    }

    @Test
    void aMatrixTakesItsUnitFromItsCornerOrElseFromTheCapacities() {
        String links = "from,to,capacity (Gbps)\n1,2,10\n2,3,10\n";
        String matrix = ",1,2,3\n1,0,2,0\n2,1,0,0\n3,0,0,0\n";
        assertThat(of(links, "Mbps" + matrix).yaml()).contains("load: 2,");
        assertThat(of(links, matrix, "--unit", "Mbps").yaml()).contains("load: 2,");
        assertThat(of(links, matrix).yaml()).contains("load: 2000,");
        assertThat(of(links, matrix).warnings()).contains("reading the matrix in Gbps");
        assertThat(of(links, ",1,2\n1,0,0\n2,0,0\n").refusal()).contains("the matrix is empty");
        assertThat(of(links, matrix.replace("3", "4").replace("1,0,2,0", "1,0,2,5"))
                        .refusal())
                .contains("line 2, column 4", "unknown node");
    }

    @Test
    void whatIsNotATableOfAKnownKindIsRefusedForWhatItIs() {
        assertThat(of("*Vertices 2\n1 \"a\"\n").refusal()).contains("the format is not known", "GraphML");
        assertThat(of("digraph G {\n graph [ rankdir LR ]\n}").refusal()).contains("Graphviz");
        assertThat(of("links:\n  - {name: a}\n").refusal()).contains("a scenario already");
        assertThat(of("one-link.csv", "\n\n").refusal()).contains("empty");
        assertThat(of("one-link.csv", "name,load\n").refusal()).contains("no row");
        assertThat(of("one-link.csv", "one-link.csv").refusal()).contains("twice");
    }
}
