/** Models, options and results. Start at {@link org.fairflow.core.Network}. */
@NullMarked
package org.fairflow.core;

import org.jspecify.annotations.NullMarked;
