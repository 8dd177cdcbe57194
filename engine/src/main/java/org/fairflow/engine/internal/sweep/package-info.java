/** Sweeps: their points, their evaluation in blocks, and their files. Not for users. */
@NullMarked
package org.fairflow.engine.internal.sweep;

import org.jspecify.annotations.NullMarked;
