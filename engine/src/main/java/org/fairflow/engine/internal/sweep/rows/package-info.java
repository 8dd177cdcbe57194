/** Hands a sweep's rows to a file, a stream or a caller. Start at {@link SweepFile}, which can resume. */
@NullMarked
package org.fairflow.engine.internal.sweep.rows;

import org.jspecify.annotations.NullMarked;
