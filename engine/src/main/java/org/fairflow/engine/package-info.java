/** What embedders call: {@link org.fairflow.engine.Fairflow}, scenario files, sweeps and sizing. */
@NullMarked
package org.fairflow.engine;

import org.jspecify.annotations.NullMarked;
