/** The rates that flows get in one state. Start at {@link FlowGroups}, then {@link FairAllocators}. */
@NullMarked
package org.fairflow.markov.internal.allocation;

import org.jspecify.annotations.NullMarked;
