/**
 * Importance sampling of the product form of a loss network. Start at {@link LossSamplingSolver}, then
 * {@link GibbsChain} and {@link FillingWalk}.
 */
@NullMarked
package org.fairflow.simulator.internal.sampling;

import org.jspecify.annotations.NullMarked;
