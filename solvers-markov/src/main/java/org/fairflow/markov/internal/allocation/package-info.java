/** The rates that flows get in one state. Start at {@link Allocator}. */
@NullMarked
package org.fairflow.markov.internal.allocation;

import org.jspecify.annotations.NullMarked;
