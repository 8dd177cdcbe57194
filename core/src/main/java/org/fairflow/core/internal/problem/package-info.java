/** A network by index, as solvers read it. Start at {@link Problem}, then {@link Region}. */
@NullMarked
package org.fairflow.core.internal.problem;

import org.jspecify.annotations.NullMarked;
