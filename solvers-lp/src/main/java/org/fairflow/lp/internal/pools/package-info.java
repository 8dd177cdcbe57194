/**
 * Pools of servers. Start at {@link PoolsSolver}, then {@link Pool}, {@link SubsetSearch} and {@link SubsetGraph}.
 */
@NullMarked
package org.fairflow.lp.internal.pools;

import org.jspecify.annotations.NullMarked;
