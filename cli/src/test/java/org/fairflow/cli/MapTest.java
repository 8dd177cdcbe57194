package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fairflow.cli.internal.draw.Colours;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapTest {
    /** The traffic from a to c goes through b, or else over the slower links through d. */
    private static final String SQUARE = """
            nodes:
              - {name: a, position: [0, 0]}
              - {name: b, position: [0, 10]}
              - {name: c, position: [10, 10]}
              - {name: <d>, position: [10, 0]}
            links:
              - {between: [a, b], capacity: 100}
              - {between: [b, c], capacity: 100}
              - {between: [a, <d>], capacity: 50, metric: 2}
              - {between: [<d>, c], capacity: 25}
            classes:
              - {name: out, from: a, to: c, load: 30, rate_limit: 5}
              - {name: back, from: c, to: a, load: 10, rate_limit: 5}
            """;

    @TempDir
    Path folder;

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("scenario.yaml"), text);
    }

    private static double[] place(String page, String node) {
        Matcher dot = Pattern.compile("<title>" + node + "</title><circle cx=\"([\\d.]+)\" cy=\"([\\d.]+)\"")
                .matcher(page);
        assertThat(dot.find()).as(node).isTrue();
        return new double[] {Double.parseDouble(dot.group(1)), Double.parseDouble(dot.group(2))};
    }

    /** Returns a grid of nodes with no positions, in which a few classes cross from corner to corner. */
    private static String grid(int columns, int rows) {
        StringBuilder text = new StringBuilder("links:\n");
        for (int k = 0; k < columns * rows; k++) {
            String from = "- {capacity: 10, metric: " + (1 + k * k % 97 / 100.0) + ", between: [site" + k + ", site";
            text.append(k % columns + 1 < columns ? from + (k + 1) + "]}\n" : "");
            text.append(k + columns < columns * rows ? from + (k + columns) + "]}\n" : "");
        }
        return text + "classes: [{name: across, from: site0, to: site" + (columns * rows - 1) + ", load: 6}]";
    }

    @Test
    void nodesAreAtTheirPositionsAndEachDirectionHasItsLoadAndItsWorstFailure() throws IOException {
        String page = Run.of("report", scenario(SQUARE)).succeeded().out();

        assertThat(place(page, "b")[0]).isEqualTo(place(page, "a")[0]).isLessThan(place(page, "c")[0]);
        assertThat(place(page, "b")[1]).isEqualTo(place(page, "c")[1]).isLessThan(place(page, "a")[1]);
        assertThat(page)
                .containsPattern("<title>a-b: 30% of 100</title><polygon [^>]*" + Colours.css(Colours.utilization(0.3)))
                .containsPattern("<title>b-a: 10% of 100</title><polygon [^>]*" + Colours.css(Colours.utilization(0.1)))
                .containsPattern(
                        "&gt;-c: 120% of 25 when a-b fails</title><polygon [^>]*" + Colours.css(Colours.OVERLOADED))
                .doesNotContain("<d>");
    }

    @Test
    void aFailedLinkIsDashedAndAClassThatIsCutOffIsNamed() throws IOException {
        String page = Run.of("report", scenario(SQUARE + "failed: [b, a-<d>]"))
                .succeeded()
                .out();

        assertThat(page).containsPattern("<title>c-b: failed</title><polyline [^>]*dasharray");
        assertThat(ReportTest.words(page))
                .contains("Cut off, with no path: 2 classes")
                .doesNotContain("NaN", "infinity", "undefined");
    }

    @Test
    void thePageOfFailuresRanksThem() throws IOException {
        Path html = folder.resolve("failures.html");
        assertThat(Run.of("failures", scenario(SQUARE), "-o", html).succeeded().out())
                .contains("2 with overload");

        assertThat(ReportTest.words(Files.readString(html)))
                .containsSubsequence(
                        "4 failures of links",
                        "Worst failure a-b Class out crosses an overloaded link",
                        "Highest utilization 120%",
                        "Overload 2 of 4",
                        "Cut off 0 of 4",
                        "When a-b fails",
                        "With no failure",
                        "a-&lt;d&gt; 50 0% 60% a-b");
        assertThat(Run.of("failures", scenario(SQUARE), "-o", folder.resolve("failures.csv"))
                        .err())
                .contains("--format csv");
    }

    @Test
    void aGridWithNoPositionsIsLaidOutFlatAndInABrowserNoLabelsCollide() throws Exception {
        String page = Run.of("report", scenario(grid(16, 12)), "--budget", "50ms")
                .succeeded()
                .out();
        for (int k = 0; k < 16 * 11; k++) {
            if (k % 16 < 15) {
                assertThat(turn(page, k) * turn(page, 0))
                        .as("the cell at %d is not folded over", k)
                        .isPositive();
            }
        }
        String script = """
                const maps = Array.from(document.querySelectorAll('svg[aria-label^="A map"]'));

                const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
                say(maps.map((map) => {
                  const boxes = Array.from(map.querySelectorAll('text, circle'), (each) => each.getBoundingClientRect());
                  return boxes.filter((a, i) => boxes.slice(0, i).some((b) => meet(a, b))).length;
                }));
                say(Array.from(maps[0].querySelectorAll('text')).filter((text) => text.textContent.startsWith('site')).length > 180);
                """;
        assertThat(Browser.ask(page, script, folder)).containsExactly("0,0", "true");
    }

    /** Returns a number whose sign tells which way a cell of the grid turns. */
    private static double turn(String page, int corner) {
        double[] at = place(page, "site" + corner);
        double[] along = place(page, "site" + (corner + 1));
        double[] down = place(page, "site" + (corner + 16));
        return (along[0] - at[0]) * (down[1] - at[1]) - (along[1] - at[1]) * (down[0] - at[0]);
    }
}
