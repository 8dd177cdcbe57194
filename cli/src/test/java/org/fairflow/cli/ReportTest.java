package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    /** A triangle, which is no tree, so that its names reach the drawing of a mesh too. */
    static final String AWKWARD_NAMES = """
            unit: Mbit/s
            links:
              - {name: '"><img src=x>', capacity: 2000}
              - {name: '</svg><b>', capacity: 3000}
              - {name: '<!--', capacity: 2500}
            classes:
              - {name: '<script>alert(1)</script>', route: ['"><img src=x>', '</svg><b>'], load: 90}
              - {name: '=SUM(A1)', route: ['</svg><b>', '<!--'], load: 1100}
              - {name: "\\"&amp;'\\a", route: ['<!--', '"><img src=x>'], load: 200}
            """;

    private static final String REFERENCE = "../engine/src/test/resources/reference/";

    @TempDir
    Path folder;

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("scenario.yaml"), text);
    }

    private static String page(Object file) {
        return Run.of("report", file).succeeded().out();
    }

    private static String words(String page) {
        return page.substring(page.indexOf("<body>"), page.indexOf("<script>"))
                .replaceAll("<[^>]*>", " ")
                .replace("&#39;", "'")
                .replaceAll("\\s+", " ");
    }

    /** Under processor sharing a flow gets the spare capacity: 80 now, and half the link when the load is 50. */
    @Test
    void theVerdictComesFirstAndAgreesWithTheClosedForm() throws IOException {
        Path file = scenario("unit: Mbit/s\nlinks: [{name: up, capacity: 100}]\nclasses: [{name: web, load: 20}]");
        Path html = folder.resolve("report.html");
        Run run = Run.of("report", file, "-o", html).succeeded();
        assertThat(run.out() + run.err()).isEmpty();
        assertThat(words(Files.readString(html)))
                .containsSubsequence(
                        "Bottleneck 20% of capacity is in use on link 'up'",
                        "Worst served 80 Mbit/s per flow in class web",
                        "Headroom +150% on every load, and still every class gets at least 50%",
                        "At +400% the bottleneck is full",
                        "Utilization",
                        "Throughput against load",
                        "Classes",
                        "Links",
                        "Method",
                        "exact");
        assertThat(Files.readString(html)).doesNotContainPattern("src=|href=|url\\(|@import");
    }

    /** One circuit refuses a / (1 + a) of the calls, which is 1% at a = 1/99. */
    @Test
    void aLossModelSpeaksOfBlocking() throws IOException {
        Path file = scenario(
                "sharing: loss\nlinks: [{name: l, capacity: 1}]\nclasses: [{name: calls, load: 0.25, rate_limit: 1}]");
        assertThat(words(page(file)))
                .contains("20% of flows are refused in class calls", "Headroom \u221296% ", "Blocking against load");
    }

    @ParameterizedTest
    @CsvSource({
        "cross-protect/two-tunnels.yaml, offered to the tunnels together",
        "general/two-cell.yaml, per flow at position 0.5",
        "general/ellipsoid.yaml, The model has no links",
        "tree/parking-lot-by-routes.yaml, The tree branches",
        "general/multipath.yaml, The load of a grey link"
    })
    void everyKindOfModelHasAPage(String file, String phrase) {
        String page = Run.of("report", REFERENCE + file, "--budget", "300ms")
                .succeeded()
                .out();
        assertThat(words(page)).contains(phrase, "against load").doesNotContain("NaN", "infinity", "undefined");
    }

    @Test
    void anIdleNetworkHasAPageAndAnUnstableOneLeavesTheOldPage() throws IOException {
        Path html = folder.resolve("report.html");
        Run.of("report", Run.LINK, "--set", "scale=0", "-o", html).succeeded();
        assertThat(Run.of("report", Run.LINK, "--set", "scale=2", "-o", html).code())
                .isEqualTo(3);
        assertThat(Files.readString(html)).contains("Every load is 0");
    }

    @Test
    void thePageDoesNotReplaceItsScenario() throws IOException {
        Path file = scenario(AWKWARD_NAMES);
        assertThat(Run.of("report", file, "-o", file).code()).isEqualTo(2);
        assertThat(Files.readString(file)).isEqualTo(AWKWARD_NAMES);
    }

    @Test
    void aLargeMeshIsAWallOfAllItsLinks() throws IOException {
        String links = IntStream.range(0, 200)
                .mapToObj(k -> "- {name: l" + k + ", capacity: 10}\n")
                .collect(Collectors.joining());
        String classes = IntStream.range(0, 200)
                .mapToObj(k -> "- {name: c" + k + ", route: [l" + k + ", l" + (k + 1) % 200 + "], load: 1}\n")
                .collect(Collectors.joining());
        Path file = scenario("links:\n" + links + "classes:\n" + classes);
        String page = Run.of("report", file, "--method", "bounds").succeeded().out();
        assertThat(page).contains("Routes of the worst-served", "Pale bands");
        IntStream.range(0, 200).forEach(k -> assertThat(page).contains("title=\"l" + k + ": 20% of 10\""));
    }

    @Test
    void inABrowserNamesStayTextAndTablesSortByValue() throws Exception {
        String script = """
                const column = (k) => Array.from(document.querySelectorAll('#classes tbody tr'), (row) => row.cells[k].textContent);
                say(document.querySelectorAll('img').length + ' images, ' + document.scripts.length + ' scripts');
                say(Array.from(document.querySelectorAll('svg text')).some((text) => text.textContent === '<script>alert(1)<' + '/script>'));
                const load = document.querySelectorAll('#classes th button')[1];
                load.click();
                say(column(1));
                load.click();
                say(column(0));
                """;
        assertThat(Browser.ask(page(scenario(AWKWARD_NAMES)), script, folder))
                .containsExactly(
                        "0 images, 2 scripts",
                        "true",
                        "90 Mbit/s,200 Mbit/s,1.1 Gbit/s",
                        "=SUM(A1),\"&amp;'?,<script>alert(1)</script>");
    }

    @Test
    void inABrowserAThousandLinksAreReadable() throws Exception {
        String script = """
                const tiles = Array.from(document.querySelectorAll('.tile'), (tile) => tile.getBoundingClientRect());
                say(tiles.filter((tile) => tile.width >= 30 && tile.height >= 12 && tile.right <= innerWidth).length);
                say(document.documentElement.scrollWidth <= innerWidth);
                say(document.querySelector('.verdict').getBoundingClientRect().bottom < 600);
                say(performance.getEntriesByType('resource').length);
                const find = document.querySelector('#links input');
                find.value = 'L109';
                find.dispatchEvent(new Event('input'));
                say(document.querySelectorAll('#links tbody tr:not([hidden])').length);
                """;
        assertThat(Browser.ask(page(REFERENCE + "tree/metro.yaml"), script, folder))
                .containsExactly("1097", "true", "true", "0", "8");
    }
}
