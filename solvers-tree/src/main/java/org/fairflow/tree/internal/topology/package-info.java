/** A problem as a forest of links. Start at {@link Forest}. */
@NullMarked
package org.fairflow.tree.internal.topology;

import org.jspecify.annotations.NullMarked;
