/** What the imported files hold, in any format. Start at {@link org.fairflow.cli.internal.importer.inventory.Inventory}. */
@NullMarked
package org.fairflow.cli.internal.importer.inventory;

import org.jspecify.annotations.NullMarked;
