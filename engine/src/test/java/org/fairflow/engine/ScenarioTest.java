package org.fairflow.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.fairflow.core.FairflowException;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;
import org.fairflow.core.Network;
import org.fairflow.core.RateUnit;
import org.fairflow.core.TrafficClass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            64 kbit/s   | 0.064
            1.544 Mbps  | 1.544
            20 Mb/s     | 20
            8.75 MB/s   | 70
            10G         | 10000
            1e3         | 1000
            2,5 GBIT/S  | 2500
            1 000 mbps  | 1000
            1,000,000   | 1000000
            1'250.5     | 1250.5
            1.000,5     | 1000.5
            1 KiB/s     | 0.008192
            """)
    void ratesAreExactDecimalsInTheResultUnit(String written, double expected) {
        Network network =
                Scenario.parse(Samples.TREE).with("links.up.capacity", written).network();
        assertThat(network.links().get(0).capacity()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            capacity: 7,    | capacity: -7,          | line 4: links.a.capacity: must be a number above 0, not -7
            capacity: 7,    | capacity: .nan,        | line 4: links.a.capacity: '.nan' is not a finite number
            capacity: 7,    | capacity: 1e999,       | line 4: links.a.capacity: '1e999' is out of range
            capacity: 7,    | capacity: "7,000",     | '7,000' is ambiguous
            capacity: 7,    | capacity: 7,500,       | line 4: links.a: the comma before '500'
            capacity: 7,    | capacity: 7 MBPS,      | could mean bits or bytes
            capacity: 7,    | capacity: 7 GB,        | 'GB' is not a unit that fits here
            capacity: 7,    | capacty: 7,            | line 4: links.a: unknown key 'capacty'; did you mean 'capacity'?
            capacity: 7,    | capacity: 7, capacity: 8, | line 4: the key 'capacity' repeats
            capacity: 7,    | capacity: 7, Capacity: 8, | line 4: the key 'Capacity' repeats
            capacity: 7,    | ``                     | line 4: links.a: has no 'capacity'
            name: b,        | name: a,               | line 5: links.a: the name 'a' is used twice
            capacity: 15    | capacity: 15, parent: a | line 3: links.up.parent: the parents form a cycle
            route: [b]      | route: [bb]            | line 9: classes.z.route: unknown link 'bb'; did you mean 'b'?
            route: [b]      | route: [b, b]          | line 9: classes.z.route: the route lists link 'b' twice
            load: 3         | load: 3, erlangs: 1    | line 9: classes.z.erlangs: cannot stand beside 'load'
            load: 3         | erlangs: 3             | line 9: classes.z: erlangs need a rate_limit
            load: 3         | arrival_rate: 3        | line 9: classes.z: has no mean_size
            load: 3}        | load: 3                | not valid YAML
            unit: Mbit/s    | sharing: balnced       | line 1: sharing: unknown value 'balnced'; did you mean 'balanced'?
            unit: Mbit/s    | sharing: alpha-fair    | line 1: sharing: alpha-fair sharing needs its exponent
            unit: Mbit/s    | alpha: 2               | line 1: alpha: has no effect
            """)
    void aFaultIsReportedWithItsLineAndFix(String good, String bad, String message) {
        assertThatThrownBy(() -> Scenario.parse(Samples.TREE.replace(good, bad)).model())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void bareAndDimensionedRatesDoNotMixWithoutAUnitKey() {
        assertThatThrownBy(() -> Scenario.parse(Samples.LINK.replace("load: 5", "load: 5 Mbit/s"))
                        .model())
                .hasMessageContaining("line 2: links.link.capacity: 100 has no unit");
        Network inBits = Scenario.parse("{links: [{name: l, capacity: 1G}], classes: [{name: c, load: 1 kB/s}]}")
                .network();
        assertThat(inBits.unit()).isEqualTo(RateUnit.BIT_PER_SECOND);
        assertThat(inBits.classes().get(0).load()).isEqualTo(8000);
    }

    @Test
    void emptyAndAbsurdFilesAreRefused() {
        assertThatThrownBy(() -> Scenario.parse("# nothing\n")).hasMessageContaining("the scenario is empty");
        assertThatThrownBy(() -> Scenario.parse("links: " + "[".repeat(100_000)))
                .isInstanceOf(LimitException.class);
        StringBuilder laughs = new StringBuilder("a0: &a0 [x, x]\n");
        for (int k = 1; k < 60; k++) {
            laughs.append("a%d: &a%d [*a%d, *a%d]\n".formatted(k, k, k - 1, k - 1));
        }
        assertThatThrownBy(() -> Scenario.parse(laughs.toString())).isInstanceOf(LimitException.class);
        assertThatThrownBy(() -> Scenario.parse("format: 2\n" + Samples.LINK).model())
                .isInstanceOf(LimitException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"no", "010", "10.0.0.1", "null", "Zürich", "東京", "a.load", "1e3"})
    void anyNameStaysTextAndWorksInAPath(String name) {
        Network network = Scenario.parse(Samples.LINK.replace("slow", name).replace("fast", "10"))
                .with("Classes." + name + ".Load", "7")
                .network();
        assertThat(network.classes().get(0).name()).isEqualTo(name);
        assertThat(network.classes().stream().map(TrafficClass::load)).containsExactly(7.0, 20.0, 5.0);
    }

    @Test
    void anAccentMatchesHoweverItWasTyped() {
        String text = Samples.TREE.replace("name: up", "name: Zu\u0308rich").replace("parent: up", "parent: Zürich");
        assertThat(Scenario.parse(text)
                        .with("links.Zu\u0308rich.capacity", "１２")
                        .network()
                        .links()
                        .get(0)
                        .capacity())
                .isEqualTo(12);
    }

    @Test
    void pathsReachEveryItemAndReplaceOtherWaysToStateALoad() {
        Scenario scenario = Scenario.parse(Samples.LINK).with("classes.*.load", "4");
        assertThat(scenario.network().classes().stream().map(TrafficClass::load))
                .containsOnly(4.0);
        assertThat(scenario.with("utilization", "60%")
                        .with("scale", "0.5")
                        .network()
                        .classes()
                        .get(0)
                        .load())
                .isEqualTo(10);
        assertThatThrownBy(() -> scenario.with("classes.slwo.load", "1")).hasMessageContaining("did you mean 'slow'?");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void filesAreReadAsPeopleSaveThem(String charset, boolean mark, @TempDir Path folder) throws IOException {
        String text = Samples.LINK
                .replace("slow", "café")
                .replace("load", "LOAD")
                .replace("  -", "\t-")
                .replace("\n", " \r\n");
        Path file = Files.write(
                folder.resolve("s.yaml"), ((mark ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset)));
        Scenario scenario = Scenario.read(file);
        assertThat(Fairflow.solve(scenario.model()).throughput("café"))
                .isEqualTo(Fairflow.solve(Scenario.parse(Samples.LINK).model()).throughput("slow"));
        assertThat(scenario.warnings()).hasSize(charset.startsWith("UTF") ? 0 : 1);
    }

    @Test
    void aMeasuredDistributionGivesTheMeanSize(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("sizes.txt"), "bytes cdf\n0 0\n1000 0.5\n3000\t1\n");
        String text = Samples.TREE.replace("load: 3", "arrival_rate: 60/min, size_distribution: {file: sizes.txt}");
        Network network =
                Scenario.read(Files.writeString(folder.resolve("s.yaml"), text)).network();
        assertThat(network.classes().get(2).load()).isEqualTo(0.01);
    }

    @Test
    void damagedScenariosAreReadOrRefusedButNeverCrash() {
        SplittableRandom random = new SplittableRandom(1);
        String alphabet = "{}[],:-.*&!#'\"\\ \n\t0159e%Gk\u0000é";
        int refused = 0;
        for (int k = 0; k < 4000; k++) {
            StringBuilder text = new StringBuilder(k % 2 == 0 ? Samples.TREE : Samples.TUNNELS);
            for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
            }
            try {
                Scenario.parse(text.toString()).model();
            } catch (FairflowException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(2000, 3999);
    }
}
