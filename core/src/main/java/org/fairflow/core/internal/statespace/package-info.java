/**
 * The defining recursion of balanced fairness, level by level, and the sum over the states of a loss network. Start at
 * {@link StateSpaceSolver}, then {@link Reduction}, {@link LevelSums} and {@link Summation}.
 */
@NullMarked
package org.fairflow.core.internal.statespace;

import org.jspecify.annotations.NullMarked;
