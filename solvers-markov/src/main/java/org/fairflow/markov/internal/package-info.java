/** What the methods for alpha-fair sharing and flow-level routing have in common. Start at {@link Component}. */
@NullMarked
package org.fairflow.markov.internal;

import org.jspecify.annotations.NullMarked;
