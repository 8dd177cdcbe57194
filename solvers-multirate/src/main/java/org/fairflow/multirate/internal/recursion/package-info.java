/** The Kaufman-Roberts recursion. Start at {@link MultirateSolver}. */
@NullMarked
package org.fairflow.multirate.internal.recursion;

import org.jspecify.annotations.NullMarked;
