/** Solvers that work on one link at a time. Nothing here is public API. */
@NullMarked
package org.fairflow.multirate.internal;

import org.jspecify.annotations.NullMarked;
