/**
 * Meshes, by solving the traffic of each link as a tree. Start at {@link LinkTreesSolver}, then read {@link LinkTree} and
 * {@link LinkIncrement}.
 */
@NullMarked
package org.fairflow.tree.internal.linktrees;

import org.jspecify.annotations.NullMarked;
