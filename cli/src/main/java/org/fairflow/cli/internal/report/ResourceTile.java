package org.fairflow.cli.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fairflow.cli.internal.display.Display;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.core.Figures;
import org.fairflow.core.Link;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;

/**
 * A resource in the colour of its utilization.
 *
 * @param utilization NaN where it depends on how traffic spreads over several routes
 * @param tip all that is known of it, in a line
 */
record ResourceTile(String name, double utilization, String tip) {
    static final int MOST_TILES = 2500;
    static final int MOST_NAMED = 150;
    static final int NAMED_ON_A_WALL = 48;

    private static final double WHITE_TEXT_FROM = 0.8;

    static ResourceTile of(Figures link, RateUnit unit) {
        return of(
                link.name(),
                link.find(Metric.UTILIZATION).orElse(Double.NaN),
                link.find(Metric.CAPACITY).isEmpty() ? "its capacity" : Display.rate(link.get(Metric.CAPACITY), unit));
    }

    /** Returns the tile of a link under a failure. */
    static ResourceTile at(Link link, FailureLoads.Peak peak, RateUnit unit) {
        return of(
                link.name(),
                peak.utilization(),
                Display.rate(link.capacity(), unit)
                        + (peak.failure().isEmpty() ? "" : " when " + peak.failure() + " fails"));
    }

    private static ResourceTile of(String name, double utilization, String capacity) {
        String used = Double.isNaN(utilization) ? "a varying share" : Display.percent(utilization);
        return new ResourceTile(name, utilization, name + ": " + used + " of " + capacity);
    }

    /** Writes what the colours mean. */
    static void writeKey(Html page, boolean overload, boolean failure) {
        String ramp = IntStream.rangeClosed(0, 10)
                .mapToObj(k -> Colours.css(Colours.utilization(k / 10.0)))
                .collect(Collectors.joining(","));
        page.open("p", "class", "key")
                .text("0%")
                .element("i", "", "style", "background:linear-gradient(90deg," + ramp + ")")
                .text("100% of capacity");
        if (overload) {
            page.open("span")
                    .element("i", "", "style", "background:" + Colours.css(Colours.OVERLOADED))
                    .text("overloaded")
                    .close("span");
        }
        if (failure) {
            page.open("span").element("i", "", "class", "failed").text("failed").close("span");
        }
        page.close("p");
    }

    /** Writes tiles in rows. Of many, only the first show their names. */
    static void writeWall(Html page, List<ResourceTile> tiles) {
        int named = tiles.size() <= MOST_NAMED ? tiles.size() : NAMED_ON_A_WALL;
        page.open("div", "class", "wall");
        tiles.subList(0, named).forEach(tile -> tile.write(page, true));
        page.close("div").open("div", "class", "wall small");
        tiles.stream().limit(MOST_TILES).skip(named).forEach(tile -> tile.write(page, false));
        page.close("div");
    }

    int colour() {
        return Double.isNaN(utilization) ? Colours.UNSTABLE : Colours.utilization(utilization);
    }

    /** Returns a whole percentage, which is not rounded up to 100. */
    String percent() {
        long percent = Math.round(utilization * 100);
        return Double.isNaN(utilization) ? "?" : (utilization < 1 ? Math.min(99, percent) : percent) + "%";
    }

    String style() {
        return "background:" + Colours.css(colour()) + (utilization >= WHITE_TEXT_FROM ? ";color:#fff" : "");
    }

    void write(Html page, boolean named) {
        page.open("div", "class", named ? "tile" : "tile small", "style", style(), "title", tip);
        if (named) {
            page.element("span", name);
        }
        page.element("b", percent()).close("div");
    }
}
