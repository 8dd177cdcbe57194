/** The map of a network that has nodes. Start at {@link NodeMap}. */
@NullMarked
package org.fairflow.cli.internal.map;

import org.jspecify.annotations.NullMarked;
