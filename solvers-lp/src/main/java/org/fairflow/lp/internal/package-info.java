/** What the methods of this module share, which is {@link ProgramTimings}. */
@NullMarked
package org.fairflow.lp.internal;

import org.jspecify.annotations.NullMarked;
