/** The balance equations of a truncated Markov chain. Start at {@link MarkovSolver}. */
@NullMarked
package org.fairflow.markov.internal.chain;

import org.jspecify.annotations.NullMarked;
