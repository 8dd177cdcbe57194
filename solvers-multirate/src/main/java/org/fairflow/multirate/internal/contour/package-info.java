/** Inversion of the generating function of one link. Start at {@link ContourSolver}. */
@NullMarked
package org.fairflow.multirate.internal.contour;

import org.jspecify.annotations.NullMarked;
