/** Bounds and approximations of balanced fairness, for networks too large to solve exactly. */
@NullMarked
package org.fairflow.core.internal.approx;

import org.jspecify.annotations.NullMarked;
