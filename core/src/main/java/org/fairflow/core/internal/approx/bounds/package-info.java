/** Bounds on throughputs, which every approximation uses. Start at {@link BoundsSolver}. */
@NullMarked
package org.fairflow.core.internal.approx.bounds;

import org.jspecify.annotations.NullMarked;
