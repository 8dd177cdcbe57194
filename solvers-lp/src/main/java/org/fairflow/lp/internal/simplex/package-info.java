/** The linear programs behind a gauge. Start at {@link CoveringProgram}. */
@NullMarked
package org.fairflow.lp.internal.simplex;

import org.jspecify.annotations.NullMarked;
