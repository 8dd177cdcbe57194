/** Interpolation between light and heavy traffic. Start at {@link InterpolationSolver}. */
@NullMarked
package org.fairflow.core.internal.approx.interpolation;

import org.jspecify.annotations.NullMarked;
