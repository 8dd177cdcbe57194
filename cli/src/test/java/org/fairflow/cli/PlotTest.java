package org.fairflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.cli.internal.draw.Png;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads values back from pictures, through their own ticks, and compares them with closed forms. */
class PlotTest {
    @TempDir
    Path folder;

    /** Processor sharing, whose throughput is the capacity less the load. */
    private Path queue;

    private Path svg;

    @BeforeEach
    void writeScenario() throws Exception {
        svg = folder.resolve("plot.svg");
        queue = Files.writeString(
                folder.resolve("queue.yaml"),
                "links: [{name: up, capacity: 100 Mbit/s}]\nclasses: [{name: web, load: 40 Mbit/s}]");
    }

    private record Drawing(Document document) {
        List<Element> all(String tag) {
            NodeList nodes = document.getElementsByTagName(tag);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(k -> (Element) nodes.item(k))
                    .toList();
        }

        List<String> texts() {
            return all("text").stream().map(Element::getTextContent).toList();
        }

        String words() {
            return String.join(" ", texts());
        }

        /** Returns the map from pixels to values, or to their logarithms, that the first and last tick give. */
        DoubleUnaryOperator axis(String coordinate, DoubleUnaryOperator scale) {
            boolean upright = coordinate.equals("y");
            List<double[]> ticks = all("text").stream()
                    .filter(text -> text.getAttribute("text-anchor").equals(upright ? "end" : "middle")
                            && text.getTextContent().matches("[-.e\\d]+"))
                    .map(text -> new double[] {
                        Double.parseDouble(text.getAttribute(coordinate)) - (upright ? 4 : 0),
                        scale.applyAsDouble(Double.parseDouble(text.getTextContent()))
                    })
                    .toList();
            double[] first = ticks.get(0);
            double[] last = ticks.get(ticks.size() - 1);
            return pixel -> first[1] + (pixel - first[0]) * (last[1] - first[1]) / (last[0] - first[0]);
        }

        /** Returns the points of the k-th curve, in the values of the axes. */
        List<double[]> curve(int k, DoubleUnaryOperator yScale) {
            Element line = all("polyline").stream()
                    .filter(each -> each.getAttribute("stroke").equals(Colours.css(Colours.series(k))))
                    .reduce((legend, curve) -> curve)
                    .orElseThrow();
            return points(line, yScale);
        }

        List<double[]> points(Element line, DoubleUnaryOperator yScale) {
            DoubleUnaryOperator x = axis("x", value -> value);
            DoubleUnaryOperator y = axis("y", yScale);
            return Arrays.stream(line.getAttribute("points").split(" "))
                    .map(point -> point.split(","))
                    .map(point -> new double[] {
                        x.applyAsDouble(Double.parseDouble(point[0])), y.applyAsDouble(Double.parseDouble(point[1]))
                    })
                    .toList();
        }
    }

    private Run sweep(Object scenario, String flags, Object... more) {
        List<Object> arguments = new ArrayList<>(List.of("sweep", scenario));
        arguments.addAll(List.of(flags.split(" ")));
        arguments.addAll(List.of(more));
        return Run.of(arguments.toArray());
    }

