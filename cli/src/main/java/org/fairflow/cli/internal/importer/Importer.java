package org.fairflow.cli.internal.importer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fairflow.cli.internal.importer.draft.ClassDrafter;
import org.fairflow.cli.internal.importer.draft.HopRouter;
import org.fairflow.cli.internal.importer.draft.ScenarioDraft;
import org.fairflow.cli.internal.importer.draft.UnitConversion;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.cli.internal.importer.inventory.Inventory.Amount;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.Network;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.scenario.Keys;
import org.fairflow.engine.internal.scenario.ScenarioText;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.text.DecimalMark;
import org.jspecify.annotations.Nullable;

/**
 * Writes the scenario of a topology and its demands. The text is read back before it is returned, so it is valid.
 *
 * @param unit the unit of bare rates
 */
public record Importer(
        @Nullable String root,
        OptionalDouble utilization,
        @Nullable String defaultCapacity,
        @Nullable String rateLimit,
        @Nullable String unit) {
    private static final double DEFAULT_UTILIZATION = 0.5;
    private static final MathContext LOAD_DIGITS = new MathContext(10);

    public String scenario(List<Path> files, Consumer<String> warnings) {
        Inventory inventory = FormatDetector.read(files, warnings);
        check(inventory);
        Amount capacity = flag("--default-capacity", defaultCapacity);
        Amount limit = flag("--rate-limit", rateLimit);
        List<Amount> amounts = inventory.amounts(UnitConversion::countsBits);
        Stream.of(capacity, limit).filter(Objects::nonNull).forEach(amounts::add);
        UnitConversion rates = new UnitConversion(unit == null ? inventory.declaredUnit : unit, amounts);

        ScenarioDraft draft = new ScenarioDraft();
        draft.comments.add("Imported from "
                + String.join(
                        ", ",
                        files.stream().map(file -> "" + file.getFileName()).toList()) + ".");
        HopRouter router = addLinks(inventory, capacity, rates, draft);
        ClassDrafter traffic =
                new ClassDrafter(draft, router, rates, limit == null ? null : rates.of("rate_limit", limit), warnings);
        if (inventory.demands.isEmpty()) {
            traffic.invent(root);
            shapeLoads(draft, rates);
        } else {
            traffic.addDemands(inventory.demands);
        }
        if (inventory.demands.isEmpty() || utilization.isPresent()) {
            scaleLoads(draft, rates, utilization.orElse(DEFAULT_UTILIZATION));
        }
        NetworkTask task = task(draft, rates);
        if (!task.isStableAt(task.utilization())) {
            warnings.accept(task.bottleneck() + " is overloaded as it stands; --utilization scales the loads");
        }
        return draft.yaml(rates.unit());
    }

    private void check(Inventory inventory) {
        if (inventory.edges.isEmpty() == inventory.links.isEmpty()) {
            throw new InvalidInputException(
                    inventory.edges.isEmpty()
                            ? "the files hold no links; name the topology beside the demands"
                            : "some links have a source and a target and others have not; describe them all one way");
        }
        if (root != null && (!inventory.demands.isEmpty() || inventory.edges.isEmpty())) {
            throw new InvalidInputException("--root makes classes for a graph that has no demands; drop it here");
        }
    }

    private static @Nullable Amount flag(String name, @Nullable String text) {
        return text == null ? null : Amount.parse(text, DecimalMark.LIKELY_POINT, "", name);
    }

    private static HopRouter addLinks(
            Inventory inventory, @Nullable Amount fallback, UnitConversion rates, ScenarioDraft draft) {
        List<String> missing = new ArrayList<>();
        inventory.links.stream().filter(link -> link.capacity() == null).forEach(link -> missing.add(link.name()));
        inventory.edges.stream()
                .filter(edge -> edge.capacity() == null && !edge.source().equals(edge.target()))
                .forEach(edge -> missing.add(
                        edge.name().isEmpty()
                                ? label(inventory, edge.source()) + "-" + label(inventory, edge.target())
                                : edge.name()));
        if (!missing.isEmpty() && fallback == null) {
            throw new InvalidInputException(
                    missing.size() + (missing.size() == 1 ? " link has" : " links have") + " no capacity: "
                            + Messages.list(missing, 50) + "; add the capacities, or give --default-capacity");
        }
        if (!missing.isEmpty()) {
            draft.comments.add("Links at the default capacity: " + Messages.list(missing) + ".");
        }
        for (Inventory.NamedLink link : inventory.links) {
            BigDecimal capacity = rates.of("capacity", Objects.requireNonNullElse(link.capacity(), fallback));
            ScenarioDraft.put(draft.links, link.name(), new ScenarioDraft.Link(capacity, link.parent()), link.place());
        }
        for (Inventory.NamedLink link : inventory.links) {
            if (!link.parent().isEmpty() && !draft.links.containsKey(link.parent())) {
                throw new InvalidInputException(
                        link.place() + ": " + Messages.unknown("parent", link.parent(), draft.links.keySet()));
            }
        }
        return new HopRouter(
                inventory, edge -> rates.of("capacity", Objects.requireNonNullElse(edge.capacity(), fallback)), draft);
    }

    private static String label(Inventory inventory, String id) {
        String label = inventory.nodes.getOrDefault(id, "");
        return label.isEmpty() ? id : label;
    }

    private static void shapeLoads(ScenarioDraft draft, UnitConversion rates) {
        double[] lone = task(draft, rates).loneRates();
        int i = 0;
        for (ScenarioDraft.TrafficClass trafficClass : draft.classes.values()) {
            trafficClass.amounts().put("load", new BigDecimal(lone[i++]));
        }
        draft.comments.add("No demands were given: each load is in proportion to what a lone flow gets.");
    }

    private static void scaleLoads(ScenarioDraft draft, UnitConversion rates, double utilization) {
        double factor = task(draft, rates).scaleFor(utilization);
        for (ScenarioDraft.TrafficClass trafficClass : draft.classes.values()) {
            Map<String, BigDecimal> amounts = trafficClass.amounts();
            Keys.LOADS.forEach(key -> amounts.computeIfPresent(
                    key, (same, load) -> new BigDecimal(load.doubleValue() * factor, LOAD_DIGITS)));
        }
        draft.comments.add(
                "The loads are scaled so that the busiest link is at " + Messages.number(100 * utilization) + "%.");
    }

    private static NetworkTask task(ScenarioDraft draft, UnitConversion rates) {
        if (draft.classes.isEmpty()) {
            throw new InvalidInputException(
                    "no class has a path to take; check the links, and the --root if you gave one");
        }
        return new NetworkTask(
                (Network) ScenarioText.parse("the imported scenario", draft.yaml(rates.unit()), Path.of(""))
                        .model());
    }
}
