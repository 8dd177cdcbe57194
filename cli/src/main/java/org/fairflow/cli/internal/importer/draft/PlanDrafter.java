package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Demand;
import org.fairflow.cli.internal.importer.inventory.Inventory.PlanRow;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;

/** Writes the plans: those of a table of plans, or else those that the classes name, with what their classes agree on. */
final class PlanDrafter {
    private static final List<ImportKey> SHARED = List.of(ImportKey.RATE_LIMIT, ImportKey.LOAD_PER_SUBSCRIBER);

    private final Map<String, Map<ImportKey, BigDecimal>> plans = new LinkedHashMap<>();

    PlanDrafter(Inventory inventory, UnitConversion units, ScenarioDraft draft) {
        UniqueNames names = new UniqueNames();
        for (PlanRow plan : inventory.plans) {
            add(names.given(plan.name(), plan.place()), units.of(plan.amounts()), plan.place(), draft);
        }
        inventory.demands.stream()
                .filter(demand -> !demand.plan().isEmpty())
                .collect(Collectors.groupingBy(Demand::plan, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, demands) -> {
                    String place = demands.get(0).place();
                    if (inventory.plans.isEmpty()) {
                        add(name, agreed(demands, units), place, draft);
                    } else if (!plans.containsKey(name)) {
                        throw new InvalidInputException(place + ": " + Messages.unknown("plan", name, plans.keySet()));
                    }
                });
    }

    /** Returns the values that all the classes give alike.  */
    private static Map<ImportKey, BigDecimal> agreed(List<Demand> demands, UnitConversion units) {
        Map<ImportKey, BigDecimal> agreed = new EnumMap<>(ImportKey.class);
        for (ImportKey key : SHARED) {
            Set<Optional<BigDecimal>> values = demands.stream()
                    .map(demand ->
                            Optional.ofNullable(demand.amounts().get(key)).map(amount -> units.of(key, amount)))
                    .collect(Collectors.toSet());
            if (values.size() == 1) {
                values.iterator().next().ifPresent(value -> agreed.put(key, value));
            }
        }
        return agreed;
    }

    private void add(String name, Map<ImportKey, BigDecimal> values, String place, ScenarioDraft draft) {
        plans.put(name, values);
        ScenarioDraft.Entry entry = new ScenarioDraft.Entry(place).with("name", name);
        SHARED.stream()
                .filter(values::containsKey)
                .forEach(key -> entry.with(key.word(), Objects.requireNonNull(values.get(key))));
        values.forEach((key, value) -> entry.with(key.word(), value));
        draft.plans.add(entry);
    }

    /** Returns the values that a plan gives its classes, which are none for an empty name. */
    Map<ImportKey, BigDecimal> valuesOf(String plan) {
        return plans.getOrDefault(plan, Map.of());
    }
}
