package org.fairflow.engine.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Link;
import org.fairflow.core.Network;
import org.fairflow.core.RateUnit;
import org.fairflow.core.TrafficClass;
import org.fairflow.engine.internal.solve.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTextTest {
    private static final String ACCESS = """
            unit: Mbit/s
            speed_test: 80%
            plans:
              - {name: gig, rate_limit: 1G, load_per_subscriber: 4.5}
            equipment:
              - {type: pon, capacity: 10G, price: 3000}
            links:
              - {name: olt, capacity: 10G}
              - {name: olt.1, capacity: 2488, type: pon, parent: olt}
              - {name: olt.2, capacity: 2488, type: pon, parent: olt}
            classes:
              - {name: a-gig, route: [olt.1], plan: gig, subscribers: 24}
              - {name: b-gig, route: [olt.2], plan: gig, subscribers: 10, erlangs: 0.1, rate_limit: 940}
              - {name: bulk, route: {olt.1: 2, olt.2: 1}, load: 7}
            """;
    private static final String BACKBONE = """
            nodes: [{name: ams, position: [4.9, 52.4]}]
            links:
              - {between: [ams, fra], capacity: 100G, metric: 10, risk_groups: [duct-7]}
              - {name: satellite, from: fra, to: mil, capacity: 1G}
              - {name: sea, between: [ams, mil], capacity: 10G}
            classes:
              - {name: transit, from: ams, to: mil, load: 400M, rate_limit: 100M}
            failed: [duct-7]
            """;

    private static ScenarioText parse(String text) {
        return ScenarioText.parse("s", text, Path.of(""));
    }

    private static Network network(String text, String... pathsAndValues) {
        ScenarioText scenario = parse(text);
        for (int k = 0; k < pathsAndValues.length; k += 2) {
            scenario = scenario.with(scenario.parameter(pathsAndValues[k]), pathsAndValues[k + 1]);
        }
        return (Network) scenario.model();
    }

    private static List<Double> loads(Network network) {
        return network.classes().stream().map(TrafficClass::load).toList();
    }

    private static List<Double> capacities(Network network) {
        return network.links().stream().map(Link::capacity).toList();
    }

    @Test
    void aPlanGivesWhatAClassNeitherStatesNorExcludes() {
        Network network = network(ACCESS);
        assertThat(loads(network)).containsExactly(108.0, 94.0, 7.0);
        assertThat(network.classes().get(0).rateLimit()).hasValue(1000);
        assertThat(network.classes().get(0).subscribers()).hasValue(24);
        assertThat(network.classes().get(1).plan()).contains("gig");
        assertThat(network.speedTest().orElseThrow().value()).isEqualTo(0.8);
        assertThat(network.equipment().get(0).capacity()).isEqualTo(10_000);
        assertThat(loads(network(ACCESS, "plans.gig.load_per_subscriber", "5", "classes.a*.subscribers", "30")))
                .containsExactly(150.0, 94.0, 7.0);
        assertThat(loads(network(ACCESS, "classes.*-gig.load_per_subscriber", "2")))
                .containsExactly(48.0, 20.0, 7.0);
        assertThat(network(ACCESS, "equipment.pon.price", "5")
                        .equipment()
                        .get(0)
                        .price())
                .isEqualTo(5);
    }

    @Test
    void eitherNameOfAPairOfLinksSetsBoth() {
        Network network = network(
                BACKBONE, "links.*.capacity", "1k", "links.fra-ams.capacity", "2k", "links.sea-back.capacity", "3k");
        assertThat(network.links().stream().map(Link::name))
                .containsExactly("ams-fra", "fra-ams", "satellite", "sea", "sea-back");
        assertThat(capacities(network)).containsExactly(2e3, 2e3, 1e3, 3e3, 3e3);
        assertThat(network.links().get(1).metric()).isEqualTo(10);
        assertThat(network.links().get(1).riskGroups()).containsExactly("duct-7");
        assertThat(network.nodes().get(0).y()).hasValue(52.4);
        assertThat(network.failed()).containsExactly("duct-7");
        Parameter pair = parse(BACKBONE).parameter("links.ams-fra.capacity");
        assertThat(network.links().stream().map(Link::name).filter(pair::covers))
                .containsExactly("ams-fra", "fra-ams");
        assertThat(network(BACKBONE, "failed", "mil").failed()).containsExactly("mil");
        assertThat(network(BACKBONE, "failed", "mil, sea").failed()).containsExactly("mil", "sea");
        assertThatThrownBy(() -> network(BACKBONE, "links.sea", "3"))
                .hasMessageContaining("links.sea: holds several values");
        assertThat(network(BACKBONE, "failed", "null").failed()).isEmpty();
        assertThat(network(BACKBONE, "classes.transit.route", "sea")
                        .classes()
                        .get(0)
                        .from())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rate_limit: 1G    | rate_limit: -1     | line 4: plans.gig.rate_limit: must be a number above 0
            rate_limit: 1G    | rate_limt: 1       | line 4: plans.gig: unknown key 'rate_limt'; did you mean 'rate_limit'?
            plan: gig         | plan: gog          | line 12: classes.a-gig.plan: unknown plan 'gog'; did you mean 'gig'?
            , subscribers: 24 | ``                 | line 12: classes.a-gig: has a load_per_subscriber but no subscribers
            subscribers: 24   | subscribers: 2.5   | line 12: classes.a-gig.subscribers: must be a whole number
            subscribers: 24   | subscribers: -2    | line 12: classes.a-gig.subscribers: must be a number of at least 0
            price: 3000       | price: -1          | line 6: equipment.1.price: must be a number of at least 0
            speed_test: 80%   | speed_test: 120%   | line 2: speed_test: must be at most 100%
            speed_test: 80%   | speed_test: +10%   | line 2: speed_test: '+10%' is a change
            speed_test: 80%   | subscribers: 3     | line 2: unknown key 'subscribers' here; it belongs under 'classes'
            load: 7           | load: !env LOAD    | line 14: the tag '!env' means nothing
            [ams, fra]        | [ams]              | line 3: links.1.between: must be two nodes
            [ams, fra]        | [ams, ams]         | line 3: links.ams-ams: starts and ends at node 'ams'
            metric: 10        | metric: 0          | line 3: links.ams-fra.metric: must be a number above 0
            metric: 10        | from: ams          | line 3: links.ams-fra.from: cannot stand beside 'between'
            from: fra, to: mil | from: fra         | line 4: links.satellite: has no 'to'
            from: fra, to: mil | metric: 2         | line 4: links.satellite.metric: has no effect
            to: mil, load     | to: mill, load     | line 7: classes.transit.to: unknown node 'mill'; did you mean 'mil'?
            load: 400M        | load: 1M, split: packet | line 7: classes.transit.split: a flow between two nodes keeps
            failed: [duct-7]  | failed: [duct-8]   | line 8: failed: unknown link, node or risk group 'duct-8'
            [4.9, 52.4]       | [4,9, 52,4]        | line 1: nodes.ams.position: must be two numbers
            """)
    void aFaultIsReportedWhereItIsWritten(String good, String bad, String message) {
        String text = (ACCESS.contains(good) ? ACCESS : BACKBONE).replace(good, bad);
        assertThatThrownBy(() -> parse(text).model())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aWildcardStandsForAnyPartOfAName() {
        assertThat(capacities(network(ACCESS, "links.olt.*.capacity", "1"))).containsExactly(1e4, 1.0, 1.0);
        assertThat(capacities(network(ACCESS, "links.olt*.capacity", "1"))).containsExactly(1.0, 1.0, 1.0);
        assertThat(capacities(network(ACCESS.replace("olt.2", "olt*"), "links.olt*.capacity", "1")))
                .containsExactly(1e4, 2488.0, 1.0);
        assertThat(network(ACCESS, "classes.bulk.route.olt*", "3")
                        .classes()
                        .get(2)
                        .routes()
                        .get(0)
                        .costs()
                        .values())
                .containsExactly(3.0, 3.0);
        assertThatThrownBy(() -> parse(ACCESS).parameter("links.pon*.capacity"))
                .hasMessageContaining("no name matches 'pon*'");
        assertThatThrownBy(() -> parse(BACKBONE).parameter("plans.gig.load"))
                .hasMessageContaining("unknown name 'gig'");
    }

    @Test
    void eachPlaceHasItsNumberAndCanBeSetWithTheOthers() {
        ScenarioText scenario = parse(ACCESS);
        assertThat(scenario.each(scenario.parameter("classes.*.rate_limit")).values())
                .containsExactly(OptionalDouble.of(1000), OptionalDouble.of(940), OptionalDouble.empty());
        Map<Parameter, OptionalDouble> loads = scenario.each(scenario.parameter("classes.*-gig.load"));
        assertThat(loads.values()).containsExactly(OptionalDouble.of(108), OptionalDouble.of(94));
        assertThat(loads.keySet().stream().map(Parameter::path))
                .containsExactly("classes.a-gig.load", "classes.b-gig.load");
        assertThat(loads((Network) scenario.with(List.copyOf(loads.keySet()), new double[] {1, 2})
                        .model()))
                .containsExactly(1.0, 2.0, 7.0);
    }

    @ParameterizedTest
    @CsvSource({"+25%,1.25", "-10%,0.9", "\u221210 %,0.9", "25%,0.25", "+1.5,1.5", "+0%,1"})
    void aSignedPercentageOfScaleIsAChange(String written, double factor) {
        assertThat(parse(ACCESS).with(Parameter.SCALE, written).number(Parameter.SCALE))
                .hasValue(factor);
    }

    @ParameterizedTest
    @CsvSource({"utilization", "classes.bulk.weight", "classes.bulk.erlangs", "classes.bulk.load"})
    void noOtherNumberTakesAChange(String path) {
        ScenarioText scenario = parse(ACCESS).with(parse(ACCESS).parameter("classes.bulk.rate_limit"), "1");
        assertThatThrownBy(() -> Models.of(scenario.with(scenario.parameter(path), "+10%")))
                .hasMessageContaining("only scale takes");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "null" | "null"     | true
            'null' | !!str null | true
            "~"    | '~'        | true
            "null" | null       | false
            up     | ~          | false
            """)
    void aNullInQuotesIsAName(String name, String parent, boolean hasParent) {
        String text =
                "links: [{name: %s, capacity: 1}, {name: b, capacity: 1, parent: %s}]\nclasses: [{name: c, route: b, load: 0}]";
        assertThat(network(text.formatted(name, parent)).links().get(1).parent().isPresent())
                .isEqualTo(hasParent);
        assertThatThrownBy(() -> network(text.formatted("null", "null")))
                .hasMessageContaining("could mean this link or no parent");
    }

    @Test
    void aMergeGivesWhatAMapLacks() {
        Network network = network("""
                x-slow: &slow {rate_limit: 1, weight: 3}
                unit: null
                links: [{name: l, capacity: 10}]
                classes:
                  - &base {name: a, load: 1, rate_limit: 2}
                  - {Load: 2, <<: *base, name: b}
                  - {<<: [*slow, *base], name: "<<"}
                """, "classes.a.load", "4");
        assertThat(loads(network)).containsExactly(4.0, 2.0, 1.0);
        assertThat(network.classes().stream().map(c -> c.rateLimit().orElseThrow()))
                .containsExactly(2.0, 2.0, 1.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <?xml version="1.0"?>;<network a="b: c"/>  | this is XML
            graph [ node [ id 1 ] ]                    | this is GML
            Creator "x";graph;[;label "a: b";]         | this is GML
            ?SNDlib native format;NODES (;)            | this is an SNDlib file
            name,capacity;a,10                         | this is a table
            {}                                         | the scenario is empty
            ---;# nothing                              | the scenario is empty
            null                                       | the scenario is empty
            lnks: [a, b]                               | did you mean 'links'?
            """)
    void whatIsNoScenarioIsToldForWhatItIs(String lines, String message) {
        assertThatThrownBy(() -> parse(lines.replace(';', '\n')).model()).hasMessageContaining(message);
    }

    @Test
    void aSpeedTestThatLooksLikeAShareIsDoubted() {
        assertThat(parse(ACCESS.replace("80%", "0.8")).warnings())
                .singleElement()
                .asString()
                .contains("write 80%");
        assertThat(parse(ACCESS).warnings()).isEmpty();
    }

    @Test
    void plainNumbersAreReadAsTheNearestDouble() {
        NumberReader reader = new NumberReader(new Units(RateUnit.NONE, true));
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 5000; k++) {
            String text = BigDecimal.valueOf(random.nextLong(1L << random.nextInt(1, 60)), random.nextInt(16))
                    .toPlainString();
            assertThat(reader.read(text, Form.RATE)).isEqualTo(Double.parseDouble(text));
        }
    }

    @Test
    void aCopiedCodeFenceAndCommentLinesAreSkippedAndKeepTheLines() {
        String text = "```yaml\n  // from the wiki\n" + ACCESS + "```\n";
        assertThat(parse(text).content()).isEqualTo(parse(ACCESS).content());
        assertThatThrownBy(() -> network(text.replace("80%", "0"))).hasMessageContaining("line 4: speed_test");
    }

    @Test
    void anEmptyFileOfSizesIsRefused(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("sizes.txt"), "bytes cdf\n");
        String text = ACCESS.replace("load: 7", "load: 7, size_distribution: {file: sizes.txt}");
        assertThatThrownBy(() -> ScenarioText.parse("s", text, folder).model())
                .hasMessageContaining("sizes.txt holds no sizes");
    }
}
