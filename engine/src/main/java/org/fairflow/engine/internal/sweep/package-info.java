/**
 * Solves the points of a sweep. Start at {@link SweepPlan}. A point travels one way: a {@link Pipeline} puts it in a
 * {@link Block}, a {@link BlockSolver} groups it with those that share work, a {@link PreparedNetwork} runs the method
 * chosen for the group, the result goes back into the block, and the {@link Layout} makes rows of it.
 */
@NullMarked
package org.fairflow.engine.internal.sweep;

import org.jspecify.annotations.NullMarked;
