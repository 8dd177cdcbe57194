/**
 * From an inventory to the text of a scenario. {@link org.fairflow.cli.internal.importer.draft.Drafter} adds the links,
 * through {@code GraphLinks} if they join nodes, and {@code ClassDrafter} the classes, to a {@code ScenarioDraft}.
 */
@NullMarked
package org.fairflow.cli.internal.importer.draft;

import org.jspecify.annotations.NullMarked;
