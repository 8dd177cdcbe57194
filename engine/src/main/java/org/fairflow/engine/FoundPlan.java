package org.fairflow.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fairflow.core.Figures;
import org.fairflow.core.Network;
import org.fairflow.core.Result;
import org.fairflow.core.internal.Decimals;
import org.fairflow.engine.internal.sizing.Finding;
import org.fairflow.engine.internal.upgrade.Upgrades;

/** The plan that users get. */
record FoundPlan(
        List<Purchase> purchases, double totalPrice, double discountedPrice, List<Year> years, List<String> notes)
        implements UpgradePlan {
    private record Replacement(int year, String link, double from, double to, double price) implements Purchase {}

    private record PlannedYear(
            int year,
            double scale,
            Network network,
            Result result,
            Optional<Figures> worstClass,
            Optional<String> worstFailure)
            implements Year {}

    static UpgradePlan of(Upgrades found) {
        List<Year> years = new ArrayList<>();
        Set<String> notes = new LinkedHashSet<>(found.notes());
        for (Finding year : found.years()) {
            years.add(new PlannedYear(
                    years.size(),
                    found.scales().get(years.size()),
                    (Network) year.model(),
                    year.result(),
                    year.bindingClass(),
                    year.bindingFailure()));
            notes.addAll(year.notes());
        }
        return new FoundPlan(
                found.purchases().stream()
                        .<Purchase>map(
                                item -> new Replacement(item.year(), item.link(), item.from(), item.to(), item.price()))
                        .toList(),
                found.purchases().stream()
                        .map(item -> Decimals.of(item.price()))
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .doubleValue(),
                found.purchases().stream()
                        .mapToDouble(Upgrades.Bought::discountedPrice)
                        .sum(),
                List.copyOf(years),
                List.copyOf(notes));
    }
}
