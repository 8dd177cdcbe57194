/** The inner loops of the defining recursion. Start at {@link TileKernel}. */
@NullMarked
package org.fairflow.core.internal.statespace.kernel;

import org.jspecify.annotations.NullMarked;
