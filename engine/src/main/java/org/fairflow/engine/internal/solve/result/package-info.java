/** From what a solver filled in to the figures that users read. Start at {@link Readout}. */
@NullMarked
package org.fairflow.engine.internal.solve.result;

import org.jspecify.annotations.NullMarked;
