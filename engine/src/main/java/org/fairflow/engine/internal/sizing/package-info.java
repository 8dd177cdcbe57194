/**
 * The inverse question: the least capacity, or the most traffic, that meets targets. Start at {@link Trials}, which solves
 * candidates and judges them. {@link OneLink}, {@link AllLinks}, {@link Headroom} and {@link MostSubscribers} search with it.
 */
@NullMarked
package org.fairflow.engine.internal.sizing;

import org.jspecify.annotations.NullMarked;
