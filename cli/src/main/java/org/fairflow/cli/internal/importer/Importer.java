package org.fairflow.cli.internal.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fairflow.cli.internal.importer.draft.Drafter;
import org.fairflow.cli.internal.importer.draft.ScenarioDraft;
import org.fairflow.cli.internal.importer.inventory.ImportKey;
import org.fairflow.cli.internal.importer.inventory.ImportOptions;
import org.fairflow.cli.internal.importer.inventory.Inventory;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.internal.Messages;
import org.fairflow.engine.internal.solve.NetworkTask;

/** Writes the scenario of a topology and its demands. The text is read back before it is returned, so it is valid. */
public final class Importer {
    private static final double DEFAULT_UTILIZATION = 0.5;

    private Importer() {}

    public static String scenario(List<Path> files, ImportOptions options, Consumer<String> warnings) {
        Inventory inventory = new Inventory(options, warnings);
        ImportFiles.read(files, inventory);
        check(inventory);
        ScenarioDraft draft = Drafter.draft(inventory);
        draft.comments()
                .add(
                        0,
                        "Imported from "
                                + files.stream()
                                        .map(file -> "" + file.getFileName())
                                        .collect(Collectors.joining(", ")) + ".");
        NetworkTask task = new NetworkTask(draft.network());
        boolean invented = inventory.demands.isEmpty();
        if (invented) {
            double[] loads = task.loneRates();
            draft.setLoads(loads);
            draft.comments().add("No demands were given: each load is in proportion to what a lone flow gets.");
            task = new NetworkTask(task.model().withLoads(loads));
        }
        double utilization = task.utilization();
        if (invented || options.utilization().isPresent()) {
            utilization = options.utilization().orElse(DEFAULT_UTILIZATION);
            draft.scaleLoads(task.scaleFor(utilization));
            draft.comments()
                    .add("The loads are scaled so that the busiest link is at " + Messages.number(100 * utilization)
                            + "%.");
            if (inventory.demands.stream().anyMatch(demand -> demand.amounts().containsKey(ImportKey.SUBSCRIBERS))) {
                draft.network(); // the usage of a subscriber may now be above the plan's rate
            }
        }
        if (!task.isStableAt(utilization)) {
            warnings.accept(task.bottleneck() + " is overloaded as it stands; --utilization scales the loads");
        }
        return draft.yaml();
    }

    private static void check(Inventory inventory) {
        if (inventory.edges.isEmpty() == inventory.links.isEmpty()) {
            throw new InvalidInputException(
                    inventory.edges.isEmpty()
                            ? "the files hold no links; name the topology beside the demands"
                            : inventory.links.get(0).place() + ": this link has no source and target, while that at "
                                    + inventory.edges.get(0).place() + " has; describe them all one way");
        }
        if (!inventory.options.root().isEmpty() && (!inventory.demands.isEmpty() || inventory.edges.isEmpty())) {
            throw new InvalidInputException("--root makes classes for a graph that has no demands; drop it here");
        }
        if (inventory.edges.isEmpty()
                && (inventory.options.byMetric()
                        || inventory.options.linkModel().isPresent())) {
            throw new InvalidInputException((inventory.options.byMetric() ? "--routing igp" : "--link-model")
                    + " needs links between nodes; give them a source and a target, or drop the flag");
        }
    }
}
