package org.fairflow.cli.internal.report;

import org.fairflow.cli.internal.display.Display;
import org.fairflow.cli.internal.draw.Colours;
import org.fairflow.core.Figures;
import org.fairflow.core.Metric;
import org.fairflow.core.RateUnit;

/**
 * A resource in the colour of its utilization.
 *
 * @param utilization NaN where it depends on how traffic spreads over several routes
 * @param tip all that is known of it, in a line
 */
record ResourceTile(String name, double utilization, String tip) {
    private static final double WHITE_TEXT_FROM = 0.8;

    static ResourceTile of(Figures link, RateUnit unit) {
        double utilization = link.find(Metric.UTILIZATION).orElse(Double.NaN);
        String used = Double.isNaN(utilization) ? "a varying share" : Display.percent(utilization);
        String capacity =
                link.find(Metric.CAPACITY).isEmpty() ? "its capacity" : Display.rate(link.get(Metric.CAPACITY), unit);
        return new ResourceTile(link.name(), utilization, link.name() + ": " + used + " of " + capacity);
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
