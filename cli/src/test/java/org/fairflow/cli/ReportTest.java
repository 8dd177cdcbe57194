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

    static String words(String page) {
        return page.substring(page.indexOf("<body>"), page.indexOf("<script>"))
                .replaceAll("<[^>]*>", " ")
                .replace("&#39;", "'")
                .replaceAll("\\s+", " ");
    }

    /** Under processor sharing a flow gets the spare capacity: 80 now, 90 at a load of 10 and 50 at one of 50. */
    @Test
    void theVerdictComesFirstAndAgreesWithTheClosedForm() throws IOException {
        Path file = scenario("unit: Mbit/s\nlinks: [{name: up, capacity: 100}]\nclasses: [{name: web, load: 20}]");
        Path html = folder.resolve("report.html");
        Run run = Run.of("report", file, "-o", html).succeeded();
        assertThat(run.out() + run.err()).isEmpty();
        assertThat(words(Files.readString(html)))
                .containsSubsequence(
                        "Worst served 80 Mbit/s per flow in class web",
                        "Busiest link 20% of capacity is in use on link 'up'",
                        "Headroom \u221250% is the change in every load at which the worst-served class gets 90%",
                        "It gets 50% at +150%",
                        "The busiest link is full at +400%",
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

    /** A flow gets 90 of the link's 100 at a load of 10, whatever the load is today. */
    @ParameterizedTest
    @CsvSource({"5, +100%", "9.9, +1.01%", "10.1, \u22120.99%", "60, \u221283.3%", "125, \u221292%"})
    void headroomKeepsItsDefinitionAsTheLoadGrows(String load, String headroom) throws IOException {
        Path file = scenario("links: [{name: up, capacity: 100}]\nclasses: [{name: web, load: 1}]");
        String page = Run.of("report", file, "--set", "classes.web.load=" + load, "--allow-overload")
                .succeeded()
                .out();
        assertThat(words(page))
                .contains(
                        "Headroom " + headroom
                                + " is the change in every load at which the worst-served class gets 90%",
                        "changed by --set classes.web.load=" + load);
    }

    /** The busiest link is large, and delays a flow less than the small link that is half idle. */
    @Test
    void theLimitingLinkIsNotTheBusiest() throws IOException {
        Path file = scenario("""
      links: [{name: core, capacity: 1000}, {name: edge, capacity: 10, parent: core}]
      classes: [{name: far, route: [edge], load: 5}, {name: near, route: [core], load: 795, rate_limit: 10}]
      """);
        assertThat(words(page(file)))
                .contains("Limiting link edge", "Busiest link 80% of capacity is in use on link 'core'");
    }

    /** On links that never fill, a subscriber gets the plan's rate less the line's own load. */
    @Test
    void plansHaveFiguresAndOverloadHidesNothingElse() throws IOException {
        Path file = scenario("""
      unit: Mbit/s
      speed_test: 80%
      plans: [{name: slow, rate_limit: 100}, {name: fast, rate_limit: 200}]
      links: [{name: a, capacity: 2000}, {name: b, capacity: 5000}, {name: c, capacity: 300}]
      classes:
        - {name: a-slow, route: [a], plan: slow, subscribers: 10, load_per_subscriber: 4}
        - {name: b-slow, route: [b], plan: slow, subscribers: 30, load_per_subscriber: 8}
        - {name: c-fast, route: [c], plan: fast, subscribers: 100, load_per_subscriber: 4}
      """);
        assertThat(Run.of("report", file).err()).contains("--allow-overload");
        assertThat(words(Run.of("report", file, "--allow-overload").succeeded().out()))
                .contains(
                        "140 subscribers",
                        "Overloaded: 1 link. 'c'",
                        "Limiting link c",
                        "Speed tests 0% of tests reach 80% of the lone rate",
                        "tests 1 of 3",
                        "slow 100 Mbit/s 40 280 Mbit/s 93 Mbit/s 92 Mbit/s 92% 100% 100% b-slow")
                .doesNotContain("NaN", "infinity", "undefined");
    }

    /** A flow gets the spare capacity, so 50 takes 200 in year 1, when the load is 80, and 400 in year 2. */
    @Test
    void thePageOfAPlanHasThePurchasesByYear() throws IOException {
        Path file = scenario("""
      unit: Mbit/s
      equipment: [{type: port, capacity: 200, price: 1000}, {type: port, capacity: 400, price: 3000}]
      links: [{name: up, capacity: 100, type: port}]
      classes: [{name: web, load: 20}]
      """);
        Path html = folder.resolve("plan.html");
        Run.of(
                        "plan",
                        file,
                        "--set=scale=2",
                        "--growth=100%",
                        "--years=2",
                        "--min-throughput=50",
                        "--discount=90%",
                        "-o",
                        html)
                .succeeded();

        assertThat(words(Files.readString(html)))
                .containsSubsequence(
                        "grows by 100% a year",
                        "--min-throughput 50",
                        "--set scale=2",
                        "Total price 4,000 for 2 purchases, or 1,357.34",
                        "First purchase Year 1",
                        "Dearest year Year 2",
                        "1 \u00D72 1 1,000 1,000 40% web 120 Mbit/s",
                        "2 port 400 Mbit/s 1 3,000 3,000",
                        "2 up 200 Mbit/s 400 Mbit/s 3,000",
                        "Utilization in year 2");
    }
}
