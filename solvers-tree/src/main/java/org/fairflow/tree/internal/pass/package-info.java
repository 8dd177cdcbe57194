/**
 * The passes up and down one tree. Start at {@link ForwardAdjointPass}, then read {@link BalancedPass} or {@link LossPass}
 * for the formulas, and their subclasses for each way to hold a distribution.
 */
@NullMarked
package org.fairflow.tree.internal.pass;

import org.jspecify.annotations.NullMarked;
