/** Continuous classes. Start at {@link MonteCarloSolver}. */
@NullMarked
package org.fairflow.lp.internal.continuous;

import org.jspecify.annotations.NullMarked;
