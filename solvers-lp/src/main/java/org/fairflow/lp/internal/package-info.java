/** Capacity sets that need linear programs, and continuous classes. Not part of the public API. */
@NullMarked
package org.fairflow.lp.internal;

import org.jspecify.annotations.NullMarked;
