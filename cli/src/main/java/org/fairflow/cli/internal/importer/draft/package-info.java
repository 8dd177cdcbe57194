/** From an inventory to the text of a scenario. Start at {@link org.fairflow.cli.internal.importer.draft.ScenarioDraft}. */
@NullMarked
package org.fairflow.cli.internal.importer.draft;

import org.jspecify.annotations.NullMarked;
