/**
 * Networks whose constraints form a forest, solved by convolution. Not public API. Start at {@link TreeSolver}: its {@link
 * Planner} gives each tree a {@link Scheme}, which a {@link TreePlan} runs once and a {@link TreeBatch} many times.
 */
@NullMarked
package org.fairflow.tree.internal;

import org.jspecify.annotations.NullMarked;
