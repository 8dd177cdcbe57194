/** Discriminatory processor sharing. Start at {@link DpsSolver}. */
@NullMarked
package org.fairflow.markov.internal.dps;

import org.jspecify.annotations.NullMarked;
