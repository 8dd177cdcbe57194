/**
 * Methods set against one another. A {@link Referee} makes a {@link Contest} of each model, with an {@link Attempt} by each
 * method, and {@link Standings} sums the contests up.
 */
@NullMarked
package org.fairflow.engine.internal.compare;

import org.jspecify.annotations.NullMarked;
