/** From a model to its result: stability, the choice of method, and derived figures. Start at {@link Task}. */
@NullMarked
package org.fairflow.engine.internal.solve;

import org.jspecify.annotations.NullMarked;
