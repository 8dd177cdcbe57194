/** A network under each of its failures. Start at {@link FailureSolver}. */
@NullMarked
package org.fairflow.engine.internal.failure;

import org.jspecify.annotations.NullMarked;
