/** How long the steps of this module take: {@link MarkovTimings}. */
@NullMarked
package org.fairflow.markov.internal.timing;

import org.jspecify.annotations.NullMarked;
