/** What a method must offer. Read {@link Solver}, then {@link Plan}, then {@link Solution}. */
@NullMarked
package org.fairflow.core.internal.solver;

import org.jspecify.annotations.NullMarked;
