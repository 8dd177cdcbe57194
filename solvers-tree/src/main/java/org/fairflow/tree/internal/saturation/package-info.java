/** The recursion over sets of saturated links. Start at {@link SaturationSetsSolver}. */
@NullMarked
package org.fairflow.tree.internal.saturation;

import org.jspecify.annotations.NullMarked;
