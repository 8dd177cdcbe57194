package org.fairflow.cli.internal.importer.draft;

import java.math.BigDecimal;
import java.util.List;
import org.fairflow.cli.internal.importer.inventory.Inventory.Edge;
import org.fairflow.cli.internal.importer.inventory.LinkModel;

/**
 * An edge with nothing left in doubt: its ends by their names in the scenario, its model and its capacity.
 *
 * @param edge what the file gave
 */
record Cable(Edge edge, Hop hop, LinkModel model, BigDecimal capacity) {
    /** Returns the directions in which it can be crossed. */
    List<Hop> ways() {
        return model == LinkModel.DIRECTED ? List.of(hop) : List.of(hop, hop.back());
    }
}