    private Drawing plot(Object scenario, String flags, Object... more) throws Exception {
        Object[] arguments = Arrays.copyOf(more, more.length + 1);
        arguments[more.length] = "--plot=" + svg;
        sweep(scenario, flags, arguments).succeeded();
        return new Drawing(
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile()));
    }

    @Test
    void aCurveHasUnitsAndStopsWhereTheLoadIsUnstable() throws Exception {
        Drawing drawing = plot(queue, "--vary links.up.capacity=10M:200M:20");
        assertThat(drawing.texts()).contains("links.up.capacity (Mbit/s)", "throughput (Mbit/s)", "unstable", "web");
        assertThat(drawing.curve(0, y -> y))
                .hasSize(16)
                .allSatisfy(point -> assertThat(point[1]).isCloseTo(point[0] - 40, within(0.2)));
        assertThat(drawing.all("polygon")).isEmpty();
    }

    @Test
    void aProbabilityHasALogarithmicAxis() throws Exception {
        Path loss = Files.writeString(
                folder.resolve("loss.yaml"),
                "sharing: loss\nlinks: [{name: l, capacity: 2}]\nclasses: [{name: calls, load: 1, rate_limit: 1}]");
        assertThat(plot(loss, "--vary scale=0.1:3:30").curve(0, Math::log10))
                .hasSize(30)
                .allSatisfy(point -> {
                    double both = point[0] * point[0] / 2;
                    assertThat(point[1]).isCloseTo(Math.log10(both / (1 + point[0] + both)), within(0.01));
                });
    }

    @Test
    void aListedAxisMakesAFamilyOfCurves() throws Exception {
        Drawing drawing = plot(queue, "--vary links.up.capacity=100M,200M --vary scale=0:2:5");
        assertThat(drawing.texts()).contains("links.up.capacity = 100 Mbit/s", "links.up.capacity = 200 Mbit/s");
        assertThat(drawing.curve(1, y -> y))
                .hasSize(5)
                .allSatisfy(point -> assertThat(point[1]).isCloseTo(200 - 40 * point[0], within(0.2)));
    }

    @Test
    void aHeatMapGreysTheUnstableCorner() throws Exception {
        Drawing drawing = plot(queue, "--vary links.up.capacity=150M:50M:3 --vary scale=0.5:1.5:3");
        assertThat(drawing.all("rect"))
                .filteredOn(cell -> cell.getAttribute("fill").equals(Colours.css(Colours.UNSTABLE)))
                .singleElement()
                .satisfies(cell -> {
                    double left = Double.parseDouble(cell.getAttribute("x"));
                    double top = Double.parseDouble(cell.getAttribute("y"));
                    assertThat(drawing.axis("x", x -> x).applyAsDouble(left)).isCloseTo(50, within(0.2));
                    assertThat(drawing.axis("y", y -> y).applyAsDouble(top)).isCloseTo(1.5, within(0.01));
                });
    }

    @Test
    void aSimulationHasBandsThoughItsRowsHaveNoErrors() throws Exception {
        Path rows = folder.resolve("rows.csv");
        Drawing drawing = plot(queue, "--vary scale=0.5:1:3 --method simulation --precision 0.1 -o", rows);
        assertThat(Files.readString(rows)).doesNotContain("error");
        assertThat(drawing.all("polygon")).hasSize(1);
        assertThat(drawing.words()).contains("simulation (simulated)", "95% interval");
    }

    @Test
    void aLongSweepIsSampledAndDrawnTheSameOnResuming() throws Exception {
        Path rows = folder.resolve("rows.csv");
        Drawing drawing = plot(queue, "--vary classes.web.load=0:99M:5000 --long -o", rows);
        assertThat(drawing.words()).contains("400 of the 5,000 points");
        assertThat(drawing.curve(0, y -> y))
                .hasSize(400)
                .allSatisfy(point -> assertThat(point[1]).isCloseTo(100 - point[0], within(0.2)));
        String first = Files.readString(svg);
        Files.delete(svg);
        plot(queue, "--vary classes.web.load=0:99M:5000 --long --resume -o", rows);
        assertThat(svg).hasContent(first);
    }

    @Test
    void aLongTableIsSampledAndSorted() throws Exception {
        Path points = Files.writeString(
                folder.resolve("points.csv"),
                IntStream.range(0, 900)
                        .mapToObj(k -> k * 7 % 900 / 10 + "," + k % 10 + " Mbit/s;1\n")
                        .distinct()
                        .collect(Collectors.joining("", "classes.web.load;scale\n", "")));
        List<double[]> curve = plot(queue, "--points", points).curve(0, y -> y);
        assertThat(curve).hasSize(400).allSatisfy(point -> assertThat(point[1]).isCloseTo(100 - point[0], within(0.2)));
        assertThat(curve.stream().map(point -> point[0]).toList()).isSorted();
        Files.writeString(points, "scale,links.up.capacity\n1,1G\n1,2G\n");
        assertThat(sweep(queue, "--points", points, "--plot", svg).err()).contains("value repeats");
    }

    @Test
    void hundredsOfClassesAreThinnedAndThePictureSaysSo() throws Exception {
        assertThat(plot("../examples/access-network.yaml", "--vary scale=0.5,1").words())
                .contains("Shows 8 of 384 classes", "-1G", "-50M");
    }

    @Test
    void namesStayText() throws Exception {
        Files.writeString(queue, ReportTest.AWKWARD_NAMES);
        Drawing drawing = plot(queue, "--vary scale=0.5,1");
        assertThat(drawing.texts()).contains("<script>alert(1)</script>", "=SUM(A1)", "\"&amp;'?");
        assertThat(drawing.all("script")).isEmpty();
    }

    @Test
    void aPngShowsTheCurve() throws Exception {
        assumeTrue(Png.isAvailable(), "this Java has no fonts");
        Path png = folder.resolve("plot.PNG");
        sweep(queue, "--vary scale=0.1:2:30 --plot", png).succeeded();
        BufferedImage image = ImageIO.read(png.toFile());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        assertThat(IntStream.of(pixels)
                        .filter(pixel -> pixel == Colours.series(0))
                        .count())
                .isGreaterThan(image.getWidth());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--vary scale=1,2|plot.pdf|end it in .png or .svg",
                "--vary scale=1,2|missing/plot.svg|the folder does not exist",
                "--vary scale=1:2:9 --vary utilization=0.1:0.4:9 --vary links.up.capacity=1G:2G:9|plot.svg|two axes"
            })
    void aBadRequestIsRefusedBeforeAnyRow(String flags, String file, String message) {
        Run run = sweep(queue, flags, "--plot", folder.resolve(file));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void thePictureDoesNotReplaceTheRows() {
        assertThat(sweep(queue, "--vary scale=1,2 -o", svg, "--plot", svg).err())
                .contains("the same file");
        assertThat(svg).doesNotExist();
    }

    @Test
    void aPlainSweepLoadsNoDrawingCode() throws Exception {
        Run run = Run.ofProcess(Run.command(List.of("-verbose:class"), "sweep", queue, "--vary", "scale=1,2"));
        assertThat(run.succeeded().out())
                .contains("SweepCommand")
                .doesNotContain("internal.plot.", "internal.draw.", "internal.report.", "java.awt.");
    }

    @Test
    void aTableIsDrawnAlongItsCarriedColumn() throws Exception {
        Path points =
                Files.writeString(folder.resolve("points.csv"), "scale,year,note\n1,2027,a\n2,2030,b\n1.5,2028,b\n");
        Drawing drawing = plot(queue, "--points", points);

        assertThat(drawing.texts()).contains("year", "2029").doesNotContain("2027.5");
        assertThat(drawing.curve(0, y -> y))
                .map(point -> Math.round(point[0]) + ":" + Math.round(point[1]))
                .containsExactly("2027:60", "2028:40", "2030:20");
    }

    /** With a load uniform on 20 to 60, the p-th percentile of the throughput is the capacity less 60, plus 40 p. */
    @ParameterizedTest
    @CsvSource({"--summary", "--long"})
    void samplesMakeAFanOfPercentilesThatAResumptionDrawsAlike(String form) throws Exception {
        String flags = form
                + " --vary links.up.capacity=100M:140M:5 --sample classes.web.load=uniform(20M,60M) --samples 1000 -o";
        Path rows = folder.resolve("rows.csv");
        Drawing drawing = plot(queue, flags, rows);

        assertThat(drawing.curve(0, y -> y))
                .hasSize(5)
                .allSatisfy(point -> assertThat(point[1]).isCloseTo(point[0] - 40, within(0.4)));
        assertThat(drawing.points(drawing.all("polygon").get(0), y -> y))
                .hasSize(10)
                .allSatisfy(
                        point -> assertThat(Math.abs(point[1] - point[0] + 40)).isCloseTo(18, within(0.4)));
        assertThat(drawing.points(drawing.all("polygon").get(1), y -> y))
                .allSatisfy(
                        point -> assertThat(Math.abs(point[1] - point[0] + 40)).isCloseTo(10, within(0.4)));
        String first = Files.readString(svg);
        plot(queue, "--resume " + flags, rows);
        assertThat(svg).hasContent(first);
    }

    @Test
    void samplesWithNoAxisMakeBarsAndUnstableDrawsAreCounted() throws Exception {
        Drawing drawing = plot(queue, "--summary --sample classes.web.load=uniform(0M,200M) --samples 1024");

        assertThat(drawing.words()).contains("median of 1,024 draws", "50% of the draws are unstable");
        assertThat(drawing.axis("y", y -> y)
                        .applyAsDouble(
                                Double.parseDouble(drawing.all("circle").get(0).getAttribute("cy"))))
                .isCloseTo(50, within(0.5));
    }

    @Test
    void aShareFollowsThePlanRateAsItVaries() throws Exception {
        assertThat(plot(queue, "--plot-share --vary links.up.capacity=50M:200M:16")
                        .curve(0, y -> y))
                .hasSize(16)
                .allSatisfy(point -> assertThat(point[1]).isCloseTo(100 * (1 - 40 / point[0]), within(0.3)));
        assertThat(sweep(queue, "--plot-share --vary scale=1,2 --metrics mean_flows --plot", svg)
                        .err())
                .contains("drop the flag");
    }

    /** The class on the narrow link is the worst served, though by its throughput it ranks in the middle. */
    @Test
    void theWorstServedClassIsAlwaysDrawn() throws Exception {
        Files.writeString(
                queue,
                IntStream.rangeClosed(1, 40)
                        .mapToObj(k -> "- {name: c" + k + ", route: [wide], load: 1, rate_limit: " + k + "}\n")
                        .collect(Collectors.joining(
                                "",
                                "links: [{name: wide, capacity: 900}, {name: narrow, capacity: 50}]\nclasses:\n",
                                "- {name: victim, route: [narrow], load: 23.5}")));

        assertThat(plot(queue, "--vary scale=0.9:1.1:3").texts()).contains("victim", "c40", "c1");
    }

    @Test
    void curvesThatCoincideEachShowAMarker() throws Exception {
        Files.writeString(
                queue,
                "links: [{name: up, capacity: 100}]\nclasses: [{name: a, load: 9}, {name: b, load: 5}, {name: c, load: 7}]");
        Drawing drawing = plot(queue, "--vary scale=0:4:50");

        for (int k = 0; k < 3; k++) {
            String colour = Colours.css(Colours.series(k));
            assertThat(drawing.all("polygon"))
                    .filteredOn(marker -> marker.getAttribute("fill").equals(colour))
                    .hasSizeGreaterThan(5);
        }
    }
}
