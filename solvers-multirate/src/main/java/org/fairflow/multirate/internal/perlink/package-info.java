/** A mesh as the sum of its links. Start at {@link PerLinkSolver}. */
@NullMarked
package org.fairflow.multirate.internal.perlink;

import org.jspecify.annotations.NullMarked;
