package org.fairflow.engine.internal.upgrade;

import java.util.List;
import org.fairflow.engine.internal.sizing.Finding;

/**
 * What a planner found.
 *
 * @param years the network of each year, after its purchases
 */
public record Upgrades(List<Bought> purchases, List<Double> scales, List<Finding> years, List<String> notes) {
    /** One link replaced. The discounted price is what the price is worth in year 0. */
    public record Bought(int year, String link, double from, double to, double price, double discountedPrice) {}
}
